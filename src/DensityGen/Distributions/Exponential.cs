using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The exponential distribution, with density λ exp(-λx) on [0, ∞). It draws from a generated envelope.
/// </summary>
/// <param name="rate">λ; positive and finite.</param>
/// <example><c>double wait = new Exponential(rate: 2).Sample(rng);</c></example>
public sealed class Exponential(double rate) : ParametricDistribution(nameof(Exponential), rate)
{
    /// <summary>λ.</summary>
    public double Rate { get; } = rate;

    private protected override Interval Support => IntervalFunctions.NonNegative;

    private protected override (double Mean, double Variance) Moments => (1 / Rate, 1 / Rate / Rate);

    /// <summary>Draws one value with no setup, for a rate that changes at every draw.</summary>
    public static double Sample(Random rng, double rate)
    {
        if (!Arguments.IsPositive(rate)) Arguments.RequireValid(nameof(Exponential), rate);
        return HeldFinite(Standard.Exponential.Boxes.Sample(rng) / rate);
    }

    private protected override Sampler CreateSampler() => double.IsFinite(1 / Rate)
        ? new AffineSampler(Standard.Exponential.Boxes, 0, 1 / Rate, Support)
        : base.CreateSampler();

    private protected override Summary Summarize() =>
        new Standard.Exponential().Info.Summary with { LogNormalizer = 0 };

    private protected override double LogDensity(double x) => Elementary.Log(Rate) - Rate * x;

    private protected override double Tail(double x, bool above) =>
        above ? Elementary.Exp(-Rate * x) : -Elementary.Expm1(-Rate * x);

    private protected override double InnerQuantile(double p) => -Elementary.Log1p(-p) / Rate;
}
