using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The Poisson distribution, with probability λᵏ exp(-λ) / k! for k from 0.</summary>
/// <remarks>It is Math.NET's and SciPy's. A mean of 0 always gives 0.</remarks>
/// <example><c>int arrivals = Poisson.Sample(rng, mean: rate * hours);</c></example>
[Density(Min = 0)]
public sealed partial class Poisson : IDistribution<int>
{
    // Guards: a thousand standard deviations short of the largest int.
    internal const double LargestMean = 2.1e9;

    /// <summary>Creates the distribution.</summary>
    /// <param name="mean">λ; from 0 to 2.1e9, so that a draw fits an <c>int</c>.</param>
    public Poisson(double mean)
    {
        Check(mean);
        Mean = mean;
    }

    /// <summary>λ.</summary>
    public double Mean { get; }

    double IDistribution<int>.Mean => Mean;

    double IDistribution<int>.Variance => Mean;

    /// <summary>Draws one value with no setup, in a time that does not grow with the mean.</summary>
    public static int Sample(Random rng, double mean)
    {
        Check(mean);
        return (int)Math.Min(PoissonSampler.Draw(rng, mean), int.MaxValue);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>Draws a new array of values.</summary>
    public int[] Sample(Random rng, int count) => SamplerExtensions.Sample(this, rng, count);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Poisson), Mean);

    private static void Check(double mean)
    {
        Arguments.Require(Rule.NonNegative, mean);
        if (mean > LargestMean) throw Arguments.BeyondInt(nameof(mean), mean, "at most 2.1e9");
    }

    [LogKernel]
    private double LogMass(int k) => Counts.LogPower(Math.Log(Mean), k) - Special.LogFactorial(k);
}
