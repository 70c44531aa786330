using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The Pareto distribution of the first kind, with density α mᵅ / xᵅ⁺¹ on [m, ∞).</summary>
/// <remarks>
/// The parameters are Math.NET's; SciPy's is <c>pareto(shape, scale=scale)</c>. The mean is infinite for α ≤ 1, and the
/// variance for α ≤ 2.
/// </remarks>
/// <example><c>new Pareto(scale: 1, shape: 1.16)</c> gives 80% of the total to the largest 20%.</example>
[Density(Min = 0, Method = SamplingMethod.Rejection)]
public sealed partial class Pareto : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="scale">m, the least value; positive and finite.</param>
    /// <param name="shape">α; positive and finite.</param>
    public Pareto(double scale, double shape)
    {
        Arguments.Require(Rule.Positive, scale);
        Arguments.Require(Rule.Positive, shape);
        (Scale, Shape) = (scale, shape);
    }

    /// <summary>m, the least value.</summary>
    public double Scale { get; }

    /// <summary>α.</summary>
    public double Shape { get; }

    double IDistribution<double>.Mean => Shape > 1 ? Scale * (Shape / (Shape - 1)) : double.PositiveInfinity;

    double IDistribution<double>.Variance =>
        Shape > 2 ? Elementary.Power(Mean / Math.Sqrt(Shape) / Math.Sqrt(Shape - 2), 2) : double.PositiveInfinity;

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Pareto), Scale, Shape);

    [LogKernel]
    private double LogShape(double x) => x < Scale ? double.NegativeInfinity : -(Shape + 1) * Math.Log(x);
}
