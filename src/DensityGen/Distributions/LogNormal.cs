using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The log-normal distribution, with density exp(-z² / 2) / (x σ √(2π)) for z = (log x - μ) / σ, on [0, ∞).
/// </summary>
/// <remarks>
/// μ and σ belong to log x, as in Math.NET; SciPy's is <c>lognorm(s=sigma, scale=exp(mu))</c>. The median is exp(μ).
/// The mean lies far above it once σ passes 1, and overflows from a σ of about 38.
/// </remarks>
/// <example><c>double price = LogNormal.Sample(rng, mu: 4.6, sigma: 0.2);</c></example>
[Density(Min = 0)]
public sealed partial class LogNormal : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="mu">μ; finite.</param>
    /// <param name="sigma">σ; positive and finite.</param>
    public LogNormal(double mu, double sigma)
    {
        Arguments.Require(Rule.Finite, mu);
        Arguments.Require(Rule.Positive, sigma);
        (Mu, Sigma) = (mu, sigma);
    }

    /// <summary>μ, the mean of log x.</summary>
    public double Mu { get; }

    /// <summary>σ, the standard deviation of log x.</summary>
    public double Sigma { get; }

    double IDistribution<double>.Mean => Elementary.Exp(Mu + Sigma * Sigma / 2);

    // In logarithms, since the square of the mean may underflow where the other factor overflows.
    double IDistribution<double>.Variance => Elementary.Exp(2 * (Mu + Sigma * Sigma + Elementary.Log(Sigma))
        + Elementary.LogMeanExp(-Doubles.HeldFinite(Sigma * Sigma)));

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(LogNormal), Mu, Sigma);

    [LogKernel]
    private double LogShape(double x) => -Math.Pow((Math.Log(x) - Mu) / Sigma, 2) / 2 - Math.Log(x);
}
