using System.Runtime.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// A curve as a sampler needs it: bounds that decide nearly every test, and the curve itself for the rest. Immutable.
/// </summary>
internal sealed class Outline(
    Cell[] cells, double[] anchors, Tape[] tapes, Patch[] patches, Func<double, double>? probe)
{
    public readonly Cell[] Cells = cells;
    public readonly double[] Anchors = anchors;

    /// <summary>Guards: the relative error of a line's value, from the product and the sum that give it.</summary>
    public const double LineRounding = 4 * Ulp;

    // Tunes: a rough quantile keeps this share of a cell away from its ends, where the kernel may have no value.
    private const double EndMargin = 0.01;

    // Tunes: a search settles this many bits of the answer at a time.
    private const int SearchBits = 2;

    private double[]? rights, massesBefore;
    private DensityException? fault;

    public bool IsProven => probe is null;

    /// <summary>
    /// Set once a probed kernel is caught above these bounds, by a draw or by a quadrature. Both then refuse.
    /// </summary>
    public DensityException? Fault { get => Volatile.Read(ref fault); set => Volatile.Write(ref fault, value); }

    public Tape[] Tapes => tapes;

    public Patch[] Patches => patches;

    public double Left(int cell) => Anchors[Cells[cell].Chart] + Cells[cell].Lo;

    public double Right(int cell) => Anchors[Cells[cell].Chart] + Cells[cell].Hi;

    public double At(int chart, double t) => probe is null ? tapes[chart].At(t) : probe(Anchors[chart] + t);

    /// <summary>A point near the quantile of the area under the upper bounds.</summary>
    public double RoughQuantile(double p)
    {
        double[] before = massesBefore ??= MassesBefore();
        double target = p * before[Cells.Length];
        int at = Bisection.First(Cells.Length, i => before[i + 1] > target);
        Cell cell = Cells[at];
        double share = Clamp((target - before[at]) / (before[at + 1] - before[at]), EndMargin, 1 - EndMargin);
        double t = cell.Kind == CellKind.Linear
            ? cell.Lo + share * cell.Width
            : cell.AtDepth(-Elementary.Log(cell.Edge == cell.Hi ? share : 1 - share) / cell.Decay);
        return Anchors[cell.Chart] + t;
    }

    /// <summary>The first cell that reaches x, or the last cell.</summary>
    public int Find(double x)
    {
        // Four ways at a time, with no branch: for a random x, a binary search guesses wrong at every other step.
        double[] ends = rights ??= PaddedRights();
        int at = 0;
        for (int stride = ends.Length >> SearchBits; stride > 0; stride >>= SearchBits)
        {
            int first = ends[at + stride - 1] < x ? 1 : 0;
            int second = ends[at + 2 * stride - 1] < x ? 1 : 0;
            int third = ends[at + 3 * stride - 1] < x ? 1 : 0;
            at += stride * (first + second + third);
        }

        // Those ends are rounded; the charts have the last word.
        while (at > 0 && !IsBefore(at - 1, x)) at--;
        while (at < Cells.Length - 1 && IsBefore(at, x)) at++;
        return at;
    }

    /// <summary>Whether a value of the curve at x lies no further above the bounds than a margin.</summary>
    public bool Covers(double x, double value, double margin)
    {
        Cell cell = Cells[Find(x)];
        return !(value > cell.Upper + cell.Rise(x - Anchors[cell.Chart]) + margin);
    }

    /// <summary>
    /// Whether the curve at t reaches a level plus the log of a factor. The level is measured from the cell's lines at
    /// t.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(in Cell cell, double t, double level, double factor, CompiledCurve? compiled)
    {
        // A rough logarithm decides, unless it lies within its error of the bounds or between them.
        bool isNormal = factor is > Elementary.SmallestNormal and < Infinity;
        double rough = isNormal ? level + Elementary.RoughLog(factor) : double.NaN;
        bool isUnder = rough + Elementary.RoughLogError < cell.Lower;
        bool isOver = rough - Elementary.RoughLogError > cell.Upper;
        return isUnder != isOver ? isUnder : ReachesExactly(cell, t, level + Elementary.Log(factor), compiled);
    }

    /// <summary>
    /// Constant bounds on [left, right], which starts in or after the given cell and meets only linear cells.
    /// </summary>
    public Interval Range(int first, double left, double right)
    {
        double lower = Infinity, upper = -Infinity;
        for (int i = first; i < Cells.Length; i++)
        {
            ref readonly Cell cell = ref Cells[i];
            double from = left - Anchors[cell.Chart], to = right - Anchors[cell.Chart];
            if (from > cell.Hi) continue;
            double least = cell.Rise(from > cell.Lo ? from : cell.Lo);
            double most = cell.Rise(Clamp(to, cell.Lo, cell.Hi));
            if (least > most) (least, most) = (most, least);
            if (cell.Lower + least < lower) lower = cell.Lower + least;
            if (cell.Upper + most > upper) upper = cell.Upper + most;
            if (to < cell.Hi) break;
        }
        return lower > upper ? -Infinity : Interval.Around(lower, upper, LineRounding);
    }

    private bool ReachesExactly(in Cell cell, double t, double level, CompiledCurve? compiled)
    {
        if (level <= cell.Lower) return true;
        if (level > cell.Upper) return false;
        if (compiled?.Reaches(cell, t, level) is { } verdict) return verdict;
        if (patches.Length > 0 && Patch.Holding(patches, cell.Chart, t, t) is { } patch)
        {
            double margin = patch.At(t) - cell.Rise(t) - level;
            if (Math.Abs(margin) > patch.Error) return margin > 0;
        }

        // The written form can fail at a 0/0 or past the range of a double, where the bounds still hold.
        double value = At(cell.Chart, t) - cell.Rise(t);
        return level <= (double.IsNaN(value) ? cell.Bounds.Middle : value);
    }

    private bool IsBefore(int cell, double x) => x - Anchors[Cells[cell].Chart] > Cells[cell].Hi;

    private double[] MassesBefore()
    {
        double[] logMasses = Array.ConvertAll(Cells, cell => cell.LogUpperMass);
        double heaviest = logMasses.Max();
        double[] masses = Array.ConvertAll(logMasses, logMass => Elementary.Exp(logMass - heaviest));
        return CompensatedSum.FromBothEnds(masses).Before;
    }

    private double[] PaddedRights()
    {
        int length = 1;
        while (length < Cells.Length) length <<= SearchBits;
        double[] ends = new double[length];
        for (int i = 0; i < length; i++) ends[i] = i < Cells.Length - 1 ? Right(i) : Infinity;
        return ends;
    }
}
