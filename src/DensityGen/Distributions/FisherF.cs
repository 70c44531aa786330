using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The F distribution, with density proportional to x^(m / 2 - 1) (1 + m x / n)^(-(m + n) / 2) on [0, ∞).
/// </summary>
/// <remarks>
/// It is Math.NET's <c>FisherSnedecor</c>, and SciPy's <c>f</c>. An m below 2 puts a pole at 0. The mean is infinite
/// for n ≤ 2, and the variance for n ≤ 4.
/// </remarks>
/// <example><c>double pValue = new FisherF(numerator: 4, denominator: 25).Survival(ratio);</c></example>
[Density(Min = 0, Method = SamplingMethod.Rejection)]
public sealed partial class FisherF : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="numerator">m, the degrees of freedom above; positive and finite.</param>
    /// <param name="denominator">n, those below; positive and finite.</param>
    public FisherF(double numerator, double denominator)
    {
        Arguments.Require(Rule.Positive, numerator);
        Arguments.Require(Rule.Positive, denominator);
        (Numerator, Denominator) = (numerator, denominator);
    }

    /// <summary>m.</summary>
    public double Numerator { get; }

    /// <summary>n.</summary>
    public double Denominator { get; }

    double IDistribution<double>.Mean => Denominator > 2 ? Denominator / (Denominator - 2) : double.PositiveInfinity;

    double IDistribution<double>.Variance => Denominator > 4
        ? 2 * Mean * Mean * (1 / (Denominator - 4) + (Denominator - 2) / (Denominator - 4) / Numerator)
        : double.PositiveInfinity;

    /// <summary>Draws one value with no setup, as the ratio of two gamma draws.</summary>
    public static double Sample(Random rng, double numerator, double denominator)
    {
        Arguments.Require(Rule.Positive, numerator);
        Arguments.Require(Rule.Positive, denominator);
        double above = Gamma.Draw(rng, numerator / 2, out double logAbove);
        double below = Gamma.Draw(rng, denominator / 2, out double logBelow);
        if (logAbove == 0 && logBelow == 0) return above / numerator / (below / denominator);

        // Both logarithms overflow only where all the mass lies beyond the two ends of the doubles.
        if (logAbove == double.MinValue && logBelow == double.MinValue)
        {
            return Words.NextOpen(rng) < numerator / (numerator + denominator) ? double.MaxValue : 0;
        }
        double logRatio = Elementary.Log(above / below) + Elementary.Log(denominator) - Elementary.Log(numerator);
        return Doubles.HeldFinite(Elementary.Exp(logRatio + (logAbove - logBelow)));
    }

    /// <inheritdoc/>
    public double Sample(Random rng) => ((ISampler<double>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(FisherF), Numerator, Denominator);

    [LogKernel]
    private double LogShape(double x)
    {
        // Each degree of freedom has a term of its own, so that a large one does not swamp the other.
        double ratio = Numerator / Denominator * x;
        return -Numerator / 2 * Special.Log1p(1 / ratio) - Denominator / 2 * Special.Log1p(ratio) - Math.Log(x);
    }
}
