using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The Weibull distribution, with density (k / λ) zᵏ⁻¹ exp(-zᵏ) for z = x / λ, on [0, ∞).</summary>
/// <remarks>
/// The parameters are Math.NET's; SciPy's is <c>weibull_min(shape, scale=scale)</c>. A shape of 1 is the exponential,
/// and one below 1 puts a pole at 0.
/// </remarks>
/// <example><c>double survives = new Weibull(shape: 1.5, scale: 1_000).Survival(800);</c></example>
[Density(Min = 0, Method = SamplingMethod.Rejection)]
public sealed partial class Weibull : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="shape">k; positive and finite.</param>
    /// <param name="scale">λ; positive and finite.</param>
    public Weibull(double shape, double scale)
    {
        Arguments.Require(Rule.Positive, shape);
        Arguments.Require(Rule.Positive, scale);
        (Shape, Scale) = (shape, scale);
    }

    /// <summary>k.</summary>
    public double Shape { get; }

    /// <summary>λ.</summary>
    public double Scale { get; }

    double IDistribution<double>.Mean
    {
        get
        {
            // Γ(1 + 1 / k) alone may overflow where the mean does not.
            double root = Elementary.Exp(Special.LogFactorial(1 / Shape) / 2);
            return Scale * root * root;
        }
    }

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Weibull), Shape, Scale);

    [LogKernel]
    private double LogShape(double x) => (Shape - 1) * Math.Log(x) - Math.Pow(x / Scale, Shape);
}
