using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace DensityGen.Benchmarks;

/// <summary>A test of fit with more draws than CI has time for: chi-square over 10,000 bins, and a count of the far tails.</summary>
internal static class LongFit
{
    private const int Bins = 10_000, GuideSize = 1 << 16;
    private const double Level = 1e-5;
    private static readonly double[] FarTails = [1e-7, 1e-6, 1e-5];

    /// <summary>The CDFs of <see cref="Kernel.All"/>, which owe nothing to the library.</summary>
    private static readonly Func<double, double>[] Cdfs =
    [
        x => Peer.Normal.CDF(0, 1, x),
        x => 0.3 * Peer.Normal.CDF(-2, 0.8, x) + 0.7 * Peer.Normal.CDF(1.5, 1, x),
        x => Peer.Beta.CDF(2.7, 6.3, x),
        x => Peer.StudentT.CDF(0, 1, 3, x),
        x => SpecialFunctions.Erf(Math.Sqrt(x)),
        ByQuadrature(x => Shapes.Planck(x), 0, 60),
        ByQuadrature(x => Math.Exp(Shapes.LogPosterior(x, Shapes.Data) + 1_386), 0.5, 1.5),
    ];

    public static bool Run(long draws)
    {
        List<(string Name, IDistribution<double> Sampler, Func<double, double> Cdf, int Width)> paths = [];
        foreach (var (kernel, cdf) in Kernel.All.Zip(Cdfs))
        {
            paths.Add(($"{kernel.Name}, envelope", kernel.Constant ?? kernel.Create(), cdf, Lanes.Widest));
            paths.Add(($"{kernel.Name}, inversion", kernel.Inverted, cdf, Lanes.Widest));
            paths.Add(($"{kernel.Name}, proposal", kernel.Proposed, cdf, Lanes.Widest));
        }

        paths.AddRange(((int[])[64, 128, 256]).Where(width => width < Lanes.Widest).Select(width => ($"normal, run time, {width} bits", Kernel.All[0].Create(), Cdfs[0], width)));
        paths.Add(("exponential, built in", new Exponential(2), x => Peer.Exponential.CDF(2, x), Lanes.Widest));
        paths.Add(("Cauchy, closed form", new Cauchy(1, 2), x => Peer.Cauchy.CDF(1, 2, x), Lanes.Widest));
        paths.Add(("normal, probed", Density.FromKernel(x => Math.Exp(-x * x / 2)), Cdfs[0], Lanes.Widest));

        paths.Add(("a declared quantile, compiled", new ChangingKernels.Decay(2), x => Peer.Exponential.CDF(2, x), Lanes.Widest));

        bool passes = true;
        foreach (var (seed, (name, sampler, cdf, width)) in paths.Index()) passes &= Passes(name, sampler, sampler, cdf, new Rng(seed) { Width = width }, draws);
        foreach (var (seed, (name, law, draw, cdf, cost)) in StaticPaths().Index())
        {
            ISampler<double> sampler = new Uniform(0, 1).Then((_, rng) => draw(rng));
            passes &= Passes($"static, {name}", law, sampler, cdf, new Rng(seed), draws / cost);
        }

        // The test must be able to fail: this error is a part in a thousand at a billion draws.
        double wrong = 1 + 30 / Math.Sqrt(draws);
        return !Passes($"control, deviation {wrong:F5}, must fail", new Normal(0, wrong), new Normal(0, wrong), Cdfs[0], new Rng(1), draws) && passes;
    }

