using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Tables;

namespace DensityGen.Distributions;

/// <summary>
/// An index from 0, drawn in proportion to its weight in constant time, by Walker's alias method. Weights may be huge
/// or tiny and need not sum to 1; an index of weight 0 is never drawn.
/// </summary>
/// <example><c>int face = new Categorical([1, 1, 1, 1, 1, 3]).Sample(rng);</c></example>
public sealed class Categorical : IDistribution<int>, ITruncatable<int>
{
    // A smaller probability has lost digits to underflow, so its logarithm comes from the weights as they were given.
    private const double LeastMass = 1e-290;

    private readonly MassTable masses;

    // Null unless some probability is that small.
    private readonly double[]? logMasses;

    /// <summary>Creates the distribution.</summary>
    /// <exception cref="ArgumentException">
    /// A weight is negative or not finite, or none is positive. The message gives the index.
    /// </exception>
    public Categorical(IEnumerable<double> weights)
        : this(Copy(weights, nameof(weights)), areLogarithms: false, nameof(weights))
    {
    }

    private Categorical(double[] weights, bool areLogarithms, string name)
    {
        masses = new(Weights.Scaled(weights, areLogarithms, name));
        (Min, Max) = (masses.First, masses.Last);
        double zero = areLogarithms ? double.NegativeInfinity : 0;
        if (Enumerable.Range(0, weights.Length).All(i => masses.Masses[i] >= LeastMass || weights[i] == zero)) return;

        double[] logWeights = areLogarithms ? weights : Array.ConvertAll(weights, Elementary.Log);
        double largest = logWeights.Max(), logTotal = Elementary.Log(masses.Total);
        logMasses = Array.ConvertAll(logWeights, logWeight => logWeight - largest - logTotal);
        Min = Array.FindIndex(weights, weight => weight != zero);
        Max = Array.FindLastIndex(weights, weight => weight != zero);
    }

    /// <inheritdoc/>
    public int Min { get; }

    /// <inheritdoc/>
    public int Max { get; }

    /// <inheritdoc/>
    public double Mean => Pooling.Moments(masses.Masses, index => (index, 0)).Mean;

    /// <inheritdoc/>
    public double Variance => Pooling.Moments(masses.Masses, index => (index, 0)).Variance;

    /// <inheritdoc/>
    public SamplerInfo Info => new(Summary.OfEnvelope(true, 1, 0));

    internal int Count => masses.Masses.Length;

    /// <summary>Creates the distribution from the logarithms of the weights, where -∞ is a weight of 0.</summary>
    /// <exception cref="ArgumentException">
    /// A logarithm is NaN or +∞, or all are -∞. The message gives the index.
    /// </exception>
    public static Categorical FromLogWeights(IEnumerable<double> logWeights) =>
        new(Copy(logWeights, nameof(logWeights)), areLogarithms: true, nameof(logWeights));

    /// <summary>Draws one index with no setup, in two passes over weights that change at every draw.</summary>
    /// <exception cref="ArgumentException">
    /// A weight is negative or not finite, or none is positive. The message gives the index.
    /// </exception>
    public static int Sample(Random rng, ReadOnlySpan<double> weights)
    {
        var (scale, sum) = Weights.Measure(weights);

        // The same additions give the same sum, which the target is below. A weight of 0 never takes the sum past it.
        double target = Words.NextOpen(rng) * sum, running = weights[0] * scale;
        int index = 0;
        while (running <= target) running += weights[++index] * scale;
        return index;
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => masses.Alias.Pick(Words.Next(rng));

    /// <inheritdoc/>
    public void Fill(Random rng, Span<int> values) => masses.Alias.Fill(rng, values);

    /// <inheritdoc/>
    public double Pdf(int x) => x < Min || x > Max ? 0 : masses.Masses[x];

    /// <inheritdoc/>
    public double LogPdf(int x) => logMasses is null || x < Min || x > Max ? Elementary.Log(Pdf(x)) : logMasses[x];

    /// <inheritdoc/>
    public double Cdf(int x) => x < Min ? 0 : x >= Max ? 1 : masses.Before(x + 1);

    /// <inheritdoc/>
    public double Survival(int x) => x < Min ? 1 : x >= Max ? 0 : Math.Min(1, masses.After(x));

    /// <inheritdoc/>
    public int Quantile(double p)
    {
        Arguments.RequireProbability(p);
        return p == 0 ? Min : p == 1 ? Max : masses.Find(p);
    }

    Truncation<int>? ITruncatable<int>.Truncate(int min, int max)
    {
        double[] logWeights = [.. Enumerable.Range(0, max + 1).Select(i => i < min ? -Doubles.Infinity : LogPdf(i))];
        double logProbability = LogSum.Of(logWeights);
        return logProbability == double.NegativeInfinity ? null : new(FromLogWeights(logWeights), () => logProbability);
    }

    private static double[] Copy(IEnumerable<double> weights, string name) =>
        [.. weights ?? throw new ArgumentNullException(name)];
}
