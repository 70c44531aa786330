using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>Zipf's law over the ranks from 1 to n, with probability proportional to k⁻ˢ.</summary>
/// <remarks>
/// It is Math.NET's, and SciPy's <c>zipfian</c>; SciPy's <c>zipf</c> has no last rank. An exponent of 0 is uniform.
/// </remarks>
/// <example><c>new Zipf(exponent: 0.99, count: 1_000_000).Fill(rng, keys);</c></example>
[Density(Min = 1)]
public sealed partial class Zipf
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="exponent">s; finite and not negative.</param>
    /// <param name="count">n; positive.</param>
    public Zipf(double exponent, int count)
    {
        Check(exponent, count);
        (Exponent, Count) = (exponent, count);
    }

    /// <summary>s.</summary>
    public double Exponent { get; }

    /// <summary>n, the last rank.</summary>
    public int Count { get; }

    /// <summary>Draws one value with no setup, in a time that does not grow with the count.</summary>
    public static int Sample(Random rng, double exponent, int count)
    {
        Check(exponent, count);
        return ZipfSampler.Draw(rng, exponent, count);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Zipf), Exponent, Count);

    private static void Check(double exponent, int count)
    {
        Arguments.Require(Rule.NonNegative, exponent);
        Arguments.Require(Rule.Positive, count);
    }

    [LogKernel]
    private double LogMass(int k) => k > Count ? double.NegativeInfinity : -Exponent * Math.Log(k);
}
