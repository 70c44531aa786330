using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// A normal distribution given that it lies in [min, max], where its density is proportional to exp(-z² / 2) for z = (x
/// - μ) / σ.
/// </summary>
/// <remarks>
/// The bounds are in the units of x, where SciPy's <c>truncnorm</c> has them in standard deviations from μ; Math.NET
/// has none. They may be infinite, or far out in a tail. <c>Mean</c> and <c>Variance</c> are those after the cut, so
/// they differ from μ and σ².
/// </remarks>
/// <example><c>double latent = TruncatedNormal.Sample(rng, score, 1, 0, double.PositiveInfinity);</c></example>
[Density]
public sealed partial class TruncatedNormal
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="mean">μ, the mean before the cut; finite.</param>
    /// <param name="standardDeviation">σ, the same; positive and finite.</param>
    /// <param name="min">The lower end.</param>
    /// <param name="max">The upper end; above min.</param>
    public TruncatedNormal(double mean, double standardDeviation, double min, double max)
    {
        Arguments.Require(Rule.Finite, mean);
        Arguments.Require(Rule.Positive, standardDeviation);
        Arguments.Require(Rule.Number, min);
        Arguments.Require(Rule.Above, max, min);
        (Location, Scale, Min, Max) = (mean, standardDeviation, min, max);
    }

    /// <summary>μ, the mean before the cut.</summary>
    public double Location { get; }

    /// <summary>σ, the standard deviation before the cut.</summary>
    public double Scale { get; }

    /// <summary>The lower end.</summary>
    public double Min { get; }

    /// <summary>The upper end.</summary>
    public double Max { get; }

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(TruncatedNormal), Location, Scale, Min, Max);

    [LogKernel]
    private double LogShape(double x) =>
        x < Min || x > Max ? double.NegativeInfinity : -Math.Pow((x - Location) / Scale, 2) / 2;
}
