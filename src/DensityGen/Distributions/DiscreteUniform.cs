using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>The integers from min to max, each with probability 1 / (max - min + 1).</summary>
/// <remarks>
/// Both ends are included, as in Math.NET; SciPy's <c>randint</c> leaves the upper one out. They may be equal, or the
/// two ends of <c>int</c>. It is no density class, since one multiplication draws faster than any table.
/// </remarks>
/// <example><c>int face = DiscreteUniform.Sample(rng, 1, 6);</c></example>
public sealed class DiscreteUniform : IDistribution<int>, ITruncatable<int>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="min">The least value.</param>
    /// <param name="max">The greatest; at least min.</param>
    public DiscreteUniform(int min, int max)
    {
        Arguments.Require(Rule.AtLeast, max, min);
        (Min, Max) = (min, max);
    }

    /// <inheritdoc/>
    public int Min { get; }

    /// <inheritdoc/>
    public int Max { get; }

    /// <inheritdoc/>
    public double Mean => ((double)Min + Max) / 2;

    /// <inheritdoc/>
    public double Variance => (Count - 1) * (Count + 1) / 12;

    /// <inheritdoc/>
    public SamplerInfo Info => new(Summary.OfInversion(true, 0));

    private double Count => (double)Max - Min + 1;

    /// <summary>Draws one value with no setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sample(Random rng, int min, int max)
    {
        if (max < min) Arguments.Require(Rule.AtLeast, max, min);
        return UniformIntegers.FromWord(min, (ulong)((long)max - min + 1), Words.Next(rng), rng);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => Sample(rng, Min, Max);

    /// <inheritdoc/>
    public void Fill(Random rng, Span<int> values) => UniformIntegers.Fill(rng, Min, (ulong)Count, values);

    /// <inheritdoc/>
    public double Pdf(int x) => x < Min || x > Max ? 0 : 1 / Count;

    /// <inheritdoc/>
    public double LogPdf(int x) => Elementary.Log(Pdf(x));

    /// <inheritdoc/>
    public double Cdf(int x) => Doubles.Clamp(((double)x - Min + 1) / Count, 0, 1);

    /// <inheritdoc/>
    public double Survival(int x) => Doubles.Clamp(((double)Max - x) / Count, 0, 1);

    /// <inheritdoc/>
    public int Quantile(double p)
    {
        Arguments.RequireProbability(p);

        // The product may round either way, so the CDF has the last word.
        int k = (int)Math.Max(Min, Min + Math.Floor(p * Count) - 1);
        while (Cdf(k) < p) k++;
        return k;
    }

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(DiscreteUniform), Min, Max);

    Truncation<int>? ITruncatable<int>.Truncate(int min, int max)
    {
        var part = new DiscreteUniform(min, max);
        return new(part, () => Elementary.Log(part.Count / Count));
    }
}
