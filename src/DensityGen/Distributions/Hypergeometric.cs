using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The number of successes in n draws without replacement from N items, K of which are successes. Its probability is
/// C(K, k) C(N - K, n - k) / C(N, n), for k from max(0, n + K - N) to min(n, K).
/// </summary>
/// <remarks>The parameters are in the order of Math.NET's, and of SciPy's <c>hypergeom</c>. Any may be 0.</remarks>
/// <example><c>double anyAce = new Hypergeometric(population: 52, successes: 4, draws: 5).Survival(0);</c></example>
[Density(Min = 0)]
public sealed partial class Hypergeometric : IDistribution<int>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="population">N; not negative.</param>
    /// <param name="successes">K; from 0 to the population.</param>
    /// <param name="draws">n; from 0 to the population.</param>
    public Hypergeometric(int population, int successes, int draws)
    {
        Check(population, successes, draws);
        (Population, Successes, Draws) = (population, successes, draws);
    }

    /// <summary>N.</summary>
    public int Population { get; }

    /// <summary>K.</summary>
    public int Successes { get; }

    /// <summary>n.</summary>
    public int Draws { get; }

    double IDistribution<int>.Mean => Population == 0 ? 0 : (double)Draws * Successes / Population;

    double IDistribution<int>.Variance => Population <= 1
        ? 0
        : Mean * (Population - Successes) / Population * (Population - Draws) / (Population - 1);

    /// <summary>Draws one value with no setup, in a time that does not grow with the parameters.</summary>
    public static int Sample(Random rng, int population, int successes, int draws)
    {
        Check(population, successes, draws);
        return HypergeometricSampler.Draw(rng, population, successes, draws);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Hypergeometric), Population, Successes, Draws);

    private static void Check(int population, int successes, int draws)
    {
        Arguments.Require(Rule.NonNegative, population);
        Arguments.Require(Rule.NonNegative, successes);
        Arguments.Require(Rule.AtMost, successes, population);
        Arguments.Require(Rule.NonNegative, draws);
        Arguments.Require(Rule.AtMost, draws, population);
    }

    [LogKernel]
    private double LogMass(int k)
    {
        double successesLeft = (double)Successes - k, failuresDrawn = (double)Draws - k;
        double failuresLeft = (double)Population - Successes - failuresDrawn;
        if (successesLeft < 0 || failuresDrawn < 0 || failuresLeft < 0) return double.NegativeInfinity;
        return -Special.LogFactorial(k) - Special.LogFactorial(successesLeft)
            - Special.LogFactorial(failuresDrawn) - Special.LogFactorial(failuresLeft);
    }
}
