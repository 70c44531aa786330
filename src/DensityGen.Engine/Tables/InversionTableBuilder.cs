using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Tables.InversionTable;

namespace DensityGen.Engine.Tables;

/// <summary>Fits the cells of an <see cref="InversionTable"/>, and checks each one's error in u.</summary>
internal sealed class InversionTableBuilder(IInvertible law, CancellationToken cancellation)
{
    private const double AbsoluteError = 4e-13, RelativeError = 4e-10;
    private const int MostCells = 3 * Limits.Cells;

    // Chebyshev extrema: the even ones, which include both ends, are interpolated, and the odd ones checked.
    private static readonly double[] Points = [.. Enumerable.Range(0, 2 * Terms - 1).Select(i => -Trigonometry.Cos(Math.PI * i / (2 * Terms - 2)) / 2)];

    private readonly List<double[]> cells = [];

    public InversionTable Build()
    {
        int[] binades = new int[2 * BinadesPerSide];
        foreach (bool above in (bool[])[false, true])
        {
            for (int binade = 0, depth = 3; binade < MantissaBits; binade++)
            {
                double start = PowerOfTwo(-2 - binade);
                double[]?[] fits = FitBinade(start, above, ref depth);
                int first = Reserve(fits.Length);
                binades[(above ? BinadesPerSide : 0) + binade] = first << 8 | depth;
                for (int i = 0; i < fits.Length; i++) Place(first + i, fits[i], start + i * start / fits.Length, start / fits.Length, above);
            }
        }
        return new(binades, [.. cells.SelectMany(cell => cell)], law.Support.Lo, law.Support.Hi);
    }

    /// <summary>The coarsest even division in which only a few light cells need halving. It starts from the last binade's.</summary>
    private double[]?[] FitBinade(double start, bool above, ref int depth)
    {
        for (depth = Math.Max(0, depth - 1); ; depth++)
        {
            double width = start / (1 << depth);
            double[]?[] fits = new double[]?[1 << depth];
            int failures = 0, allowed = depth >= 8 ? fits.Length : (int)Math.Min(fits.Length / 8, 0.004 / width);
            for (int i = 0; i < fits.Length && failures <= allowed; i++)
            {
                if ((fits[i] = Fit(start + i * width, width, above)) is null) failures++;
            }
            if (failures <= allowed) return fits;
        }
    }

    private int Reserve(int count)
    {
        if (cells.Count > MostCells) throw DensityException.Unresolved(law.Support.ToString(), $"its quantile needs more than {Show.Count(MostCells)} polynomials");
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
        cells[cell] = [double.NaN, halves, 0, 0, 0, 0, 0, 0];
        for (int i = 0; i < 2; i++) Place(halves + i, Fit(start + i * width / 2, width / 2, above), start + i * width / 2, width / 2, above);
    }

    private double[]? Fit(double start, double width, bool above)
    {
        cancellation.ThrowIfCancellationRequested();

        // Such a cell holds a single uniform, or is so narrow that one value serves all of it.
        if (width <= Math.Max(Ulp, Math.Min(AbsoluteError, RelativeError * start))) return [law.Invert(width < Ulp ? start : start + width / 2, above), 0, 0, 0, 0, 0, 0, 0];
        double[] c = new double[Terms];
        for (int i = 0; i < Terms; i++) c[i] = law.Invert(start + width * (0.5 + Points[2 * i]), above);
        double[] nodes = (double[])c.Clone();
        ToMonomials(c);

        // The error must also be small beside the cell, or a polynomial could run across a gap in the support.
        double tolerance = Math.Max(law.Noise, Math.Min(Math.Max(Math.Min(AbsoluteError, RelativeError * start), Ulp / 4), Math.Max(width * 1e-3, 8 * Ulp * start)));
        for (int i = 1; i < Points.Length; i += 2)
        {
            double p = start + width * (0.5 + Points[i]), x = Polynomial(c, Points[i]), less = Step(x, -2), more = Step(x, 2);
            if (!IsFinite(x) || more < Math.Min(nodes[i / 2], nodes[i / 2 + 1]) || less > Math.Max(nodes[i / 2], nodes[i / 2 + 1])) return null;
            if (Math.Abs(law.Tail(x, above) - p) <= tolerance) continue;
            if (law.Tail(above ? more : less, above) > p + tolerance || law.Tail(above ? less : more, above) < p - tolerance) return null;
        }
        return c;
    }

    /// <summary>Turns values at the nodes into coefficients, by divided differences.</summary>
    private static void ToMonomials(double[] c)
    {
        for (int order = 1; order < Terms; order++)
        {
            for (int i = Terms - 1; i >= order; i--) c[i] = (c[i] - c[i - 1]) / (Points[2 * i] - Points[2 * (i - order)]);
        }
        for (int node = Terms - 2; node >= 0; node--)
        {
            for (int i = node; i < Terms - 1; i++) c[i] -= Points[2 * node] * c[i + 1];
        }
    }
}
