using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>Narrows a support to where the kernel is not provably 0.</summary>
internal static class SupportEnds
{
    // Tunes: the cells that are split to find one end. Past them the support stays wider than it need be.
    private const int MostSplits = 400;

    // Tunes: an end is kept if the kernel is positive this many doubles inside it.
    private const int InsideUlps = 4;

    public static Interval Of(Cover cover)
    {
        Curve curve = cover.Curve;
        if (curve is not ProvenCurve) return new(curve.Min, curve.Max);
        Cell[] cells = cover.Outline.Cells;
        return new(End(curve, cells, isLeft: true), End(curve, Enumerable.Reverse(cells), isLeft: false));
    }

    private static double End(Curve curve, IEnumerable<Cell> inward, bool isLeft)
    {
        int splits = Limits.Steps(curve.Size, MostSplits, least: 0);
        foreach (Cell first in inward)
        {
            var pending = new Stack<Cell>([first]);
            while (pending.Count > 0)
            {
                Cell cell = pending.Pop();
                if (cell.Upper == -Infinity) continue;
                double t = isLeft ? cell.Lo : cell.Hi;
                bool canNarrow = cell.Lower == -Infinity && cell.CanSplit && t != 0 && IsFinite(t);
                if (!canNarrow || --splits < 0 || IsPositiveJustInside(curve, cell, isLeft))
                {
                    return AsDeclared(curve, curve.Anchors[cell.Chart] + t);
                }
                var (left, right) = curve.Split(cell, flat: true);
                pending.Push(isLeft ? right : left);
                pending.Push(isLeft ? left : right);
            }
        }
        return isLeft ? curve.Min : curve.Max;
    }

    private static bool IsPositiveJustInside(Curve curve, in Cell cell, bool isLeft) =>
        curve.At(cell.Chart, isLeft ? Step(cell.Lo, InsideUlps) : Step(cell.Hi, -InsideUlps)) > -Infinity;

    /// <summary>Going through a chart may round a declared end.</summary>
    private static double AsDeclared(Curve curve, double x)
    {
        if (AreWithin(x, curve.Min, Localizer.AnchorUlps)) return curve.Min;
        return AreWithin(x, curve.Max, Localizer.AnchorUlps) ? curve.Max : x;
    }
}
