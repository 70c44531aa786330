namespace DensityGen.Tests.Estimating;

public class MonteCarloTests
{
    private static readonly Normal Z = new(0, 1), Wide = new(0, 2);

    private static readonly Dictionary<string, Func<long, long, MonteCarloOptions?, Estimate>> SecondMoment = new()
    {
        ["plain"] = (count, seed, options) => MonteCarlo.Expect(Z, x => x * x, count, seed, options),
        ["importance"] = (count, seed, options) => MonteCarlo.Importance(Z, Wide, x => x * x, count, seed, options),
        ["self-normalised"] = (count, seed, options) => MonteCarlo.SelfNormalized(x => 5_000 - x * x / 2, Wide, x => x * x, count, seed, options),
    };

    public static TheoryData<string> Estimators => [.. SecondMoment.Keys];

    [Theory, MemberData(nameof(Estimators))]
    public void Intervals_cover_the_truth_as_often_as_they_say(string estimator)
    {
        Estimate[] runs = [.. Enumerable.Range(0, 3_000).Select(seed => SecondMoment[estimator](2_000, seed, null))];
        Fit.Share(runs, run => Covers(run.Interval(0.95)), 0.95);
        Assert.ThrowsAny<Exception>(() => Fit.Share(runs, run => Covers(run.Interval(0.9)), 0.95));

        static bool Covers((double Low, double High) interval) => interval.Low <= 1 && 1 <= interval.High;
    }

    [Theory, MemberData(nameof(Estimators))]
    public void The_result_is_the_same_for_any_number_of_threads(string estimator)
    {
        Estimate one = SecondMoment[estimator](500_001, 1, null), many = SecondMoment[estimator](500_001, 1, new() { Threads = 3 });
        Assert.Equal((one.Value, one.StandardError, one.ParetoK, 500_001, true), (many.Value, many.StandardError, many.ParetoK, many.Count, many.IsReliable));
    }

    [Fact]
    public void Self_normalising_gives_the_constant_and_the_effective_size()
    {
        Estimate estimate = SecondMoment["self-normalised"](1_000_000, 1, null);
        Assert.Equal(5_000 + Math.Log(Math.Tau) / 2, estimate.LogNormalizer, 0.004);
        Fit.Relative(1e6 * Math.Sqrt(7) / 4, estimate.EffectiveSampleSize, 0.005);
    }

    [Fact]
    public void A_large_offset_costs_the_error_no_digits() => Fit.Relative(1e-3, MonteCarlo.Expect(Z, x => 1e12 + x, 1_000_000, 1).StandardError, 0.005);

    [Fact]
    public void A_rare_event_needs_a_proposal()
    {
        Assert.StartsWith("No hit", MonteCarlo.Expect(Z, x => x > 6 ? 1 : 0, 10_000, 1).Reason);
        Estimate aimed = MonteCarlo.Importance(Z, new Normal(6, 1), x => x > 6 ? 1 : 0, 100_000, 1);
        Assert.True(aimed.IsReliable);
        Assert.Equal(Peer.Normal.CDF(0, 1, -6), aimed.Value, 5 * aimed.StandardError);
    }

    [Fact]
    public void Heavy_tailed_weights_are_flagged() => Assert.Contains("Pareto k", MonteCarlo.Importance(new Cauchy(0, 1), Z, _ => 1, 100_000, 1).Reason);

    [Fact]
    public void A_proposal_that_misses_the_support_is_flagged()
    {
        Assert.Contains("proposal", MonteCarlo.Importance(Z, new Exponential(1), x => x, 10_000, 1).Reason);
        Assert.Contains("proposal", MonteCarlo.SelfNormalized(x => -x * x, new Uniform(-1, 1), x => x, 10_000, 1).Reason);
    }

    [Fact]
    public void NaN_and_weights_that_are_all_zero_throw()
    {
        Assert.Contains("NaN", Assert.ThrowsAny<InvalidOperationException>(() => MonteCarlo.Expect(Z, Math.Sqrt, 1_000, 1)).Message);
        Assert.Contains("weight", Assert.ThrowsAny<InvalidOperationException>(() => MonteCarlo.SelfNormalized(_ => double.NegativeInfinity, Z, x => x, 1_000, 1)).Message);
    }

    [Fact]
    public void Progress_rises_and_can_cancel_a_long_run()
    {
        using var stop = new CancellationTokenSource();
        List<double> seen = [];
        var options = new MonteCarloOptions { CancellationToken = stop.Token, Progress = new Reporter(done => { seen.Add(done); if (seen.Count == 3) stop.Cancel(); }) };
        Assert.ThrowsAny<OperationCanceledException>(() => MonteCarlo.Expect(Z, x => x, 5_000_000_000, 1, options));
        Assert.True(seen is [> 0, var second, var third] && seen[0] < second && second < third);
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
