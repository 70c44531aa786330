using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>Helpers for boxes: arrays with an interval for each coordinate.</summary>
internal static class Boxes
{
    // Tunes: a side from 0 to an ordinary size is halved. Any other is cut in its exponent.
    private const double LeastOrdinarySize = 1e-3, GreatestOrdinarySize = 1e3;

    public static Interval[] With(this Interval[] box, int axis, Interval side)
    {
        var copy = (Interval[])box.Clone();
        copy[axis] = side;
        return copy;
    }

    public static bool Holds(this Interval[] box, double[] point) =>
        Enumerable.Range(0, box.Length).All(axis => box[axis].Contains(point[axis]));

    /// <summary>Whether a point lies inside, and on no face.</summary>
    public static bool Surrounds(this Interval[] box, double[] point) =>
        Enumerable.Range(0, box.Length).All(axis => box[axis].Surrounds(point[axis]));

    /// <summary>The two halves along one coordinate, the lower first.</summary>
    public static Interval[][] Halves(this Interval[] box, int axis)
    {
        Interval side = box[axis];
        return [box.With(axis, new(side.Lo, side.Middle)), box.With(axis, new(side.Middle, side.Hi))];
    }

    /// <summary>Point number <paramref name="index"/> of a sequence that fills a bounded box evenly.</summary>
    public static double[] QuasiRandomPoint(this Interval[] box, int index)
    {
        double[] point = new double[box.Length];
        for (int axis = 0; axis < box.Length; axis++)
        {
            point[axis] = box[axis].Lo + box[axis].Width * QuasiRandom.At(index, axis);
        }
        return point;
    }

    public static string Describe(Interval[] box) => string.Join(" × ", box);

    /// <summary>The coordinate that moves the value most; where that is unknown, as at a jump, the widest.</summary>
    public static int AxisToSplit(double[] swings, Func<int, double> width)
    {
        bool areKnown = swings.All(Doubles.IsFinite) && swings.Any(swing => swing > 0);
        Func<int, double> size = areKnown ? axis => swings[axis] : width;
        return Enumerable.Range(0, swings.Length).Aggregate((a, b) => size(b) > size(a) ? b : a);
    }

    /// <summary>A point inside: 0 if that is, else the point at which a cell would be split.</summary>
    public static double Cut(Interval side)
    {
        if (side.Surrounds(0)) return 0;
        if (side.IsPoint) return side.Lo;
        if (side.Contains(0) && !side.IsBounded) return side.Hi > 0 ? 1 : -1;
        if (side.Contains(0) && side.Magnitude is > LeastOrdinarySize and < GreatestOrdinarySize) return side.Middle;
        return Cell.Stretch(0, side.Lo, side.Hi).SplitPoint;
    }
}
