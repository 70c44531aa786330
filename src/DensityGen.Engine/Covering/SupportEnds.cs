using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>Narrows a support to where the kernel is not provably 0.</summary>
internal static class SupportEnds
{
    public static Interval Of(Cover cover)
    {
        Curve curve = cover.Curve;
        return curve is ProvenCurve ? new(End(curve, cover.Outline.Cells, true), End(curve, Enumerable.Reverse(cover.Outline.Cells), false)) : new(curve.Min, curve.Max);
    }

    private static double End(Curve curve, IEnumerable<Cell> inward, bool isLeft)
    {
        int steps = Limits.Steps(curve.Size, most: 400, least: 0);
        foreach (Cell first in inward)
        {
            var pending = new Stack<Cell>([first]);
            while (pending.Count > 0)
            {
                Cell cell = pending.Pop();
                if (cell.Upper == -Infinity) continue;
                double t = isLeft ? cell.Lo : cell.Hi, anchor = curve.Anchors[cell.Chart], x = anchor + t;
                if (cell.Lower > -Infinity || !cell.CanSplit || t == 0 || !IsFinite(t) || --steps < 0 || IsPositiveJustInside(curve, cell, isLeft))
                {
                    return AreWithin(x, curve.Min, 2) ? curve.Min : AreWithin(x, curve.Max, 2) ? curve.Max : x;
                }
                var (left, right) = curve.Split(cell, flat: true);
                pending.Push(isLeft ? right : left);
                pending.Push(isLeft ? left : right);
            }
        }
        return isLeft ? curve.Min : curve.Max;
    }

    private static bool IsPositiveJustInside(Curve curve, in Cell cell, bool isLeft) =>
        curve.At(cell.Chart, isLeft ? Step(cell.Lo, 4) : Step(cell.Hi, -4)) > -Infinity;
}
