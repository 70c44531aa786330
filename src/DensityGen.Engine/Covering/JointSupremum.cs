using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>A proven bound on an expression of several coordinates, and a value that it certainly reaches.</summary>
internal sealed class JointSupremum(Interval[] support, double[] centres, double[] scales, CancellationToken cancellation)
{
    private const double Tolerance = 5e-4;

    public double Upper { get; private set; }

    public double Reached { get; private set; }

    public double[] Where { get; } = (double[])centres.Clone();

    /// <summary>Terms that share no coordinate are bounded apart, so a product of eight factors costs eight small searches.</summary>
    public JointSupremum Of(Expr e)
    {
        Upper = Reached = Algebra.ConstantTerm(e);
        List<int> groups = [];
        foreach (var (term, _) in Algebra.Terms(e))
        {
            int joined = groups.Where(group => (group & term.Coordinates) != 0).Aggregate(term.Coordinates, (a, b) => a | b);
            groups.RemoveAll(group => (group & joined) != 0 || group == joined);
            groups.Add(joined);
        }
        foreach (int group in groups)
        {
            Expr part = Algebra.TermsOf(e, coordinates => (coordinates & group) != 0 || coordinates == group);
            int[] axes = [.. Enumerable.Range(0, support.Length).Where(axis => (group >> axis & 1) != 0)];
            var (upper, reached) = axes is [var only] ? Along(part, only) : Across(part, axes);
            (Upper, Reached) = (((Interval)Upper + upper).Hi, Reached + reached);
        }
        return this;
    }

    private (double Upper, double Reached) Along(Expr e, int axis)
    {
        Expr alone = Rewriter.Substitute(e, variable => Expr.Variable(0, variable.Value));
        var search = Supremum.Of(ProvenCurve.Of(alone, support[axis].Lo, support[axis].Hi), [], 1e-6, cancellation);
        Where[axis] = search.Where;
        return (search.Upper + search.Curve.Offset, search.Reached + search.Curve.Offset);
    }

    /// <summary>A bound that holds along the axes too, where no cone is narrow enough: each coordinate's own terms, plus the range of the rest.</summary>
    private double TermByTerm(Expr e, int[] axes)
    {
        Interval upper = new IntervalEvaluator(Tape.Of(Algebra.TermsOf(e, coordinates => !axes.Any(axis => coordinates == 1 << axis)))).Enclose(support);
        foreach (int axis in axes.TakeWhile(_ => upper.Hi < Infinity)) upper += Along(Algebra.TermsOf(e, coordinates => coordinates == 1 << axis), axis).Upper;
        return upper.Hi;
    }

    private (double Upper, double Reached) Across(Expr e, int[] axes)
    {
        var evaluator = new IntervalEvaluator(Tape.Of(e));
        Interval ofQuadratic = QuadraticForm.Maximum(e, evaluator, axes, centres, scales);
        int[] open = [.. axes.Where(axis => !support[axis].IsBounded)];
        if (ofQuadratic.IsBounded && axes.All(axis => support[axis].Lo == -Infinity && support[axis].Hi == Infinity)) return (ofQuadratic.Hi, ofQuadratic.Lo);

        // An open coordinate is origin + scale × reach × direction. A region is a box, or everything beyond one face of the directions' cube.
        double[] origins = [.. support.Select((side, axis) => IsFinite(side.Lo) ? side.Lo : IsFinite(side.Hi) ? side.Hi : centres[axis])], swings = new double[support.Length];
        Interval[] directions = [.. support.Select((side, axis) => open.Contains(axis) ? new(IsFinite(side.Lo) ? 0 : -1, IsFinite(side.Hi) ? 0 : 1) : axes.Contains(axis) ? side : centres[axis])];
        var regions = new MaxHeap<(Interval[] Sides, double Reach, int Turn)>();
        double reached = -Infinity, ceiling = Math.Min(ofQuadratic.Hi, TermByTerm(e, axes));
        AddBox(Stretch(directions, 4));
        foreach (int axis in open)
        {
            foreach (double face in ((double[])[-1, 1]).Where(directions[axis].Contains)) AddCone(directions.With(axis, face), 4, 0);
        }
        for (int steps = Limits.Steps(evaluator.Tape.Size * axes.Length); steps > 0 && Math.Min(regions.TopPriority, ceiling) > reached + Tolerance; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (regions.Top.Reach > 1e60) break;
            var (sides, reach, turn) = regions.Pop();
            int[] choices = [.. axes.Where(axis => sides[axis].Width > 0)];
            if (reach > 0 && turn % (choices.Length + 1) == choices.Length)
            {
                AddBox(Stretch(sides, new(reach, 4 * reach)));
                AddCone(sides, 4 * reach, turn + 1);
                continue;
            }
            int split = reach > 0 ? choices[turn % (choices.Length + 1)] : turn;
            foreach (Interval half in (Interval[])[new(sides[split].Lo, sides[split].Middle), new(sides[split].Middle, sides[split].Hi)])
            {
                if (reach > 0) AddCone(sides.With(split, half), reach, turn + 1);
                else AddBox(sides.With(split, half));
            }
        }
        return (Math.Min(regions.TopPriority, ceiling), reached);

        Interval[] Stretch(Interval[] sides, Interval reach) =>
            [.. sides.Select((side, axis) => open.Contains(axis) ? (origins[axis] + scales[axis] * (reach * side)).Clip(support[axis]) : side)];

        void AddBox(Interval[] box)
        {
            double upper = evaluator.EncloseTightly(box, swings).Hi;
            regions.Push((box, 0, Boxes.AxisToSplit(swings, axis => box[axis].Width / scales[axis])), upper);
            if (upper <= reached || evaluator.Enclose(Array.ConvertAll(box, side => (Interval)side.Middle)).Lo is var value && value <= reached) return;
            reached = value;
            foreach (int axis in axes) Where[axis] = box[axis].Middle;
        }

        void AddCone(Interval[] sides, double reach, int turn)
        {
            Series[] x = [.. sides.Select((side, axis) => open.Contains(axis) ? origins[axis] + Series.Term(scales[axis] * (reach * side), -1) : side)];
            double upper = Math.Min(evaluator.Enclose(Stretch(sides, new(reach, Infinity))).Hi, SeriesEvaluator.Run(evaluator.Tape, x).Range.Hi);
            regions.Push((sides, reach, turn), upper);
        }
    }
}
