using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// The way from an edge out to infinity, or in to a pole. At depth s it has come to origin + offset × e^±s, and a power
/// law is a line in s.
/// </summary>
internal readonly struct PowerEnd(double origin, double offset, bool isTail)
{
    // Guards: an exponent is rounded, so a slower decay may be none at all.
    private const double LeastDecay = 1e-9;

    // Guards: a kernel is evaluated no nearer to a pole than this share of its place, which leaves x half its digits;
    // and at no size beyond this or its reciprocal, so that a fourth power stays in range.
    private const double NearestShare = 1.5e-8, FarthestEvaluated = 1e60;

    /// <summary>x itself, with t = eˢ.</summary>
    public Asymptote Variable => new(origin, offset, Direction);

    private double Direction => isTail ? 1 : -1;

    /// <summary>A tail's edge must not be 0. A pole lies at the chosen end of a finite stretch.</summary>
    public static PowerEnd Of(double lo, double hi, bool isAtLo)
    {
        if (lo == -Infinity || hi == Infinity) return new(0, hi == Infinity ? lo : hi, isTail: true);
        return isAtLo ? new(lo, hi - lo, isTail: false) : new(hi, lo - hi, isTail: false);
    }

    public double At(double depth) => origin + OffsetAt(depth);

    /// <summary>The rest of the way, from a depth on.</summary>
    public PowerEnd From(double depth) => new(origin, OffsetAt(depth), isTail);

    /// <summary>The rate at which the mass under a line falls with depth.</summary>
    public double Decay(double slope) => -(slope + Direction);

    public double LogMass(double height, double slope)
    {
        if (height == -Infinity) return height;
        double decay = Decay(slope);
        return decay > LeastDecay ? height + Elementary.Log(Math.Abs(offset)) - Elementary.Log(decay) : Infinity;
    }

    /// <summary>The depth up to which a kernel can be evaluated at x.</summary>
    public double ResolvedDepth(in Axis axis)
    {
        double nearest = Math.Max(NearestShare * Math.Abs(origin), 1 / FarthestEvaluated);
        double limit = isTail ? Math.Min(axis.Reach, FarthestEvaluated) : nearest;
        return Math.Max(0, Direction * (Elementary.Log(limit) - Elementary.Log(Math.Abs(offset))));
    }

    private double OffsetAt(double depth) => offset * Elementary.Exp(Direction * depth);
}
