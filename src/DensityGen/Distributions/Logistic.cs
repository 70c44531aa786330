using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The logistic distribution, with density exp(-z) / (s (1 + exp(-z))²) for z = (x - μ) / s.</summary>
/// <remarks>
/// The parameters are Math.NET's and SciPy's. The scale is not the standard deviation, which is π s / √3.
/// </remarks>
/// <example><c>double wins = new Logistic(location: 0, scale: 174).Cdf(leadInRating);</c></example>
[Density]
public sealed partial class Logistic : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="location">μ; finite.</param>
    /// <param name="scale">s; positive and finite.</param>
    public Logistic(double location, double scale)
    {
        Arguments.Require(Rule.Finite, location);
        Arguments.Require(Rule.Positive, scale);
        (Location, Scale) = (location, scale);
    }

    /// <summary>μ.</summary>
    public double Location { get; }

    /// <summary>s.</summary>
    public double Scale { get; }

    double IDistribution<double>.Mean => Location;

    double IDistribution<double>.Variance => Math.PI * Math.PI / 3 * Scale * Scale;

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Logistic), Location, Scale);

    [LogKernel]
    private double LogShape(double x)
    {
        double z = (x - Location) / Scale;
        return -2 * Special.LogSumExp(z / 2, -z / 2);
    }
}
