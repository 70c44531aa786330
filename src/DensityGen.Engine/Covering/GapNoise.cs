using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// A draw between the bounds of a cell trusts the kernel's computed value. This measures what rounding does to that.
/// </summary>
internal static class GapNoise
{
    // Guards: the points that are tried. Rounding in a smaller share of the undecided area can be missed.
    private const int Samples = 12;

    /// <summary>
    /// Tries cells at even steps of the undecided area. Null unless rounding leaves too much of the mass open.
    /// </summary>
    public static Cell? WorstCell(ProvenCurve curve, IEnumerable<WeighedCell> cover, double logMass)
    {
        WeighedCell[] cells = [.. cover.Where(weighed => weighed.LogUpper > -Infinity)];
        double[] undecided = Array.ConvertAll(
            cells, weighed => Elementary.Exp(new Interval(weighed.LogLower, weighed.LogUpper).LogSpread() - logMass));
        double stride = undecided.Sum() / Samples;
        double next = stride / 2, passed = 0;
        double noise = 0, worst = 0;
        Cell noisiest = default;
        for (int i = 0; i < cells.Length && stride > 0; i++)
        {
            passed += undecided[i];
            if (passed <= next) continue;
            double area = Math.Ceiling((passed - next) / stride) * stride;
            next += area;
            double share = area * ShareOfGap(curve, cells[i].Cell);
            noise += share;
            if (share > worst) (worst, noisiest) = (share, cells[i].Cell);
        }
        return noise > Limits.WorstBoundedNoise(curve.Size) ? noisiest : null;
    }

    /// <summary>
    /// The heaviest cell that the seams of a rebased curve may misweigh. Null unless too much mass is left open.
    /// </summary>
    public static Cell? WorstPastSeam(ProvenCurve curve, IEnumerable<WeighedCell> cover, double logMass)
    {
        WeighedCell[] cells = [.. cover.Where(weighed => curve.IsPastSeam(weighed.Cell.Chart))];
        if (cells.Length == 0) return null;
        var lift = new Interval(0, curve.SeamNoise());
        double logOpen = LogSum.Of(cells.Select(weighed => weighed.LogUpper)) + lift.LogSpread();
        bool isTooMuch = Elementary.Exp(logOpen - logMass) > Limits.WorstBoundedNoise(curve.Size);
        return isTooMuch ? WeighedCell.Heaviest(cells).Cell : null;
    }

    /// <summary>How much of the gap between a cell's bounds the rounding of the curve spans.</summary>
    private static double ShareOfGap(ProvenCurve curve, in Cell cell)
    {
        double t = cell.IsTail ? cell.Inside : cell.Lo + OffRoundNumbers * cell.Width;
        Interval computed = (curve.Rounding(cell.Chart, t) - cell.Rise(t)).Clip(cell.Bounds);
        return Elementary.Exp(computed.LogSpread() - cell.Bounds.LogSpread());
    }
}
