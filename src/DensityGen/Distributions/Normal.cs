using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The normal distribution, with density exp(-z² / 2) / (σ √(2π)) for z = (x - μ) / σ. It draws from one shared, proven
/// envelope.
/// </summary>
/// <example><c>double height = new Normal(170, 8).Sample(rng);</c></example>
public sealed class Normal : ParametricDistribution
{
    private const double RootHalf = 0.7071067811865476;

    /// <summary>Creates the distribution.</summary>
    /// <param name="mean">μ; finite.</param>
    /// <param name="standardDeviation">σ; positive and finite.</param>
    public Normal(double mean, double standardDeviation) : base(nameof(Normal), mean, standardDeviation) =>
        (Centre, StandardDeviation) = (mean, standardDeviation);

    /// <summary>σ.</summary>
    public double StandardDeviation { get; }

    private protected override Interval Support => Interval.All;

    private protected override (double Mean, double Variance) Moments =>
        (Centre, StandardDeviation * StandardDeviation);

    private double Centre { get; }

    /// <summary>Draws one value with no setup, for parameters that change at every draw.</summary>
    public static double Sample(Random rng, double mean, double standardDeviation)
    {
        if (!double.IsFinite(mean) || !Arguments.IsPositive(standardDeviation))
        {
            Arguments.RequireValid(nameof(Normal), mean, standardDeviation);
        }
        return HeldFinite(mean + standardDeviation * Standard.Normal.Boxes.Sample(rng));
    }

    /// <summary>The z beyond which a standard normal has probability p, for p up to 1/2.</summary>
    internal static double UpperQuantile(double p)
    {
        // Newton's method on log erfc, which is concave, so it closes in from one side.
        double target = p < 0.25 ? Elementary.Log(2 * p) : Elementary.Log1p(2 * p - 1);
        double z = Math.Min(Math.Sqrt(-target), -target), step = 1;
        for (int i = 0; i < 20 && Math.Abs(step) > 1e-9 * z; i++)
        {
            step = (ErrorFunction.LogErfc(z) - target) / ErrorFunction.Hazard(z);
            z += step;
        }
        return z / RootHalf;
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(Standard.Normal.Boxes, Centre, StandardDeviation, Support);

    private protected override Summary Summarize() => new Standard.Normal().Info.Summary with { LogNormalizer = 0 };

    private protected override double LogDensity(double x)
    {
        double z = Standardized(x, Centre, StandardDeviation);
        return -(z * z) / 2 - Elementary.Log(StandardDeviation) - GammaFunction.HalfLogTwoPi;
    }

    private protected override double Tail(double x, bool above) =>
        ErrorFunction.Erfc(Standardized(x, Centre, StandardDeviation) * (above ? RootHalf : -RootHalf)) / 2;

    private protected override double InnerQuantile(double p) =>
        Centre + StandardDeviation * (p > 0.5 ? UpperQuantile(1 - p) : -UpperQuantile(p));
}
