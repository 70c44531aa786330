using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>Helpers for boxes: arrays with an interval for each coordinate.</summary>
internal static class Boxes
{
    public static Interval[] With(this Interval[] box, int axis, Interval side)
    {
        var copy = (Interval[])box.Clone();
        copy[axis] = side;
        return copy;
    }

    public static string Describe(Interval[] box) => string.Join(" × ", box);

    /// <summary>The coordinate that moves the value most; where that is unknown, as at a jump, the widest.</summary>
    public static int AxisToSplit(double[] swings, Func<int, double> width)
    {
        Func<int, double> size = swings.All(Doubles.IsFinite) && swings.Any(swing => swing > 0) ? axis => swings[axis] : width;
        return Enumerable.Range(0, swings.Length).Aggregate((a, b) => size(b) > size(a) ? b : a);
    }

    /// <summary>A point inside: 0 if that is, else the point at which a cell would be split.</summary>
    public static double Cut(Interval side)
    {
        if (side.Lo < 0 && side.Hi > 0) return 0;
        if (side.Lo == side.Hi) return side.Lo;
        if (side.Contains(0) && !side.IsBounded) return side.Hi > 0 ? 1 : -1;
        return side.Contains(0) && side.Magnitude is > 1e-3 and < 1e3 ? side.Middle : new Cell(0, side.Lo, side.Hi, CellKind.Linear, 0, 0, 0).SplitPoint;
    }
}
