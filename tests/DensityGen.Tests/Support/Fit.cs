namespace DensityGen.Tests.Support;

/// <summary>Statistical checks. Each fails a right sampler about once in a million seeds; FitTests shows what each catches.</summary>
internal static class Fit
{
    public const int Draws = 400_000;

    private const double Sigmas = 4.9;

    /// <summary>Kolmogorov-Smirnov and chi-square, against a CDF from outside the library.</summary>
    public static void Continuous(ISampler<double> sampler, Func<double, double> cdf, int count = Draws)
    {
        double[] uniforms = Array.ConvertAll(sampler.Sample(new Rng(1), count), x => cdf(x));
        Smirnov(uniforms);
        ChiSquare(uniforms);
    }

    public static void Smirnov(double[] uniforms)
    {
        double[] sorted = [.. uniforms];
        Array.Sort(sorted);
        double distance = sorted.Select((u, i) => Math.Abs(u - (i + 0.5) / sorted.Length)).Max() * Math.Sqrt(sorted.Length);
        Assert.True(distance < 2.7, $"The Kolmogorov-Smirnov statistic is {distance}.");
    }

    public static void ChiSquare(double[] uniforms)
    {
        const int Bins = 500;
        Discrete([.. uniforms.Select(u => Math.Min((int)(u * Bins), Bins - 1))], bin => bin is >= 0 and < Bins ? 1.0 / Bins : 0);
    }

    /// <summary>Chi-square. Values too rare to count alone are pooled, and one that cannot occur fails at once.</summary>
    public static void Discrete(int[] values, Func<int, double> probability)
    {
        var counts = values.CountBy(k => k).Select(pair => (Seen: (double)pair.Value, Expected: probability(pair.Key) * values.Length)).ToList();
        Assert.DoesNotContain(counts, bin => bin.Expected == 0);
        counts.RemoveAll(bin => bin.Expected < 20);
        (double Seen, double Expected) rest = (values.Length - counts.Sum(bin => bin.Seen), values.Length - counts.Sum(bin => bin.Expected));
        double statistic = counts.Sum(bin => Math.Pow(bin.Seen - bin.Expected, 2) / bin.Expected) + Math.Pow(rest.Seen - rest.Expected, 2) / Math.Max(rest.Expected, 5);
        Assert.True(Peer.ChiSquared.CDF(counts.Count, statistic) < 1 - 1e-6, $"Chi-square is {statistic} over {counts.Count} bins.");
    }

    public static void Share<T>(T[] values, Func<T, bool> holds, double probability)
    {
        double expected = values.Length * probability, slack = probability is 0 or 1 ? 0 : Sigmas * Math.Sqrt(expected * (1 - probability)) + 3;
        Assert.InRange(values.Count(holds), expected - slack, expected + slack);
    }

    public static void Mean<T>(IReadOnlyCollection<T> values, Func<T, double> f, double expected)
    {
        double mean = values.Average(f), slack = Sigmas * Math.Sqrt(values.Average(value => Math.Pow(f(value) - mean, 2)) / values.Count);
        Assert.InRange(mean, expected - slack, expected + slack);
    }

    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.True(actual == expected || Math.Abs(actual / expected - 1) <= tolerance, $"{actual:R} is not {expected:R} to within {tolerance}.");
}
