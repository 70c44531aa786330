using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Bounds a curve out to infinity or in to a pole. With t = edge / s or t = edge × s, the curve is a
/// <see cref="Series"/> in s. For any slope, the range of (curve - slope × depth) gives two power laws that hold it;
/// the choice of slope decides only how tight they are.
/// </summary>
internal static class EndBounds
{
    // Tunes: a rate or a level that is known this closely is taken as exact, and so preferred.
    private const double ExactWidth = 1e-9;

    // Tunes: a slope must cut the log of the mass by this share. A tail far below any double ties whatever its slope,
    // and then the steepest, which is tried first, keeps its moments finite.
    private const double LeastGain = 1e-9;

    // Tunes: the decays that are tried where the curve is no power law.
    private static readonly double[] SteepDecays = [16, 4, 1, 0.1];

    /// <param name="tape">The curve, in the chart of the cell.</param>
    /// <param name="plain">An end cell, with the bounds that plain intervals give.</param>
    /// <param name="flat">Whether constant bounds are wanted.</param>
    public static Cell Of(Tape tape, in Cell plain, bool flat)
    {
        Series curve = SeriesEvaluator.Run(tape, Series.Term(plain.Edge, plain.IsTail ? -1 : 1));
        Cell best = plain.Linear(curve.Range.Clip(plain.Bounds));
        if (flat || best.Upper == -Infinity) return best;

        // A kernel that stays above some multiple of 1 / |t| has infinite mass.
        if (Level(curve, plain.CriticalSlope).Lo > -Infinity) return plain.Divergent();

        // Constant bounds on a tail have no finite mass, so it starts from a power law with no bounds.
        if (plain.IsTail) best = plain.Power(Interval.All, plain.CriticalSlope - 1);
        foreach (double slope in Slopes(curve, plain.CriticalSlope))
        {
            bool isConstant = slope == 0 && !plain.IsTail;
            if (!(slope < plain.CriticalSlope) || !IsFinite(slope) || isConstant) continue;
            Cell power = plain.Power(Level(curve, slope), slope);
            bool isLighter = power.LogUpperMass < best.LogUpperMass - LeastGain * Math.Abs(power.LogUpperMass);
            bool isExactAtLast = power.Gap < ExactWidth && best.Gap > ExactWidth;
            if (isLighter || isExactAtLast) best = power;
        }
        return best;
    }

    private static Interval Level(Series curve, double slope) => (curve - Series.Depth.Scale(slope)).Range;

    private static double[] Slopes(Series curve, double critical)
    {
        Interval rate = curve.Rate;
        if (!curve.WithoutRate.Grows && rate.Width < ExactWidth) return [rate.Middle];
        return [rate.Hi, (rate.Hi + critical) / 2, .. SteepDecays.Select(decay => critical - decay)];
    }
}
