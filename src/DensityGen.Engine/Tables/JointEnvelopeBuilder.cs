using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>
/// Covers a kernel of a few bounded coordinates with boxes, halving the one with the most undecided volume. The boxes
/// tile the support at every step, so where it stops decides speed alone.
/// </summary>
internal sealed class JointEnvelopeBuilder
{
    /// <summary>Tunes: in more coordinates, boxes would accept next to nothing.</summary>
    public const int MostCoordinates = 4;

    // Tunes: the log of the upper volume over the lower that is aimed for. Past a few thousand boxes, a looser cover
    // costs less than the cache misses of a tighter one.
    private const int FewBoxes = 2_000, ManyBoxes = 8_000, MostBoxes = 2 * Limits.Cells;
    private const double GoalForFew = 0.15, GoalForSome = 1, GoalForMany = 2;

    // Guards: a looser cover is refused, since a draw could run past the sampler's limit of attempts.
    private const double LoosestCover = 12;

    // Tunes: the volumes are summed again after so many steps, and one more for so many boxes.
    private const int LeastStepsBetweenSums = 8, BoxesPerStep = 4;

    // Tunes: halving stops at a side of so few doubles, or of this share of the support's. What is left is then refused
    // if it is too loose.
    private const int LeastSideUlps = 8;
    private const double LeastSide = 1e-60;

    private readonly IntervalEvaluator evaluator;
    private readonly Interval[] support;
    private readonly double[] swings;
    private readonly MaxHeap<(BoundedBox Box, int Axis)> open = new();

    private JointEnvelopeBuilder(Expr logKernel, Interval[] support) =>
        (evaluator, this.support, swings) = (IntervalEvaluator.Of(logKernel), support, new double[support.Length]);

    private double LogUpperMass => LogSum.Of(open.Items.Select(item => item.Box.Bounds.Hi + item.Box.LogVolume));

    private double LogLowerMass => LogSum.Of(open.Items.Select(item => item.Box.Bounds.Lo + item.Box.LogVolume));

    public static JointEnvelope Build(Expr logKernel, Interval[] support, CancellationToken cancellation)
    {
        var builder = new JointEnvelopeBuilder(logKernel, support);
        builder.Refine(cancellation);
        return builder.Finish();
    }

    private static double Goal(int step) => step switch
    {
        < FewBoxes => GoalForFew,
        < ManyBoxes => GoalForSome,
        _ => GoalForMany,
    };

    private void Refine(CancellationToken cancellation)
    {
        Add(support);
        int steps = Limits.Steps(evaluator.Tape.Size * support.Length, MostBoxes);
        int nextSum = 0;
        for (int step = 0; step < steps && open.TopPriority > -Infinity; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step >= nextSum)
            {
                if (LogUpperMass - LogLowerMass < Goal(step)) break;
                nextSum = step + LeastStepsBetweenSums + open.Count / BoxesPerStep;
            }
            var (box, axis) = open.Top;
            Interval side = box.Sides[axis];
            if (AreWithin(side.Lo, side.Hi, LeastSideUlps) || side.Width < LeastSide * support[axis].Width) break;
            open.Pop();
            foreach (Interval[] half in box.Sides.Halves(axis)) Add(half);
        }
    }

    private JointEnvelope Finish()
    {
        if (open.Count == 0) throw DensityException.ZeroMass(Boxes.Describe(support));
        double logMass = LogUpperMass;
        if (!(logMass - LogLowerMass < LoosestCover))
        {
            string cause = logMass == Infinity
                ? "no box covers it, as at a pole"
                : $"{Show.Count(open.Count)} boxes do not find it";
            throw DensityException.Unresolved(Boxes.Describe(open.Top.Box.Sides), cause);
        }
        BoundedBox[] boxes = [.. open.Items.Select(item => item.Box)];
        double[] shares = Array.ConvertAll(boxes, box => Elementary.Exp(box.Bounds.Hi + box.LogVolume - logMass));
        return new(boxes, new MassTable(shares), evaluator.Tape, logMass);
    }

    private void Add(Interval[] sides)
    {
        Interval bounds = evaluator.EncloseTightly(sides, swings);
        if (bounds.Hi == -Infinity) return;
        var box = new BoundedBox(sides, bounds);
        int axis = Boxes.AxisToSplit(swings, i => sides[i].Width / support[i].Width);
        double logUndecided = bounds.Hi + box.LogVolume + Elementary.Log(-Elementary.Expm1(-bounds.Width));
        open.Push((box, axis), bounds.Hi == Infinity ? Infinity : logUndecided);
    }
}
