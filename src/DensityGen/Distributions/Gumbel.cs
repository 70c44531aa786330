using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The Gumbel distribution of maxima, with density exp(-z - exp(-z)) / β for z = (x - μ) / β.</summary>
/// <remarks>
/// It is SciPy's <c>gumbel_r</c>; Math.NET has none. For minima, negate a draw at the location -μ. The location is the
/// mode, and lies 0.577 β below the mean.
/// </remarks>
/// <example><c>double centuryFlood = new Gumbel(location: 3.2, scale: 0.6).InverseSurvival(0.01);</c></example>
[Density]
public sealed partial class Gumbel : IDistribution<double>
{
    private const double EulersConstant = 0.5772156649015329;

    /// <summary>Creates the distribution.</summary>
    /// <param name="location">μ; finite.</param>
    /// <param name="scale">β; positive and finite.</param>
    public Gumbel(double location, double scale)
    {
        Arguments.Require(Rule.Finite, location);
        Arguments.Require(Rule.Positive, scale);
        (Location, Scale) = (location, scale);
    }

    /// <summary>μ.</summary>
    public double Location { get; }

    /// <summary>β.</summary>
    public double Scale { get; }

    double IDistribution<double>.Mean => Location + EulersConstant * Scale;

    double IDistribution<double>.Variance => Math.PI * Math.PI / 6 * Scale * Scale;

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Gumbel), Location, Scale);

    [LogKernel]
    private double LogShape(double x)
    {
        double z = (x - Location) / Scale;
        return -z - Math.Exp(-z);
    }
}
