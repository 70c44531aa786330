using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>Encloses every step of a tape over a tile. It keeps scratch space, so it belongs to one thread.</summary>
/// <remarks>
/// A knot belongs to neither side: steps and branches are settled without the tile's faces, and all else with them.
/// </remarks>
internal sealed class TileRanges
{
    // Guards: a knot may move by so many doubles, which is more than the rounding of a function that leads to it.
    private const int FaceUlps = 16;

    // Tunes: what reading one row of a table costs, in instructions.
    private const double CostOfRow = 0.5;

    private readonly Tape tape;
    private readonly Effort effort;
    private readonly int[] sideOfAxis;
    private readonly LogSizes sizes;
    private readonly Interval[]? inner;

    public TileRanges(Tape tape, int[] axes, Effort effort)
    {
        (this.tape, this.effort) = (tape, effort);
        sideOfAxis = [.. Enumerable.Range(0, axes.Max() + 1).Select(axis => Array.IndexOf(axes, axis))];
        Values = new Interval[tape.Size];
        sizes = new(tape, Values, effort);
        inner = Array.Exists(tape.Steps, step => step.Op.IsStepwise()) ? new Interval[tape.Size] : null;
    }

    public Tape Tape => tape;

    public Interval[] Values { get; }

    /// <summary>Whether a look-up takes several values on the tile.</summary>
    public bool HasOpenLookUp { get; private set; }

    /// <summary>The range of t without its faces.</summary>
    public static Interval Inner(Side side) => side.Closed.Widened(-FaceUlps) is var inner && inner.Lo <= inner.Hi
        ? inner
        : TapeFolder.Inner(side.Closed);

    /// <summary>The place of a variable's coordinate among a tile's sides.</summary>
    public int SideOf(in Instruction variable) => sideOfAxis[variable.A];

    /// <summary>The side that a branch takes on the whole tile; null if it may take either.</summary>
    public int? Taken(in Instruction branch) => (inner ?? Values)[branch.A] switch
    {
        { Lo: > 0 } => branch.B,
        { Hi: <= 0 } => branch.C,
        _ => null,
    };

    public Interval Enclose(Side[] sides)
    {
        HasOpenLookUp = false;
        if (inner is not null) SettleSteps(sides, inner);
        effort.OnIntervals(tape.Cost);
        sizes.Forget();
        Instruction[] steps = tape.Steps;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            Values[i] = step.Op switch
            {
                Op.Variable => Shifted(sides[SideOf(step)], step.K),
                Op.IfPositive when Taken(step) is { } side => Values[side],
                _ when step.Op.IsStepwise() => inner![i],
                _ => IntervalRules.Value(step, Values, default, tape.Tables),
            };
            if (step.Op != Op.Sum || !Values[i].IsBounded) sizes.Narrow(i);
        }
        return Values[steps.Length - 1];
    }

    /// <summary>How many entries of tables the look-ups span on a tile, in rows and columns together.</summary>
    public double EntriesSpanned(Side[] sides)
    {
        Enclose(sides);
        return tape.Steps.Where(step => step.Op == Op.Element).Sum(step =>
            Math.Min(Values[step.A].Width + Values[step.B].Width, tape.Tables[(int)step.K].Values.Length));
    }

    private static Interval Shifted(Side side, double offset) =>
        side.Origin + offset is var shift && shift == 0 ? side.Range : side.Range + shift;

    /// <summary>Rounding keeps order, so the corners give the least and greatest value that a draw computes.</summary>
    private static Interval? AsComputed(in Instruction step, Interval[] values)
    {
        Interval a = values[step.A], b = values[step.B];
        double lo, hi;
        if (step.Op == Op.Scale) (lo, hi) = (step.K * a.Lo, step.K * a.Hi);
        else if (step.Op == Op.Sum && step.K > 0) (lo, hi) = (a.Lo + step.K * b.Lo, a.Hi + step.K * b.Hi);
        else if (step.Op == Op.Sum) (lo, hi) = (a.Lo + step.K * b.Hi, a.Hi + step.K * b.Lo);
        else return null;
        return Doubles.IsFinite(lo) && Doubles.IsFinite(hi) ? Interval.Between(lo, hi) : null;
    }

    private void SettleSteps(Side[] sides, Interval[] values)
    {
        effort.OnIntervals(tape.Cost);
        Instruction[] steps = tape.Steps;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            if (step.Op == Op.Variable)
            {
                Side side = sides[SideOf(step)];
                Interval t = Inner(side);
                values[i] = new(side.Origin + step.K + t.Lo, side.Origin + step.K + t.Hi);
                continue;
            }
            values[i] = AsComputed(step, values) ?? IntervalRules.Value(step, values, default, tape.Tables);
            if (step.Op != Op.Element) continue;
            HasOpenLookUp |= !values[i].IsPoint;
            effort.Spend((long)(CostOfRow * Math.Min(values[step.B].Width, tape.Tables[(int)step.K].Rows)));
        }
    }
}
