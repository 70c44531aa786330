using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The Rayleigh distribution, with density x exp(-x² / 2σ²) / σ² on [0, ∞). It draws from a generated envelope.
/// </summary>
/// <param name="scale">σ; positive and finite.</param>
/// <example><c>new Rayleigh(1)</c> is the length of a vector of two standard normals.</example>
public sealed class Rayleigh(double scale) : ParametricDistribution(nameof(Rayleigh), scale)
{
    /// <summary>σ.</summary>
    public double Scale { get; } = scale;

    private protected override Interval Support => IntervalFunctions.NonNegative;

    private protected override (double Mean, double Variance) Moments =>
        (Scale * Math.Sqrt(Math.PI / 2), (2 - Math.PI / 2) * Scale * Scale);

    /// <summary>Draws one value with no setup, for a scale that changes at every draw.</summary>
    public static double Sample(Random rng, double scale)
    {
        if (!Arguments.IsPositive(scale)) Arguments.RequireValid(nameof(Rayleigh), scale);
        return HeldFinite(scale * Math.Sqrt(2 * Standard.Exponential.Boxes.Sample(rng)));
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(Standard.SamplerOf(new Standard.Rayleigh()), 0, Scale, Support);

    private protected override Summary Summarize() => new Standard.Rayleigh().Info.Summary with { LogNormalizer = 0 };

    private protected override double LogDensity(double x) =>
        Elementary.Log(x / Scale) - Elementary.Log(Scale) + LogSurvival(x);

    private protected override double Tail(double x, bool above) =>
        above ? Elementary.Exp(LogSurvival(x)) : -Elementary.Expm1(LogSurvival(x));

    private protected override double InnerQuantile(double p) => Scale * Math.Sqrt(-2 * Elementary.Log1p(-p));

    private double LogSurvival(double x) => -Elementary.Power(x / Scale, 2) / 2;
}
