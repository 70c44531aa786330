using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The Cauchy distribution, with density 1 / (πγ (1 + z²)) for z = (x - x₀) / γ. Its mean and variance are NaN. It
/// draws by inversion.
/// </summary>
/// <param name="location">x₀; finite.</param>
/// <param name="scale">γ; positive and finite.</param>
/// <example><c>[Proposal&lt;Cauchy&gt;(0, 1)]</c> covers any kernel whose tails fall as 1 / x² or faster.</example>
public sealed class Cauchy(double location, double scale) : ParametricDistribution(nameof(Cauchy), location, scale)
{
    /// <summary>x₀.</summary>
    public double Location { get; } = location;

    /// <summary>γ.</summary>
    public double Scale { get; } = scale;

    private protected override Interval Support => Interval.All;

    private protected override (double Mean, double Variance) Moments => (double.NaN, double.NaN);

    /// <summary>Draws one value with no setup, for parameters that change at every draw.</summary>
    public static double Sample(Random rng, double location, double scale)
    {
        if (!double.IsFinite(location) || !Arguments.IsPositive(scale))
        {
            Arguments.RequireValid(nameof(Cauchy), location, scale);
        }

        // The ratio of two normals. Only a generator that is stuck gives 0 / 0.
        double ratio = Standard.Normal.Boxes.Sample(rng) / Standard.Normal.Boxes.Sample(rng);
        return double.IsNaN(ratio) ? location : HeldFinite(location + scale * ratio);
    }

    private protected override Sampler CreateSampler() =>
        new AffineSampler(Standard.SamplerOf(new Standard.Cauchy()), Location, Scale, Support);

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x)
    {
        double z = Math.Abs(Standardized(x, Location, Scale));
        double logSquare = z < 1e100
            ? Elementary.Log1p(z * z)
            : 2 * (Elementary.Log(Math.Abs(x / 2 - Location / 2)) + Elementary.Ln2 - Elementary.Log(Scale));
        return -logSquare - Elementary.Log(Math.PI) - Elementary.Log(Scale);
    }

    private protected override double Tail(double x, bool above)
    {
        double beyond = Trigonometry.Atan(1 / Math.Abs(Standardized(x, Location, Scale))) / Math.PI;
        return (x > Location) == above ? beyond : 1 - beyond;
    }

    private protected override double InnerQuantile(double p) =>
        Location + Scale * Trigonometry.Sin(Math.PI * (p - 0.5)) / Trigonometry.Sin(Math.PI * Math.Min(p, 1 - p));
}
