using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Tables.InversionTable;

namespace DensityGen.Engine.Tables;

/// <summary>Fits the cells of an <see cref="InversionTable"/>, and checks each one's error in u.</summary>
internal sealed class InversionTableBuilder(IInvertible law, CancellationToken cancellation)
{
    // Guards: the error in u at the checked points, absolutely and in a tail. Both are 0.4 of what is promised, which
    // leaves room for the points between.
    private const double AbsoluteError = 4e-13, RelativeError = 4e-10;

    // Guards: the error must also be this small beside the cell, or a polynomial could run across a gap in the support.
    private const double ErrorPerWidth = 1e-3;

    // Guards: no less is asked than half the gap between two uniforms, or than the rounding of p.
    private const double LeastError = Ulp / 4, ProbabilityRounding = 8 * Ulp;

    // Guards: a value may also be right for an x this many doubles away.
    private const int BackwardUlps = 2;

    // Tunes: the most cells, and the bits that choose a cell: at first, and at most.
    private const int MostCells = 3 * Limits.Cells, FirstDepth = 3, GreatestDepth = 8;

    // Tunes: a draw from a halved cell is slow, so they are at most one in so many, with at most this probability.
    private const int CellsPerHalved = 8;
    private const double MostHalvedMass = 0.004;

    // Chebyshev extrema: the even ones, which include both ends, are interpolated, and the odd ones checked.
    private static readonly double[] Points =
        [.. Enumerable.Range(0, 2 * Terms - 1).Select(i => -Trigonometry.Cos(Math.PI * i / (2 * Terms - 2)) / 2)];

    private readonly List<double[]> cells = [];

    public InversionTable Build()
    {
        int[] binades = new int[2 * BinadesPerSide];
        foreach (bool above in (bool[])[false, true])
        {
            int depth = FirstDepth;
            for (int binade = 0; binade < MantissaBits; binade++)
            {
                double start = PowerOfTwo(-2 - binade);
                double[]?[] fits = FitBinade(start, above, ref depth);
                int first = Reserve(fits.Length);
                binades[(above ? BinadesPerSide : 0) + binade] = first << DepthBits | depth;
                double width = start / fits.Length;
                for (int i = 0; i < fits.Length; i++) Place(first + i, fits[i], start + i * width, width, above);
            }
        }
        return new(binades, [.. cells.SelectMany(cell => cell)], law.Support.Lo, law.Support.Hi);
    }

    private static double[] Padded(params double[] leading) => [.. leading, .. new double[Terms - leading.Length]];

    private static double Promised(double p) => Math.Min(AbsoluteError, RelativeError * p);

    /// <summary>The coefficients of the polynomial through values at the nodes, by divided differences.</summary>
    private static double[] Interpolate(double[] values)
    {
        double[] c = (double[])values.Clone();
        for (int order = 1; order < Terms; order++)
        {
            for (int i = Terms - 1; i >= order; i--)
            {
                c[i] = (c[i] - c[i - 1]) / (Points[2 * i] - Points[2 * (i - order)]);
            }
        }
        for (int node = Terms - 2; node >= 0; node--)
        {
            for (int i = node; i < Terms - 1; i++) c[i] -= Points[2 * node] * c[i + 1];
        }
        return c;
    }

    /// <summary>
    /// The coarsest even division in which only a few light cells need halving. It starts from the last binade's.
    /// </summary>
    private double[]?[] FitBinade(double start, bool above, ref int depth)
    {
        for (depth = Math.Max(0, depth - 1); ; depth++)
        {
            int count = 1 << depth;
            double width = start / count;
            int fewLight = (int)Math.Min(count / CellsPerHalved, MostHalvedMass / width);
            int allowed = depth >= GreatestDepth ? count : fewLight;
            double[]?[] fits = new double[]?[count];
            int failures = 0;
            for (int i = 0; i < count && failures <= allowed; i++)
            {
                fits[i] = Fit(start + i * width, width, above);
                if (fits[i] is null) failures++;
            }
            if (failures <= allowed) return fits;
        }
    }

    private int Reserve(int count)
    {
        if (cells.Count > MostCells)
        {
            string cause = $"its quantile needs more than {Show.Count(MostCells)} polynomials";
            throw DensityException.Unresolved(law.Support.ToString(), cause);
        }
        cells.AddRange(new double[count][]);
        return cells.Count - count;
    }

    private void Place(int cell, double[]? fit, double start, double width, bool above)
    {
        if (fit is not null)
        {
            cells[cell] = fit;
            return;
        }
        int halves = Reserve(2);
        cells[cell] = Padded(double.NaN, halves);
        for (int i = 0; i < 2; i++)
        {
            double from = start + i * width / 2;
            Place(halves + i, Fit(from, width / 2, above), from, width / 2, above);
        }
    }

    /// <summary>Null where no polynomial is accurate enough.</summary>
    private double[]? Fit(double start, double width, bool above)
    {
        cancellation.ThrowIfCancellationRequested();

        // Such a cell holds a single uniform, or is so narrow that one value serves all of it.
        if (width <= Math.Max(Ulp, Promised(start)))
        {
            return Padded(law.Invert(width < Ulp ? start : start + width / 2, above));
        }

        double[] values = new double[Terms];
        for (int i = 0; i < Terms; i++) values[i] = law.Invert(start + width * (0.5 + Points[2 * i]), above);
        double[] coefficients = Interpolate(values);
        double tolerance = Tolerance(start, width);
        for (int i = 1; i < Points.Length; i += 2)
        {
            double p = start + width * (0.5 + Points[i]);
            double x = Polynomial(coefficients, Points[i]);
            if (!IsBetween(x, values[i / 2], values[i / 2 + 1]) || !HasTail(x, p, tolerance, above)) return null;
        }
        return coefficients;
    }

    private double Tolerance(double start, double width)
    {
        double forPromise = Math.Max(Promised(start), LeastError);
        double forCell = Math.Max(width * ErrorPerWidth, ProbabilityRounding * start);
        return Math.Max(law.Noise, Math.Min(forPromise, forCell));
    }

    private static bool IsBetween(double x, double a, double b) =>
        IsFinite(x) && !(Step(x, BackwardUlps) < Math.Min(a, b) || Step(x, -BackwardUlps) > Math.Max(a, b));

    private bool HasTail(double x, double p, double tolerance, bool above)
    {
        if (Math.Abs(law.Tail(x, above) - p) <= tolerance) return true;
        int outward = above ? BackwardUlps : -BackwardUlps;
        if (law.Tail(Step(x, outward), above) > p + tolerance) return false;
        return !(law.Tail(Step(x, -outward), above) < p - tolerance);
    }
}
