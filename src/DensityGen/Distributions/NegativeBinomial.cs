using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The number of failures before the r-th success, with probability Γ(k + r) pʳ (1 - p)ᵏ / (Γ(r) k!) for k from 0.
/// </summary>
/// <remarks>
/// It is SciPy's <c>nbinom</c>, and has the probabilities of Math.NET's. r need not be whole. A p of 1 always gives 0.
/// A p so small that a draw might not fit an <c>int</c> is refused: one below about 1e-8, or 5e-10 r for a large r.
/// </remarks>
/// <example><c>new NegativeBinomial(r, r / (r + mean))</c> is a count with the variance mean + mean² / r.</example>
[Density(Min = 0)]
public sealed partial class NegativeBinomial : IDistribution<int>
{
    // Guards: a gamma of shape r passes r + √(2 r t) + t with a probability below exp(-t), here under a millionth.
    private const double TailExponent = 14;

    // Guards: so a working generator never draws beyond the largest int this often in a row.
    private const int MostAttempts = 100;

    /// <summary>Creates the distribution.</summary>
    /// <param name="successes">r; positive and finite.</param>
    /// <param name="p">The probability of a success; above 0, and at most 1.</param>
    public NegativeBinomial(double successes, double p)
    {
        Check(successes, p);
        (Successes, P) = (successes, p);
    }

    /// <summary>r.</summary>
    public double Successes { get; }

    /// <summary>The probability of a success.</summary>
    public double P { get; }

    double IDistribution<int>.Mean => Successes * (1 - P) / P;

    double IDistribution<int>.Variance => Mean / P;

    /// <summary>Draws one value with no setup, as a Poisson draw whose mean is a gamma draw.</summary>
    public static int Sample(Random rng, double successes, double p)
    {
        Check(successes, p);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double mean = Gamma.Draw(rng, successes, out double logFactor) * ((1 - p) / p);
            double failures = PoissonSampler.Draw(rng, logFactor == 0 ? mean : mean * Elementary.Exp(logFactor));
            if (failures <= int.MaxValue) return (int)failures;
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(NegativeBinomial), Successes, P);

    private static void Check(double successes, double p)
    {
        Arguments.Require(Rule.Positive, successes);
        Arguments.Require(Rule.Probability, p);
        double farGamma = successes + Math.Sqrt(2 * TailExponent) * Math.Sqrt(successes) + TailExponent;
        if (farGamma * (1 - p) > Poisson.LargestMean * p) throw Arguments.BeyondInt(nameof(p), p, "greater");
    }

    [LogKernel]
    private double LogMass(int k) =>
        Special.LogGamma(k + Successes) - Special.LogFactorial(k) + Counts.LogPower(Special.Log1p(-P), k);
}
