using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The chi-squared distribution, with density proportional to x^(ν / 2 - 1) exp(-x / 2) on [0, ∞).</summary>
/// <remarks>It is Math.NET's, and SciPy's <c>chi2</c>. ν need not be whole; below 2 it puts a pole at 0.</remarks>
/// <example><c>double pValue = new ChiSquared(degreesOfFreedom: 9).Survival(statistic);</c></example>
[Density(Min = 0, Method = SamplingMethod.Rejection)]
public sealed partial class ChiSquared : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="degreesOfFreedom">ν; positive and finite.</param>
    public ChiSquared(double degreesOfFreedom)
    {
        Arguments.Require(Rule.Positive, degreesOfFreedom);
        DegreesOfFreedom = degreesOfFreedom;
    }

    /// <summary>ν.</summary>
    public double DegreesOfFreedom { get; }

    double IDistribution<double>.Mean => DegreesOfFreedom;

    double IDistribution<double>.Variance => 2 * DegreesOfFreedom;

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(ChiSquared), DegreesOfFreedom);

    [LogKernel]
    private double LogShape(double x) => (DegreesOfFreedom / 2 - 1) * Math.Log(x) - x / 2;
}
