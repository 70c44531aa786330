using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>
/// Shows by intervals what the build could not show for these parameters. What it cannot show is left to an instance,
/// which finds the witness and words the error.
/// </summary>
internal static class ParameterChecks
{
    // Tunes: the splits of one check. They bound its recursion too.
    private const int MostSplits = 400;

    // Guards: a quantile may pass an end, or fall across a stretch of u this narrow, by that share of its quartiles'
    // distance and so many doubles.
    private const double NarrowestStep = 1e-12, SpreadSlack = 1e-9;
    private const int ValueUlps = 64;

    public static bool HasNoFault<T>(T faults, Axis axis) where T : struct, IFormula
    {
        var evaluator = new Evaluator<T>(faults);
        Interval points = axis.IsDiscrete ? axis.Support.Clip(Interval.PlusOrMinus(axis.Reach)) : axis.Support;
        int splits = MostSplits;
        return HasNoFault(ref evaluator, new(points.Lo - axis.Margin, points.Hi + axis.Margin), axis, ref splits);
    }

    public static bool Rises<T>(T quantile, Interval support) where T : struct, IFormula
    {
        var evaluator = new Evaluator<T>(quantile);
        Interval uniforms = Problem.Uniforms;
        double least = evaluator.Value(uniforms.Lo), most = evaluator.Value(uniforms.Hi);
        double slack = SpreadSlack * (evaluator.Value(0.75) - evaluator.Value(0.25));
        Interval allowed = support.Widened(ValueUlps) + Interval.PlusOrMinus(Math.Abs(slack));
        bool isInside = double.IsFinite(most - least) && allowed.Contains(least) && allowed.Contains(most);
        int splits = MostSplits;
        return isInside && least < most && Rises(ref evaluator, uniforms, slack, ref splits);
    }

    private static bool HasNoFault<T>(ref Evaluator<T> faults, Stretch stretch, in Axis axis, ref int splits)
        where T : struct, IFormula
    {
        Interval points = stretch.Points(axis), found = faults.At(points);
        if (found.Hi <= 0) return true;
        if (found.Lo > 0 || --splits < 0) return false;
        bool isOneTail = stretch.IsTail && !points.Contains(0);
        if (isOneTail && faults.Along(PowerEnd.Of(points.Lo, points.Hi, false).Variable).Range.Hi <= 0) return true;

        // Within rounding of a zero, a fault cannot be told from none.
        bool isSliver = Doubles.AreWithin(points.Lo, points.Hi, FaultSearch.RoundingUlps);
        if (isSliver || !stretch.TrySplit(axis, out Stretch left, out Stretch right))
        {
            return !axis.IsDiscrete && !stretch.IsTail;
        }
        return HasNoFault(ref faults, left, axis, ref splits) && HasNoFault(ref faults, right, axis, ref splits);
    }

    private static bool Rises<T>(ref Evaluator<T> quantile, Interval u, double slack, ref int splits)
        where T : struct, IFormula
    {
        Interval slope = quantile.WithSlope(u).Slope;
        if (slope.Lo >= 0) return true;
        if (slope.Hi < 0 || --splits < 0) return false;
        if (u.Width < NarrowestStep)
        {
            return quantile.Value(u.Hi) >= Doubles.Step(quantile.Value(u.Lo), -ValueUlps) - slack;
        }
        return Rises(ref quantile, new(u.Lo, u.Middle), slack, ref splits)
            && Rises(ref quantile, new(u.Middle, u.Hi), slack, ref splits);
    }
}
