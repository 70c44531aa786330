using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The Laplace distribution, with density exp(-|x - μ| / b) / 2b. It draws from a generated envelope.
/// </summary>
/// <param name="location">μ; finite.</param>
/// <param name="scale">b; positive and finite.</param>
/// <example><c>double noise = new Laplace(0, 0.5).Sample(rng);</c></example>
public sealed class Laplace(double location, double scale) : ParametricDistribution(nameof(Laplace), location, scale)
{
    /// <summary>μ.</summary>
    public double Location { get; } = location;

    /// <summary>b.</summary>
    public double Scale { get; } = scale;

    private protected override Interval Support => Interval.All;

    private protected override (double Mean, double Variance) Moments => (Location, 2 * Scale * Scale);

    /// <summary>Draws one value with no setup, for parameters that change at every draw.</summary>
    public static double Sample(Random rng, double location, double scale)
    {
        if (!double.IsFinite(location) || !Arguments.IsPositive(scale))
        {
            Arguments.RequireValid(nameof(Laplace), location, scale);
        }
        double difference = Standard.Exponential.Boxes.Sample(rng) - Standard.Exponential.Boxes.Sample(rng);
        return HeldFinite(location + scale * difference);
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(Standard.SamplerOf(new Standard.Laplace()), Location, Scale, Support);

    private protected override Summary Summarize() => new Standard.Laplace().Info.Summary with { LogNormalizer = 0 };

    private protected override double LogDensity(double x) =>
        -Math.Abs(Standardized(x, Location, Scale)) - Elementary.Log(Scale) - Elementary.Ln2;

    private protected override double Tail(double x, bool above)
    {
        double beyond = Elementary.Exp(-Math.Abs(Standardized(x, Location, Scale))) / 2;
        return (x > Location) == above ? beyond : 1 - beyond;
    }

    private protected override double InnerQuantile(double p) =>
        Location + Scale * (p < 0.5 ? Elementary.Log(2 * p) : -Elementary.Log(2 * (1 - p)));
}
