using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Integration;

/// <summary>A long run of integers on which the kernel is smooth and nearly level, summed without listing it.</summary>
internal sealed class Block
{
    /// <summary>
    /// Guards: over fewer integers, the terms that the Euler-Maclaurin formula leaves out could show.
    /// </summary>
    public const int Shortest = 512;

    /// <summary>
    /// Guards: the widest bounds on the log kernel. A draw in a block is accepted at exp(-this) or more.
    /// </summary>
    public const double WidestBounds = 2;

    // Guards: the most by which the polynomial may miss, beyond the kernel's own rounding.
    private const double WorstResidual = 1e-14;

    private readonly double[] density, partialSums;
    private readonly double origin, total;

    private Block(int first, int last, Interval bounds, double[] density)
    {
        (First, Last, Bounds, this.density) = (first, last, bounds, density);
        partialSums = PartialSums(density);
        origin = Chebyshev.Evaluate(partialSums, -1);
        total = Chebyshev.Evaluate(partialSums, 1) - origin;
    }

    public int First { get; }

    public int Last { get; }

    /// <summary>Of the log kernel.</summary>
    public Interval Bounds { get; }

    public double LogMass => Bounds.Hi + Elementary.Log(total * Half);

    private double Half => Count(First, Last) / 2;

    /// <summary>Null where a polynomial does not fit to within the kernel's rounding.</summary>
    public static Block? Fit(Tape logKernel, int first, int last, Interval bounds, double noise)
    {
        double middle = new Interval(first, last).Middle, half = Count(first, last) / 2;
        double[] density = Chebyshev.Fit(s => Elementary.Exp(logKernel.At(middle + half * s) - bounds.Hi));
        bool fits = Chebyshev.Residual(density) <= WorstResidual + noise / Chebyshev.NoisePerResidual;
        return fits ? new Block(first, last, bounds, density) : null;
    }

    /// <summary>The share of the block's mass on First to k.</summary>
    public double ShareUpTo(int k)
    {
        if (k >= Last) return 1;
        double sum = Chebyshev.Evaluate(partialSums, Count(First, k) / Half - 1) - origin;
        return Doubles.Clamp(sum / total, 0, 1);
    }

    public (double Mean, double Deviation) Moments()
    {
        double first = Moment(1), second = Moment(2);
        return (new Interval(First, Last).Middle + Half * first, Half * Math.Sqrt(second - first * first));

        double Moment(int power)
        {
            double[] weighted = Chebyshev.Fit(s => Elementary.Power(s, power) * Chebyshev.Evaluate(density, s));
            double[] sums = PartialSums(weighted);
            return (Chebyshev.Evaluate(sums, 1) - Chebyshev.Evaluate(sums, -1)) / total;
        }
    }

    private static double Count(int first, int last) => (double)last - first + 1;

    /// <summary>The midpoint form of the Euler-Maclaurin formula: Σ f = ∫ f - f′ / 24 + 7 f‴ / 5760.</summary>
    private double[] PartialSums(double[] f)
    {
        double[] sums = Chebyshev.Integrate(f);
        double[] first = Chebyshev.Differentiate(f);
        double[] third = Chebyshev.Differentiate(Chebyshev.Differentiate(first));
        double step = 1 / (Half * Half);
        for (int k = 0; k < f.Length; k++) sums[k] += step * (7 * step * third[k] / 5760 - first[k] / 24);
        return sums;
    }
}
