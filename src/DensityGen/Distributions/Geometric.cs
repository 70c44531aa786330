using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The number of trials up to and with the first success, with probability p (1 - p)ᵏ⁻¹ for k from 1.
/// </summary>
/// <remarks>
/// It is Math.NET's, and SciPy's <c>geom</c>. For the failures alone, subtract 1. A p of 1 always gives 1.
/// </remarks>
/// <example><c>int chests = Geometric.Sample(rng, p: 0.02);</c></example>
[Density(Min = 1)]
public sealed partial class Geometric : IDistribution<int>
{
    // Guards: less than a millionth of the mass then lies beyond the largest int.
    private const double LeastP = 6.5e-9;

    // Guards: so a working generator never draws beyond it this often in a row.
    private const int MostAttempts = 100;

    /// <summary>Creates the distribution.</summary>
    /// <param name="p">The probability of a success; from 6.5e-9, so that a draw fits an <c>int</c>, to 1.</param>
    public Geometric(double p)
    {
        Check(p);
        P = p;
    }

    /// <summary>The probability of a success.</summary>
    public double P { get; }

    double IDistribution<int>.Mean => 1 / P;

    double IDistribution<int>.Variance => (1 - P) / P / P;

    /// <summary>Draws one value with no setup, as an exponential draw that is rounded up.</summary>
    public static int Sample(Random rng, double p)
    {
        Check(p);

        // The series of -1 / log(1 - p) goes on with negative terms, whose coefficients add up to -3/8. So its first
        // terms bound it on both sides, and few draws need the logarithm.
        double most = 1 / p - (1.0 / 2 + p * (1.0 / 12 + p * (1.0 / 24)));
        double least = most - 3.0 / 8 * p * p * p;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double time = Variates.Exponential(rng);
            double failures = Math.Floor(time * most);
            if (time * least < failures) failures = Math.Floor(time / -Elementary.Log1p(-p));
            if (failures < int.MaxValue) return (int)failures + 1;
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <inheritdoc/>
    public int Sample(Random rng) => ((ISampler<int>)this).Sample(rng);

    /// <summary>Draws a new array of values.</summary>
    public int[] Sample(Random rng, int count) => SamplerExtensions.Sample(this, rng, count);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Geometric), P);

    private static void Check(double p)
    {
        Arguments.Require(Rule.Probability, p);
        if (p < LeastP) throw Arguments.BeyondInt(nameof(p), p, "at least 6.5e-9");
    }

    [LogKernel]
    private double LogMass(int k) => Counts.LogPower(Special.Log1p(-P), k - 1);
}
