using DensityGen.Engine;

namespace DensityGen.Distributions;

/// <summary>
/// An index from 0, drawn in proportion to its weight in constant time, by Walker's alias method. Weights may be huge or
/// tiny and need not sum to 1; an index of weight 0 is never drawn.
/// </summary>
/// <example><c>int face = new Categorical([1, 1, 1, 1, 1, 3]).Sample(rng);</c></example>
public sealed class Categorical : IDistribution<int>, ITruncatable<int>
{
    private readonly MassTable masses;

    /// <summary>Creates the distribution.</summary>
    /// <exception cref="ArgumentException">A weight is negative or not finite, or none is positive. The message gives the index.</exception>
    public Categorical(IEnumerable<double> weights) : this(new MassTable(Arguments.Weights(weights)))
    {
    }

    private Categorical(MassTable masses) => this.masses = masses;

    /// <inheritdoc/>
    public int Min => masses.First;

    /// <inheritdoc/>
    public int Max => masses.Last;

    /// <inheritdoc/>
    public double Mean => Pooling.Moments(masses.Masses, index => (index, 0)).Mean;

    /// <inheritdoc/>
    public double Variance => Pooling.Moments(masses.Masses, index => (index, 0)).Variance;

    /// <inheritdoc/>
    public SamplerInfo Info => new(Summary.OfEnvelope(true, 1, 0));

    internal int Count => masses.Masses.Length;

    /// <summary>Creates the distribution from the logarithms of the weights, where -∞ is a weight of 0.</summary>
    /// <exception cref="ArgumentException">A logarithm is NaN or +∞, or all are -∞. The message gives the index.</exception>
    public static Categorical FromLogWeights(IEnumerable<double> logWeights) => new(new MassTable(Arguments.Weights(logWeights, areLogarithms: true)));

    /// <inheritdoc/>
    public int Sample(Random rng) => masses.Alias.Pick(Words.Next(rng));

    /// <inheritdoc/>
    public void Fill(Random rng, Span<int> values) => masses.Alias.Fill(rng, values);

    /// <inheritdoc/>
    public double Pdf(int x) => x < Min || x > Max ? 0 : masses.Masses[x];

    /// <inheritdoc/>
    public double LogPdf(int x) => Elementary.Log(Pdf(x));

    /// <inheritdoc/>
    public double Cdf(int x) => x < Min ? 0 : x >= Max ? 1 : masses.Before(x + 1);

    /// <inheritdoc/>
    public double Survival(int x) => x < Min ? 1 : x >= Max ? 0 : Math.Min(1, masses.After(x));

    /// <inheritdoc/>
    public int Quantile(double p)
    {
        Arguments.RequireProbability(p);
        return masses.Find(p);
    }

    Truncation<int>? ITruncatable<int>.Truncate(int min, int max)
    {
        double[] weights = [.. masses.Masses.Take(max + 1).Select((mass, index) => index < min ? 0 : mass)];
        return weights.Sum() is > 0 and var probability ? new(new Categorical(weights), () => Elementary.Log(probability)) : null;
    }
}
