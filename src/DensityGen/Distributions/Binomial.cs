using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The number of successes in n trials, with probability C(n, k) pᵏ (1 - p)ⁿ⁻ᵏ for k from 0 to n.</summary>
/// <remarks>
/// The trials come first, as in SciPy's <c>binom</c>; Math.NET has them last. A p of 0 always gives 0, and one of 1
/// gives n.
/// </remarks>
/// <example><c>int infected = Binomial.Sample(rng, trials: exposed, p: 0.03);</c></example>
[Density(Min = 0)]
public sealed partial class Binomial : IDistribution<int>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="trials">n; not negative.</param>
    /// <param name="p">The probability of a success.</param>
    public Binomial(int trials, double p)
    {
        Check(trials, p);
        (Trials, P) = (trials, p);
    }

    /// <summary>n.</summary>
    public int Trials { get; }

    /// <summary>The probability of a success.</summary>
    public double P { get; }

    double IDistribution<int>.Mean => Trials * P;

    double IDistribution<int>.Variance => Trials * P * (1 - P);

    /// <summary>Draws one value with no setup, in a time that does not grow with the trials.</summary>
    public static int Sample(Random rng, int trials, double p)
    {
        Check(trials, p);
        return p > 0.5 ? trials - BinomialSampler.Draw(rng, trials, 1 - p) : BinomialSampler.Draw(rng, trials, p);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Binomial), Trials, P);

    private static void Check(int trials, double p)
    {
        Arguments.Require(Rule.NonNegative, trials);
        Arguments.Require(Rule.Probability, p);
    }

    [LogKernel]
    private double LogMass(int k)
    {
        double failures = (double)Trials - k;
        if (failures < 0) return double.NegativeInfinity;
        double logPowers = Counts.LogPower(Math.Log(P), k) + Counts.LogPower(Special.Log1p(-P), failures);
        return logPowers - Special.LogFactorial(k) - Special.LogFactorial(failures);
    }
}
