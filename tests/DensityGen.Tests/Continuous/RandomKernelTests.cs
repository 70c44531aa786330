using System.Globalization;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Laws;
using Xunit.Abstractions;

namespace DensityGen.Tests.Continuous;

public class RandomKernelTests(ITestOutputHelper output)
{
    private enum Verdict
    {
        Right,
        Refused,

        /// <summary>Accepted, but the formula as written overflows, or is too rough for the reference quadrature.</summary>
        Unjudged,
        Wrong,
    }

    /// <summary>DENSITYGEN_KERNELS sets how many seeds are tried.</summary>
    [Fact]
    public void No_random_kernel_is_sampled_wrongly()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("DENSITYGEN_KERNELS") ?? "150", CultureInfo.InvariantCulture);
        var results = Enumerable.Range(0, count).AsParallel().AsOrdered().Select(seed => (Seed: seed, Outcome: Judge(seed))).ToList();
        foreach (var (seed, (verdict, detail)) in results.Where(result => result.Outcome.Verdict != Verdict.Right))
        {
            var (kernel, min, max) = RandomKernel.Of(seed);
            output.WriteLine($"{verdict} {seed}: {kernel.Text} on [{min}, {max}]: {detail}");
        }
        output.WriteLine(string.Join(", ", results.CountBy(result => result.Outcome.Verdict).Select(pair => $"{pair.Value} {pair.Key}")));
        Assert.DoesNotContain(results, result => result.Outcome.Verdict == Verdict.Wrong);
        Assert.InRange(results.Count(result => result.Outcome.Verdict == Verdict.Right), 0.7 * count, count);
    }

    [Fact]
    public void The_judge_catches_a_kernel_that_is_off_by_a_hundred_thousandth()
    {
        var kernel = new RandomKernel("", Terms.Exp(-Terms.X * Terms.X), x => Math.Exp(-x * x * (1 + 1e-5)));
        Assert.Equal(Verdict.Wrong, Judge(kernel, -2, 2).Verdict);
    }

    private static (Verdict Verdict, string Detail) Judge(int seed)
    {
        var (kernel, min, max) = RandomKernel.Of(seed);
        return Judge(kernel, min, max);
    }

    private static (Verdict Verdict, string Detail) Judge(RandomKernel kernel, double min, double max)
    {
        var d = (DeclaredContinuous)Terms.Kernel(kernel.Term, min, max, SamplingMethod.Rejection);
        double[] cuts, draws;
        try
        {
            draws = d.Sample(new Rng(1), 20_000);
            cuts = [.. Enumerable.Range(1, 15).Select(i => d.Law.Quantile(i / 16.0 + 0.003))];
        }
        catch (DensityException refusal)
        {
            return (Verdict.Refused, refusal.Message);
        }
        if (!draws.All(x => double.IsFinite(x) && x >= min && x <= max)) return (Verdict.Wrong, "a draw is outside the support");

        // The reference looks at the whole support, not only where the engine put the mass.
        double from = Math.Max(min, Math.Min(-40, draws.Min() * 3)), to = Math.Min(max, Math.Max(40, draws.Max() * 3));
        double[] points = [.. cuts.Concat(Enumerable.Range(0, 41).Select(i => Math.Min(to, from + (to - from) * i / 40))).Order().Distinct()];
        double[] tried = [.. draws.Take(300), .. Enumerable.Range(0, 700).Select(i => from + (to - from) * (i + 0.318) / 700)];
        if (d.Law is PiecewiseLaw pieces) return EnvelopeFault(pieces, kernel, tried) is { } gap ? (Verdict.Wrong, gap) : CompareCdf(d, kernel, points, draws);
        Cover cover = ((KernelLaw)d.Law).Cover;
        if (EnvelopeFault(cover, kernel, tried) is { } fault) return (Verdict.Wrong, fault);

        // The reference can step over a needle. Before it wins, it is given the cover's cuts as further places to look.
        IEnumerable<double> hints = Enumerable.Range(0, cover.Outline.Cells.Length).Select(cover.Outline.Left).Where(x => x > from && x < to);
        return CompareCdf(d, kernel, points, draws) is (not Verdict.Wrong, _) result ? result : CompareCdf(d, kernel, [.. points.Concat(hints).Order().Distinct()], draws);
    }

    /// <summary>The written form has rounding errors of its own, which show as noise between neighbouring doubles.</summary>
    private static bool IsSteady(RandomKernel kernel, double x)
    {
        double[] near = [.. Enumerable.Range(-2, 5).Select(i => kernel.At(x * (1 + 1e-13 * i)))];
        return near.All(value => Math.Abs(value) is > 1e-100 and < 1e100) && near.Max() - near.Min() <= 1e-7 * Math.Abs(near[2]);
    }

    private static string? EnvelopeFault(PiecewiseLaw law, RandomKernel kernel, double[] points) => points
        .Where(x => IsSteady(kernel, x) && !(Math.Log(kernel.At(x)) - law.LogNormalizer <= law.LogEnvelope(x) + 1e-7))
        .Select(x => $"at {x:R} the kernel is above its envelope")
        .FirstOrDefault();

    private static string? EnvelopeFault(Cover cover, RandomKernel kernel, double[] points)
    {
        foreach (double x in points.Where(x => IsSteady(kernel, x)))
        {
            if (Math.Log(Math.Abs(kernel.At(x))) < cover.Curve.Offset + cover.LogLowerMass - 25) continue;
            Cell cell = cover.Outline.Cells[cover.Outline.Find(x)];
            double level = Math.Log(kernel.At(x)) - cover.Curve.Offset - cell.Rise(x - cover.Outline.Anchors[cell.Chart]);
            if (!(level <= cell.Upper + 1e-7 && level >= cell.Lower - 1e-7)) return $"at {x:R} the log kernel is {level}, outside [{cell.Lower}, {cell.Upper}]";
        }
        return null;
    }

    private static (Verdict, string) CompareCdf(DeclaredContinuous d, RandomKernel kernel, double[] points, double[] draws)
    {
        var parts = points.Zip(points.Skip(1), (a, b) => PeerQuadrature.Integrate(kernel.At, a, b)).ToList();
        double total = parts.Sum(part => part.Value), error = parts.Sum(part => part.Error) / total, below = 0;
        if (!(error < 1e-6) || total is < 1e-250 or > 1e250) return (Verdict.Unjudged, $"the reference has an error of {error} in a total of {total}");
        if (Math.Abs(Math.Log(total) - d.Info.LogNormalizer) > 1e-8 + 10 * error) return (Verdict.Wrong, $"the log normaliser is {d.Info.LogNormalizer}, not {Math.Log(total)}");
        (Verdict, string) unlessWrong = (Verdict.Right, "");
        for (int i = 0; i < parts.Count; i++)
        {
            double x = points[i + 1], expected = (below += parts[i].Value) / total;
            try
            {
                if (Math.Abs(d.Cdf(x) - expected) > 1e-8 + 10 * error) return (Verdict.Wrong, $"Cdf({x:R}) is {d.Cdf(x)}, not {expected}");
            }
            catch (DensityException refusal)
            {
                // The draws and the other points must still be right.
                unlessWrong = (Verdict.Refused, refusal.Message);
            }
            if (Math.Abs((double)draws.Count(draw => draw <= x) / draws.Length - expected) > 3.2 / Math.Sqrt(draws.Length)) return (Verdict.Wrong, $"the draws up to {x:R} are not {expected} of all");
        }
        return unlessWrong;
    }
}
