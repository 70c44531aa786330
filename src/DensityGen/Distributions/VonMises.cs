using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The von Mises distribution of an angle, with density exp(κ cos(x - μ)) / (2π I₀(κ)) on [μ - π, μ + π].
/// </summary>
/// <remarks>
/// SciPy's <c>vonmises(kappa, loc=mean)</c> wraps its draws to [-π, π], and this does not; Math.NET has none. A
/// concentration of 0 is uniform, and a large one is a normal of variance 1 / κ. <c>Variance</c> is that of x, not the
/// circular one.
/// </remarks>
/// <example><c>double heading = VonMises.Sample(rng, mean: course, concentration: 20);</c></example>
[Density]
public sealed partial class VonMises : IDistribution<double>
{
    // Tunes: the concentrations for which the build proves envelopes.
    private const double LeastTypical = 0.1, MostTypical = 500;

    /// <summary>Creates the distribution.</summary>
    /// <param name="mean">μ, in radians; finite.</param>
    /// <param name="concentration">κ; finite and not negative.</param>
    public VonMises(double mean, double concentration)
    {
        Arguments.Require(Rule.Finite, mean);
        Arguments.Require(Rule.NonNegative, concentration);
        (Mean, Concentration) = (mean, concentration);
    }

    /// <summary>μ.</summary>
    public double Mean { get; }

    /// <summary>κ.</summary>
    public double Concentration { get; }

    double IDistribution<double>.Mean => Mean;

    /// <summary>Draws one value with no setup.</summary>
    public static double Sample(Random rng, double mean, double concentration)
    {
        Arguments.Require(Rule.Finite, mean);
        Arguments.Require(Rule.NonNegative, concentration);
        bool isTypical = concentration is >= LeastTypical and <= MostTypical;
        return mean + (isTypical ? Turn.Sample(rng, concentration) : VonMisesSampler.Draw(rng, concentration));
    }

    /// <inheritdoc/>
    public double Sample(Random rng) => ((ISampler<double>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(VonMises), Mean, Concentration);

    /// <summary>κ (cos a - 1), in a form that keeps its digits for a small angle.</summary>
    private static double LogShapeAt(double angle, double concentration) =>
        -2 * concentration * Math.Pow(Math.Sin(angle / 2), 2);

    [LogKernel]
    private double LogShape(double x) =>
        x < Mean - Math.PI || x > Mean + Math.PI ? double.NegativeInfinity : LogShapeAt(x - Mean, Concentration);

    /// <summary>The angle from the mean. [Typical] needs a shape that depends on no other parameter.</summary>
    [Density(Min = -Math.PI, Max = Math.PI)]
    private sealed partial class Turn([Typical(LeastTypical, MostTypical)] double concentration)
    {
        [LogKernel] private double LogShape(double angle) => LogShapeAt(angle, concentration);
    }
}
