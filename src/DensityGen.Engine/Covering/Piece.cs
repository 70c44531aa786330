using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>Encloses a log kernel, with no heap.</summary>
internal interface IEnclosing
{
    /// <summary>Its range on a bounded set of points, given its value at one of them.</summary>
    Interval Over(Interval points, double middle, Interval atMiddle);

    Interval At(Interval point);

    Asymptote Along(in Asymptote x);
}

/// <summary>Which edges of a piece may be poles.</summary>
[Flags]
internal enum Poles : byte
{
    None = 0,
    AtLo = 1,
    AtHi = 2,
}

/// <summary>A stretch with a proven bound on a log kernel: a level, or a power law toward infinity or a pole.</summary>
internal struct Piece
{
    public Stretch Stretch;
    public Poles Poles;

    /// <summary>The bounds; for a power law, the upper one at depth 0.</summary>
    public double Lower, Upper;

    /// <summary>A power law's slope in depth, and else NaN.</summary>
    public double Slope;

    /// <summary>The log of the mass under the upper bound, and the kernel at the middle.</summary>
    public double LogMass, AtMiddle;

    /// <summary>The share of that mass on which rounding leaves open whether a draw is accepted.</summary>
    public double Doubt;

    /// <summary>The mass, on a scale that the owner chooses.</summary>
    public double Weight;

    // Tunes: a smaller doubt is not worth computing, since all of them together stay far below the limit.
    private const double NegligibleDoubt = Limits.BoundedNoise / 100;

    // Guards: lines that part by no more in their slopes stay together over the range of the doubles.
    private const double SameSlope = 1e-11;

    public readonly bool IsPowerLaw => !double.IsNaN(Slope);

    public readonly PowerEnd End => PowerEnd.Of(Stretch.Lo, Stretch.Hi, isAtLo: Poles == Poles.AtLo);

    /// <summary>Sets the bounds, once the stretch and the poles are set.</summary>
    public void Bound<T>(ref T kernel, in Axis axis) where T : struct, IEnclosing
    {
        (Lower, Slope, AtMiddle, Doubt) = (-Infinity, double.NaN, double.NaN, 0);
        if (!Stretch.IsTail) BoundByLevel(ref kernel, axis);
        bool needsPowerLaw = Stretch.IsTail || (Upper == Infinity && Poles is Poles.AtLo or Poles.AtHi);
        if (needsPowerLaw) BoundByPowerLaw(ref kernel, axis);
        if (double.IsNaN(LogMass)) LogMass = Infinity;
    }

    private void BoundByLevel<T>(ref T kernel, in Axis axis) where T : struct, IEnclosing
    {
        Interval points = Stretch.Points(axis);
        double middle = axis.Point(points.Middle);

        // A real is rounded when it is drawn, which counts as noise too.
        Interval atMiddle = kernel.At(axis.IsDiscrete ? middle : Interval.Around(middle));
        Interval bounds = kernel.Over(points, middle, atMiddle);
        (Lower, Upper, AtMiddle) = (bounds.Lo, bounds.Hi, atMiddle.Hi);
        LogMass = Upper + Elementary.Log(Stretch.Hi - Stretch.Lo);
        if (!(atMiddle.Width > NegligibleDoubt) || !IsFinite(Upper)) return;
        Doubt = Math.Min(1, atMiddle.Width) * Elementary.Exp(Math.Min(0, atMiddle.Hi - Upper));
    }

    private void BoundByPowerLaw<T>(ref T kernel, in Axis axis) where T : struct, IEnclosing
    {
        Interval points = Stretch.Points(axis);
        PowerEnd end = End;
        PowerEnd ofPoints = PowerEnd.Of(points.Lo, points.Hi, isAtLo: Poles == Poles.AtLo);
        (Upper, Slope) = kernel.Along(ofPoints.Variable).UpperLine;
        (Lower, AtMiddle, Doubt) = (-Infinity, double.NaN, 0);
        Slope = Math.Max(Slope, -Farthest);

        // The line must lie above an integer on the whole of its unit, which ends this much deeper.
        if (axis.IsDiscrete) Upper -= Slope * Elementary.Log1p(1 / Math.Abs(Stretch.Edge));
        LogMass = end.LogMass(Upper, Slope);
        if (IsFinite(LogMass)) Doubt = DoubtBeyondEvaluation(ref kernel, axis, end);
    }

    /// <summary>Where x has too few digits the lines alone must decide, and integers cannot be drawn at all.</summary>
    private readonly double DoubtBeyondEvaluation<T>(ref T kernel, in Axis axis, in PowerEnd end)
        where T : struct, IEnclosing
    {
        double depth = end.ResolvedDepth(axis);
        double share = Elementary.Exp(-end.Decay(Slope) * depth);
        if (axis.IsDiscrete) return share * (Limits.BoundedNoise / Axis.MostBeyondReach);
        if (share < NegligibleDoubt) return 0;

        Asymptote beyond = kernel.Along(end.From(depth).Variable);
        var (upper, upperSlope) = beyond.UpperLine;
        var (lower, lowerSlope) = beyond.LowerLine;
        bool areParallel = upperSlope - lowerSlope <= SameSlope && upper - lower < 1;
        return areParallel ? share * (upper - lower) : share;
    }
}
