using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// Encloses a tape, and its derivative, over a box. It keeps scratch space, so it belongs to one thread.
/// </summary>
/// <remarks>
/// The centred form is the mean value theorem: on a box X with the middle m, f(X) lies in f(m) + f′(X) (X - m).
/// </remarks>
internal sealed class IntervalEvaluator(Tape tape)
{
    // Tunes: the centred form of a sum is worked out only if it may cut the width to this share.
    private const double WorthNarrowing = 0.75;

    private Interval[]? slopes, middles;
    private double[]? atPoint;

    public Tape Tape => tape;

    /// <summary>The range of each step over the box last enclosed.</summary>
    public Interval[] Values { get; } = new Interval[tape.Size];

    public static IntervalEvaluator Of(Expr e) => new(Tape.Of(e));

    public Interval Enclose(ReadOnlySpan<Interval> box) => Enclose(box, Values);

    /// <summary>The exact value at a point.</summary>
    public Interval EncloseAt(double[] point) => Enclose(Array.ConvertAll(point, x => (Interval)x));

    public Interval EncloseAtMiddle(Interval[] box) => Enclose(Array.ConvertAll(box, side => (Interval)side.Middle));

    /// <summary>
    /// The rounding error at a point: its enclosure, with each step taken as <see cref="PointEvaluator"/> takes it.
    /// </summary>
    public Interval EncloseRounding(params double[] point)
    {
        Instruction[] steps = tape.Steps;
        Interval[] values = Values;
        Interval[] box = Array.ConvertAll(point, x => (Interval)x);
        double[] computed = atPoint ??= new double[steps.Length];
        PointEvaluator.Run(tape, point, computed);
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            values[i] = step.Op switch
            {
                Op.IfPositive => values[computed[step.A] > 0 ? step.B : step.C],
                _ when step.Op.IsStepwise() => computed[i],
                _ => IntervalRules.Value(step, values, box, tape.Tables),
            };
        }
        return values[steps.Length - 1];
    }

    /// <summary>
    /// The derivative along one coordinate, over the box last enclosed. It is unbounded where there may be a jump.
    /// </summary>
    public Interval Slope(int coordinate)
    {
        Instruction[] steps = tape.Steps;
        slopes ??= new Interval[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            slopes[i] = IntervalRules.Slope(steps[i], Values[i], Values, slopes, coordinate);
        }
        return slopes[steps.Length - 1];
    }

    /// <summary>
    /// The range and the slope on a bounded stretch of one coordinate, and the value at its middle. Every sum on the
    /// way is narrowed by its centred form, so that terms which nearly cancel, as in sin x - x cos x, do not swamp it.
    /// </summary>
    public (Interval Range, Interval Slope, Interval AtMiddle) EncloseAroundMiddle(Interval x)
    {
        Instruction[] steps = tape.Steps;
        Interval[] values = Values;
        slopes ??= new Interval[steps.Length];
        middles ??= new Interval[steps.Length];
        Interval atMiddle = Enclose([x.Middle], middles);
        Interval offset = x - x.Middle;
        ReadOnlySpan<Interval> box = [x];
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            Interval range = values[i] = IntervalRules.Value(step, values, box, tape.Tables);
            Interval slope = slopes[i] = IntervalRules.Slope(step, range, values, slopes, coordinate: 0);
            bool mayNarrow = step.Op == Op.Sum && slope.Magnitude * offset.Width < WorthNarrowing * range.Width;
            if (mayNarrow && middles[i].IsBounded) values[i] = range.Clip(middles[i] + slope * offset);
        }
        return (values[steps.Length - 1], slopes[steps.Length - 1], atMiddle);
    }

    /// <summary>
    /// The plain range, narrowed by the centred form. <paramref name="swings"/> gets how much each coordinate can move
    /// the value.
    /// </summary>
    public Interval EncloseTightly(Interval[] box, Span<double> swings)
    {
        Interval range = Enclose(box), change = 0;
        for (int axis = 0; axis < box.Length; axis++)
        {
            Interval swing = box[axis].IsBounded ? Slope(axis) * (box[axis] - box[axis].Middle) : Interval.All;
            swings[axis] = swing.Width;
            change += swing;
        }
        return change.IsBounded && range.Hi > -Infinity ? range.Clip(EncloseAtMiddle(box) + change) : range;
    }

    private Interval Enclose(ReadOnlySpan<Interval> box, Interval[] values)
    {
        Instruction[] steps = tape.Steps;
        for (int i = 0; i < steps.Length; i++) values[i] = IntervalRules.Value(steps[i], values, box, tape.Tables);
        return values[steps.Length - 1];
    }
}
