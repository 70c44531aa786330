using DensityGen.Engine.Basics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The inverse Gaussian, or Wald, distribution, with density √(λ / 2πx³) exp(-λ (x - μ)² / 2μ²x) on [0, ∞).
/// </summary>
/// <remarks>
/// The parameters are Math.NET's; SciPy's is <c>invgauss(mean / shape, scale=shape)</c>. With a mean far above the
/// shape, most draws lie near the shape, and rare ones make up the mean.
/// </remarks>
/// <example>
/// <c>new InverseGaussian(a / drift, a * a)</c> is when Brownian motion with a drift first reaches a.
/// </example>
[Density(Min = 0)]
public sealed partial class InverseGaussian : IDistribution<double>
{
    // Guards: beyond this spread the lesser root is λ / z² to the last bit, and a square could overflow.
    private const double LargestSpread = 1e100;

    /// <summary>Creates the distribution.</summary>
    /// <param name="mean">μ; positive and finite.</param>
    /// <param name="shape">λ; positive and finite.</param>
    public InverseGaussian(double mean, double shape)
    {
        Arguments.Require(Rule.Positive, mean);
        Arguments.Require(Rule.Positive, shape);
        (Mean, Shape) = (mean, shape);
    }

    /// <summary>μ.</summary>
    public double Mean { get; }

    /// <summary>λ.</summary>
    public double Shape { get; }

    double IDistribution<double>.Mean => Mean;

    double IDistribution<double>.Variance => Mean / Shape * Mean * Mean;

    /// <summary>
    /// Draws one value with no setup, as one of the two roots of Michael, Schucany and Haas (1976).
    /// </summary>
    public static double Sample(Random rng, double mean, double shape)
    {
        Arguments.Require(Rule.Positive, mean);
        Arguments.Require(Rule.Positive, shape);
        double z = Variates.Normal(rng);
        double spread = mean / shape * z * z / 2;
        if (!(spread < LargestSpread)) return Doubles.HeldFinite(shape / (z * z));

        // The roots are μ / ratio and μ × ratio. Written as a difference, the lesser would cancel for a large mean.
        double ratio = 1 + spread + Math.Sqrt(spread * (spread + 2));
        return Words.NextOpen(rng) * (ratio + 1) < ratio ? mean / ratio : Doubles.HeldFinite(mean * ratio);
    }

    /// <inheritdoc/>
    public double Sample(Random rng) => ((ISampler<double>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(InverseGaussian), Mean, Shape);

    [LogKernel]
    private double LogShape(double x) => -1.5 * Math.Log(x) - Shape * Math.Pow((x - Mean) / Mean, 2) / (2 * x);
}
