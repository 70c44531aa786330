using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Integration;

/// <summary>A long run of integers on which the kernel is smooth and nearly level, summed without listing it.</summary>
internal sealed class Block
{
    public const int Shortest = 512;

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

    /// <summary>How many integers a draw tries, by rejection under the upper bound.</summary>
    public double MeanAttempts => ((double)Last - First + 1) * Elementary.Exp(Bounds.Hi - LogMass);

    private double Half => ((double)Last - First + 1) / 2;

    /// <summary>Null where a polynomial does not fit to within the kernel's rounding.</summary>
    public static Block? Fit(Tape logKernel, int first, int last, Interval bounds, double noise)
    {
        double middle = first / 2.0 + last / 2.0, half = ((double)last - first + 1) / 2;
        double[] density = Chebyshev.Fit(Array.ConvertAll(Chebyshev.Nodes, s => Elementary.Exp(logKernel.At(middle + half * s) - bounds.Hi)));
        return Chebyshev.Residual(density) <= 1e-14 + noise ? new Block(first, last, bounds, density) : null;
    }

    /// <summary>The share of the block's mass on First to k.</summary>
    public double ShareUpTo(int k) => k >= Last ? 1 : Doubles.Clamp((Chebyshev.Evaluate(partialSums, ((double)k - First + 1) / Half - 1) - origin) / total, 0, 1);

    public (double Mean, double Deviation) Moments()
    {
        double first = Moment(1), second = Moment(2);
        return (First / 2.0 + Last / 2.0 + Half * first, Half * Math.Sqrt(second - first * first));

        double Moment(int power)
        {
            double[] sums = PartialSums(Chebyshev.Fit(Array.ConvertAll(Chebyshev.Nodes, s => Elementary.Power(s, power) * Chebyshev.Evaluate(density, s))));
            return (Chebyshev.Evaluate(sums, 1) - Chebyshev.Evaluate(sums, -1)) / total;
        }
    }

    /// <summary>The midpoint form of the Euler-Maclaurin formula: Σ f = ∫ f - f′ / 24 + 7 f‴ / 5760.</summary>
    private double[] PartialSums(double[] f)
    {
        double[] sums = Chebyshev.Integrate(f), first = Chebyshev.Differentiate(f), third = Chebyshev.Differentiate(Chebyshev.Differentiate(first));
        double step = 1 / (Half * Half);
        for (int k = 0; k < f.Length; k++) sums[k] += step * (7 * step * third[k] / 5760 - first[k] / 24);
        return sums;
    }
}
