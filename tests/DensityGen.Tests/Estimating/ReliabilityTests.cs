using System.Text.Json;

namespace DensityGen.Tests.Estimating;

public class ReliabilityTests
{
    private const int Runs = 400, Draws = 10_000;

    private static readonly Normal Z = new(0, 1);

    private static readonly Dictionary<string, (Func<long, Estimate> Run, double Truth)> Treacherous = new()
    {
        ["infinite variance"] = (seed => MonteCarlo.Expect(new Uniform(0, 1), u => Math.Pow(u, -0.65), Draws, seed), 1 / 0.35),
        ["a rare step on a constant"] = (seed => MonteCarlo.Expect(Z, x => x > 3.8 ? 1_001 : 1, Draws, seed), 1 + 1_000 * Peer.Normal.CDF(0, 1, -3.8)),
        ["draws on a pole"] = (seed => MonteCarlo.Importance(new Beta(0.1, 0.1), new Beta(0.1, 0.1), x => x, Draws, seed), 0.5),
    };

    public static TheoryData<string> Names => [.. Treacherous.Keys];

    /// <summary>With every run counted, the intervals of each miss too often, so the flag is what passes this.</summary>
    [Theory, MemberData(nameof(Names))]
    public void Few_runs_are_both_reliable_and_wrong(string name)
    {
        var (run, truth) = Treacherous[name];
        Estimate[] missed = [.. Enumerable.Range(0, Runs).Select(seed => run(seed)).Where(estimate => estimate.Interval(0.95) is var (low, high) && !(low <= truth && truth <= high))];
        Assert.InRange(missed.Length, 0.15 * Runs, Runs);
        Assert.InRange(missed.Count(estimate => estimate.IsReliable), 0, 0.05 * Runs);
    }

    [Fact]
    public void Ordinary_integrands_stay_reliable() =>
        Assert.All(Enumerable.Range(0, 100), seed => Assert.Null(MonteCarlo.Expect(Z, x => x * x + (x > 2 ? 1 : 0), Draws, seed).Reason));

    [Fact]
    public void A_merge_is_as_weak_as_its_weakest_part_also_once_stored()
    {
        Estimate sound = MonteCarlo.Expect(Z, x => 1 + x, 1_000_000, 1), weak = MonteCarlo.Expect(Z, x => x > 3.5 ? 2 : 1, Draws, 2);
        Assert.Equal((true, false), (sound.IsReliable, weak.IsReliable));
        Assert.Equal(weak.Reason, Estimate.Merge(sound, JsonSerializer.Deserialize<Estimate>(JsonSerializer.Serialize(weak))!).Reason);
    }
}
