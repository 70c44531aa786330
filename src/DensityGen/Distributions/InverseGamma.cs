using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The inverse gamma distribution, with density βᵅ x⁻ᵅ⁻¹ exp(-β / x) / Γ(α) on [0, ∞).</summary>
/// <remarks>
/// The parameters are Math.NET's; SciPy's is <c>invgamma(shape, scale=scale)</c>. It is the reciprocal of a gamma whose
/// rate is β. The mean is infinite for α ≤ 1, and the variance for α ≤ 2.
/// </remarks>
/// <example><c>double variance = InverseGamma.Sample(rng, shape: n / 2.0, scale: sumOfSquares / 2);</c></example>
[Density(Min = 0)]
public sealed partial class InverseGamma : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="shape">α; positive and finite.</param>
    /// <param name="scale">β; positive and finite.</param>
    public InverseGamma(double shape, double scale)
    {
        Arguments.Require(Rule.Positive, shape);
        Arguments.Require(Rule.Positive, scale);
        (Shape, Scale) = (shape, scale);
    }

    /// <summary>α.</summary>
    public double Shape { get; }

    /// <summary>β.</summary>
    public double Scale { get; }

    double IDistribution<double>.Mean => Shape > 1 ? Scale / (Shape - 1) : double.PositiveInfinity;

    double IDistribution<double>.Variance =>
        Shape > 2 ? Elementary.Power(Mean / Math.Sqrt(Shape - 2), 2) : double.PositiveInfinity;

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(InverseGamma), Shape, Scale);

    [LogKernel]
    private double LogShape(double x) => -(Shape + 1) * Math.Log(x) - Scale / x;
}
