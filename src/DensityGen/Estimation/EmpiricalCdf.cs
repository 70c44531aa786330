using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>The CDF of a set of draws, with a confidence band that holds at every x at once.</summary>
public sealed class EmpiricalCdf
{
    private readonly double[] sorted;

    /// <summary>Copies and sorts the draws.</summary>
    /// <exception cref="ArgumentException">There are none, or one is NaN.</exception>
    public EmpiricalCdf(IEnumerable<double> samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        sorted = [.. samples];
        if (sorted.Length == 0)
        {
            throw new ArgumentException("There are no samples: give at least one.", nameof(samples));
        }
        int missing = Array.FindIndex(sorted, double.IsNaN);
        if (missing >= 0)
        {
            string message = $"The sample at index {Show.Exact(missing)} is NaN. Remove it.";
            throw new ArgumentException(message, nameof(samples));
        }
        Array.Sort(sorted);
    }

    /// <summary>The number of draws.</summary>
    public int Count => sorted.Length;

    /// <summary>The share of the draws that are at most x.</summary>
    public double Cdf(double x) => double.IsNaN(x) ? x : (double)Bisection.First(Count + 1, i => sorted[i] > x) / Count;

    /// <summary>The least draw x with Cdf(x) ≥ p.</summary>
    public double Quantile(double p)
    {
        Arguments.RequireProbability(p);
        return sorted[Bisection.First(Count, i => (i + 1.0) / Count >= p)];
    }

    /// <summary>
    /// With the given confidence, the true CDF is everywhere within this of <see cref="Cdf"/> (Dvoretzky, Kiefer,
    /// Wolfowitz and Massart).
    /// </summary>
    /// <param name="confidence">Between 0 and 1.</param>
    public double BandHalfWidth(double confidence = 0.95)
    {
        Arguments.RequireConfidence(confidence);
        return Math.Sqrt(Elementary.Log(2 / (1 - confidence)) / (2.0 * Count));
    }
}
