using System.Diagnostics;
using DensityGen;
using MathNet.Numerics.Distributions;

namespace Gallery;

/// <summary>Prints a line for each sampler: its method, its fit to a CDF from outside DensityGen, and its speed.</summary>
internal static class Report
{
    private const int Draws = 200_000, Bins = 100;

    public static bool AllFit { get; private set; } = true;

    public static void Start()
    {
        Console.WriteLine($"The fit is the p-value of a chi-square test of {Draws:N0} draws. A wrong sampler gives nearly 0.\n");
        Console.WriteLine($"{"Density",-25}{"Method",-11}{"Accepts",8}{"Fit",7}{"Million draws a second",24}");
    }

    public static void Row(string name, IDistribution<double> density, Func<double, double> cdf) => Row(name, density, density.Info, cdf);

    public static void Row<T>(string name, ISampler<T> sampler, SamplerInfo info, Func<T, double> toUniform)
    {
        double chiSquare = sampler.Sample(new Rng(seed: 1), Draws).CountBy(x => Math.Min((int)(toUniform(x) * Bins), Bins - 1))
            .Sum(bin => (double)bin.Value * bin.Value * Bins / Draws) - Draws;
        double fit = 1 - ChiSquared.CDF(Bins - 1, chiSquare);
        AllFit &= fit > 1e-6;
        Console.WriteLine($"{name,-25}{info.Method,-11}{100 * info.AcceptanceRate,7:F1}%{fit,7:F2}{DrawsPerSecond(sampler) / 1e6,24:N0}");
    }

    /// <summary>The best of many short runs, since the first ones wait for the JIT.</summary>
    private static double DrawsPerSecond<T>(ISampler<T> sampler)
    {
        var (rng, buffer, best) = (new Rng(seed: 2), new T[4_096], 0.0);
        for (var total = Stopwatch.StartNew(); total.ElapsedMilliseconds < 400;)
        {
            var watch = Stopwatch.StartNew();
            for (int i = 0; i < 50; i++) sampler.Fill(rng, buffer);
            best = Math.Max(best, 50 * buffer.Length / watch.Elapsed.TotalSeconds);
        }
        return best;
    }
}
