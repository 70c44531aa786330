using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;

namespace DensityGen.Distributions;

/// <summary>The uniform distribution, with density 1 / (max - min) on [min, max]. It draws by inversion.</summary>
/// <param name="min">The lower end; finite.</param>
/// <param name="max">The upper end; above min.</param>
/// <example><c>new Uniform(-1, 1).Fill(rng, values);</c></example>
public sealed class Uniform(double min, double max) : ParametricDistribution(nameof(Uniform), min, max)
{
    private readonly Interval support = new(min, max);

    private protected override Interval Support => support;

    private protected override (double Mean, double Variance) Moments =>
        (support.Middle, support.Width * support.Width / 12);

    /// <summary>Draws one value with no setup, for parameters that change at every draw.</summary>
    public static double Sample(Random rng, double min, double max)
    {
        if (!Arguments.IsPositive(max - min)) Arguments.RequireValid(nameof(Uniform), min, max);
        return min + (max - min) * Words.NextOpen(rng) is var x && x < max ? x : max;
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(UnitSampler.Instance, Min, support.Width, support);

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x) => -Elementary.Log(support.Width);

    private protected override double Tail(double x, bool above) => (above ? Max - x : x - Min) / support.Width;

    private protected override double InnerQuantile(double p) => Min + p * support.Width;
}
