using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;

namespace DensityGen.Distributions;

/// <summary>
/// The arcsine distribution, with density 1 / (π √((x - min)(max - x))), which has a pole at each end. It draws by
/// inversion.
/// </summary>
/// <param name="min">The lower end; finite.</param>
/// <param name="max">The upper end; above min.</param>
/// <example><c>new Arcsine(0, 1)</c> is the time at which Brownian motion on [0, 1] peaks.</example>
public sealed class Arcsine(double min, double max) : ParametricDistribution(nameof(Arcsine), min, max)
{
    private readonly Interval support = new(min, max);

    private protected override Interval Support => support;

    private protected override (double Mean, double Variance) Moments =>
        (support.Middle, support.Width * support.Width / 8);

    /// <summary>Draws one value with no setup, for parameters that change at every draw.</summary>
    public static double Sample(Random rng, double min, double max)
    {
        if (!Arguments.IsPositive(max - min)) Arguments.RequireValid(nameof(Arcsine), min, max);
        return Math.Min(min + (max - min) * StandardQuantile(Words.NextOpen(rng)), max);
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(Standard.SamplerOf(new Standard.Arcsine()), Min, support.Width, support);

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x) =>
        -(Elementary.Log(x - Min) + Elementary.Log(Max - x)) / 2 - Elementary.Log(Math.PI);

    private protected override double Tail(double x, bool above) =>
        2 / Math.PI * Trigonometry.Atan(Math.Sqrt(above ? (Max - x) / (x - Min) : (x - Min) / (Max - x)));

    private protected override double InnerQuantile(double p) =>
        p > 0.5 ? Max - support.Width * StandardQuantile(1 - p) : Min + support.Width * StandardQuantile(p);

    private static double StandardQuantile(double p) => Elementary.Power(Trigonometry.Sin(Math.PI / 2 * p), 2);
}