    /// <summary>The slower methods get fewer draws, by their cost.</summary>
    private static (string Name, IDistribution<double> Law, Func<Random, double> Draw, Func<double, double> Cdf, int Cost)[] StaticPaths() =>
    [
        ("closed form", new ChangingKernels.Screened(0.02), rng => ChangingKernels.Screened.Sample(rng, 0.02), x => x * 1.02 / (x + 0.02), 1),
        ("truncated normal", new ChangingKernels.Tail(1), rng => ChangingKernels.Tail.Sample(rng, 1), x => 1 - Peer.Normal.CDF(0, 1, -x) / Peer.Normal.CDF(0, 1, -1), 1),
        ("typical", new ChangingKernels.Wind(8.9), rng => ChangingKernels.Wind.Sample(rng, 8.9), ByQuadrature(x => Math.Exp(8.9 * Math.Cos(x)), -Math.PI, Math.PI), 1),
        ("tangents", new ChangingKernels.LogRate(3), rng => ChangingKernels.LogRate.Sample(rng, 3), ByQuadrature(x => Math.Exp(3 * x - Math.Exp(x) - x * x / 2), -8, 5), 4),
        ("splitting", new ChangingKernels.Well(2, 0.5), rng => ChangingKernels.Well.Sample(rng, 2, 0.5), ByQuadrature(x => Math.Exp(x / 2 - 2 * Math.Pow(x * x - 1, 2)), -3, 3), 10),
    ];

    private static bool Passes(string name, IDistribution<double> law, ISampler<double> sampler, Func<double, double> cdf, Rng rng, long draws)
    {
        // The library only places the edges; the outside CDF says what each bin should hold.
        double[] levels = [.. FarTails, .. Enumerable.Range(1, Bins - 1).Select(i => (double)i / Bins), .. FarTails.Reverse().Select(p => 1 - p)];
        double[] edges = [.. levels.Select(law.Quantile)], below = [0, .. edges.Select(cdf), 1];
        double[] expected = [.. below.Zip(below.Skip(1), (from, to) => draws * (to - from))];
        long[] seen = Count(sampler, rng, draws, edges);

        double chiSquare = seen.Zip(expected, (count, mean) => (count - mean) * (count - mean) / mean).Sum();
        double p = Peer.Normal.CDF(0, 1, (seen.Length - 1 - chiSquare) / Math.Sqrt(2 * seen.Length));
        int[] tails = [.. Enumerable.Range(0, FarTails.Length).SelectMany(i => (int[])[i, seen.Length - 1 - i])];
        double worst = tails.Max(bin => Math.Abs(seen[bin] - expected[bin]) / Math.Sqrt(expected[bin]));
        bool passes = p is > Level and < 1 - Level && worst < 4.5;
        Console.WriteLine($"{(passes ? "pass" : "FAIL")}  {name,-40} chi-square p = {p:F4}, beyond 1e-7: {seen[0]} and {seen[^1]} of {expected[0]:F0}, worst tail {worst:F1} sigma");
        return passes;
    }

    private static long[] Count(ISampler<double> sampler, Rng rng, long draws, double[] edges)
    {
        // A guide over the bulk spares most of the search.
        double origin = edges[100], scale = GuideSize / (edges[^100] - origin);
        int[] guide = [.. Enumerable.Range(0, GuideSize).Select(i => Search(origin + (i - 0.5) / scale))];
        long[] seen = new long[edges.Length + 1];
        double[] values = new double[Kernel.ValuesPerCall];
        for (long left = draws; left > 0; left -= values.Length)
        {
            Span<double> drawn = values.AsSpan(0, (int)Math.Min(left, values.Length));
            sampler.Fill(rng, drawn);
            foreach (double x in drawn)
            {
                int bin = (x - origin) * scale is > 1 and < GuideSize and var place ? guide[(int)place] : Search(x);
                while (bin < edges.Length && x > edges[bin]) bin++;
                seen[bin]++;
            }
        }

        return seen;

        int Search(double x) => Array.BinarySearch(edges, x) is var at && at >= 0 ? at : ~at;
    }

    private static Func<double, double> ByQuadrature(Func<double, double> kernel, double from, double to)
    {
        const int Panels = 400;
        double width = (to - from) / Panels;
        double[] before = new double[Panels + 1];
        for (int i = 0; i < Panels; i++) before[i + 1] = before[i] + GaussLegendreRule.Integrate(kernel, from + i * width, from + (i + 1) * width, 8);
        return x =>
        {
            int panel = (int)((x - from) / width);
            return (before[panel] + GaussLegendreRule.Integrate(kernel, from + panel * width, x, 8)) / before[Panels];
        };
    }
}
