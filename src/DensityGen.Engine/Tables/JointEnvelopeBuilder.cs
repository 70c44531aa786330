using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>Covers a kernel of a few bounded coordinates with boxes, halving the one with the most undecided volume.</summary>
internal static class JointEnvelopeBuilder
{
    public const int MostCoordinates = 4;

    public static JointEnvelope Build(Expr logKernel, Interval[] support, CancellationToken cancellation)
    {
        var evaluator = new IntervalEvaluator(Tape.Of(logKernel));
        var open = new MaxHeap<(BoundedBox Box, int Axis)>();
        double[] swings = new double[support.Length];
        Add(support);
        int steps = Limits.Steps(evaluator.Tape.Size * support.Length, most: 2 * Limits.Cells);
        for (int step = 0, nextCheck = 0; step < steps && open.TopPriority > -Infinity; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step >= nextCheck)
            {
                // Past a few thousand boxes, a looser cover costs less than the cache misses of a tighter one.
                if (LogMass(upper: true) - LogMass(upper: false) < (step < 2_000 ? 0.15 : step < 8_000 ? 1 : 2)) break;
                nextCheck = step + 8 + open.Count / 4;
            }
            var (box, axis) = open.Top;
            Interval side = box.Sides[axis];
            if (AreWithin(side.Lo, side.Hi, 8) || side.Width < 1e-60 * support[axis].Width) break;
            open.Pop();
            Add(box.Sides.With(axis, new(side.Lo, side.Middle)));
            Add(box.Sides.With(axis, new(side.Middle, side.Hi)));
        }
        if (open.Count == 0) throw DensityException.ZeroMass(Boxes.Describe(support));
        double logVolume = LogMass(upper: true);
        if (!(logVolume - LogMass(upper: false) < 12))
        {
            throw DensityException.Unresolved(Boxes.Describe(open.Top.Box.Sides), logVolume == Infinity ? "no box covers it, as at a pole" : $"{Show.Count(open.Count)} boxes do not find it");
        }
        BoundedBox[] boxes = [.. open.Items.Select(item => item.Box)];
        return new(boxes, new MassTable(Array.ConvertAll(boxes, box => Elementary.Exp(box.Bounds.Hi + box.LogVolume - logVolume))), evaluator.Tape, logVolume);

        double LogMass(bool upper) => LogSum.Of(open.Items.Select(item => (upper ? item.Box.Bounds.Hi : item.Box.Bounds.Lo) + item.Box.LogVolume));

        void Add(Interval[] sides)
        {
            var box = new BoundedBox(sides, evaluator.EncloseTightly(sides, swings));
            if (box.Bounds.Hi == -Infinity) return;
            int axis = Boxes.AxisToSplit(swings, i => sides[i].Width / support[i].Width);
            open.Push((box, axis), box.Bounds.Hi == Infinity ? Infinity : box.Bounds.Hi + box.LogVolume + Elementary.Log(-Elementary.Expm1(-box.Bounds.Width)));
        }
    }
}
