using System.Globalization;
using Xunit.Abstractions;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>From C# text, through the real generator, to draws and functions. DENSITYGEN_SEEDS=first-last runs other seeds, and first-last-step some of them.</summary>
public class RandomDensityTests(ITestOutputHelper output)
{
    [Fact]
    public void No_density_written_at_random_gives_a_wrong_answer()
    {
        var results = Trial.Run(Seeds("1-300").Select(RandomDensity.Of));
        Report(results);
        Assert.DoesNotContain(results, result => result.Verdict.Outcome == Outcome.Wrong);

        // Refusing or probing everything would be right too.
        Assert.True(results.Count(result => result.Verdict is { Outcome: Outcome.Right, IsProven: true }) >= 0.7 * results.Count || results.Count < 100);
        var tables = results.FindAll(result => result.Density.Code.Contains("Table(", StringComparison.Ordinal));
        output.WriteLine($"With a table: {tables.Count}, of which {tables.Count(result => result.Verdict is { Outcome: Outcome.Right, IsProven: true })} right and proven");
        Assert.True(tables.Count(result => result.Verdict is { Outcome: Outcome.Right, IsProven: true }) > 0.7 * tables.Count || results.Count(result => result.Density is not JointDensity) < 100);
    }

    [Fact]
    public void No_static_sample_with_random_parameters_differs_from_its_instance()
    {
        var results = Trial.Run(Seeds("1-100").Select(seed => new ParametricDensity(seed)));
        Report(results);
        Assert.DoesNotContain(results, result => result.Verdict.Outcome == Outcome.Wrong);

        // Building an instance for every draw would be right too.
        Assert.True(results.Count(result => result.Verdict.IsProven) >= 0.7 * results.Count || results.Count < 100);
    }

    [Theory]
    [InlineData(6744, "a search that wants an anchor beyond the largest double")]
    [InlineData(13271, "a far tail whose enclosures overflow")]
    [InlineData(2862, "a probed tail that has no digits")]
    public void A_rare_kind_beyond_the_slice_is_not_wrong(int seed, string kind)
    {
        Verdict verdict = Assert.Single(Trial.Run([RandomDensity.Of(seed)])).Verdict;
        Assert.True(verdict.Outcome is Outcome.Right or Outcome.PartlyRefused, $"{kind}: {verdict.Evidence}");
    }

    /// <summary>The judges keep their idea of each density, while its method is tilted by a little.</summary>
    [Theory]
    [InlineData(0, "double F(double x) {", "double F(double x) { x += 1e-6 * scale;")]
    [InlineData(6, "double F(int k) {", "double F(int k) { if (k % 2 == 1) k--;")]
    [InlineData(9, ": 1)", ": 1.5)")]
    public void A_density_that_is_slightly_off_is_found_wrong(int firstSeed, string before, string after)
    {
        IEnumerable<RandomDensity> densities = Enumerable.Range(0, 20).Select(i => RandomDensity.Of(firstSeed + 10 * i));
        var results = Trial.Run(densities, density => density.Code.Replace(before, after, StringComparison.Ordinal));
        Assert.DoesNotContain(results, result => result.Verdict.Evidence.StartsWith("it does not compile", StringComparison.Ordinal));
        Assert.InRange(results.Count(result => result.Verdict.Outcome == Outcome.Wrong), 5, 20);
    }

    private static IEnumerable<int> Seeds(string usual)
    {
        int[] ends = [.. (Environment.GetEnvironmentVariable("DENSITYGEN_SEEDS") ?? usual).Split('-').Select(end => int.Parse(end, CultureInfo.InvariantCulture))];
        var (last, step) = ends is [_, var to, var by] ? (to, by) : (ends[^1], 1);
        return Enumerable.Range(ends[0], last - ends[0] + 1).Where(seed => (seed - ends[0]) % step == 0);
    }

    private void Report(List<(RandomDensity Density, Verdict Verdict)> results)
    {
        foreach (var outcome in results.GroupBy(result => result.Verdict.Outcome).OrderBy(outcome => outcome.Key))
        {
            output.WriteLine($"{outcome.Key}: {outcome.Count()}, of which {outcome.Count(result => result.Verdict.IsProven)} proven");
        }
        var refusals = results.Where(result => result.Verdict.Outcome is not (Outcome.Right or Outcome.Wrong)).GroupBy(result => (result.Verdict.Outcome, result.Verdict.Cause));
        foreach (var cause in refusals.OrderByDescending(cause => cause.Count()).Take(40))
        {
            output.WriteLine($"{cause.Count()} × {cause.Key.Outcome}, {cause.Key.Cause}\n    {string.Join("; ", cause.Take(3).Select(result => $"seed {result.Density.Seed} ({result.Density.Kind})"))}");
        }
        foreach (var (density, verdict) in results.Where(result => result.Verdict.Outcome == Outcome.Wrong || results.Count == 1))
        {
            output.WriteLine($"{verdict.Outcome} seed {density.Seed} ({density.Kind}): {verdict.Evidence}\n{density.Code}");
        }
    }
}
