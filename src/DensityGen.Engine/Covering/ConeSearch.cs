using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Branch and bound over coupled coordinates, some of them unbounded. Such a coordinate is origin + scale × reach ×
/// direction, with the directions in a cube. Space is tiled by boxes, and by cones: all that lies beyond some reach, in
/// a part of one face of that cube. A cone is bounded as a <see cref="Series"/> in 1 / reach.
/// </summary>
internal sealed class ConeSearch
{
    // Tunes: the reach of the first box, and the factor by which a cone is pushed outward, up to a limit.
    private const double Growth = 4, FarthestReach = 1e60;

    // Tunes: so many brief searches take the steps of a full one.
    private const int BriefSearches = 12;

    private readonly IntervalEvaluator evaluator;
    private readonly int[] axes, open;
    private readonly Interval[] support, directions;
    private readonly double[] origins, scales, swings, where;
    private readonly MaxHeap<Region> regions = new();
    private double reached = -Infinity;

    /// <param name="evaluator">The expression.</param>
    /// <param name="axes">The coordinates on which it depends.</param>
    /// <param name="support">Where to bound it.</param>
    /// <param name="centres">A typical value of each coordinate.</param>
    /// <param name="scales">A typical spread of each.</param>
    /// <param name="where">Gets those coordinates of the highest point that is found.</param>
    public ConeSearch(
        IntervalEvaluator evaluator, int[] axes, Interval[] support, double[] centres, double[] scales, double[] where)
    {
        (this.evaluator, this.axes, this.support, this.scales, this.where) = (evaluator, axes, support, scales, where);
        open = [.. axes.Where(axis => !support[axis].IsBounded)];
        swings = new double[support.Length];
        origins = [.. support.Select(Origin)];
        directions = [.. support.Select(Directions)];

        double Origin(Interval side, int axis) =>
            IsFinite(side.Lo) ? side.Lo : IsFinite(side.Hi) ? side.Hi : centres[axis];

        // A bounded coordinate stands for itself.
        Interval Directions(Interval side, int axis)
        {
            if (open.Contains(axis)) return new(IsFinite(side.Lo) ? 0 : -1, IsFinite(side.Hi) ? 0 : 1);
            return axes.Contains(axis) ? side : centres[axis];
        }
    }

    /// <param name="ceiling">A bound that is already known.</param>
    /// <param name="isBrief">Whether it is one of several searches, which share a budget.</param>
    /// <param name="cancellation">Ends the search.</param>
    public (double Upper, double Reached) Run(double ceiling, bool isBrief, CancellationToken cancellation)
    {
        AddBox(Stretch(directions, Growth));
        foreach (int axis in open)
        {
            foreach (double face in (double[])[-1, 1])
            {
                if (directions[axis].Contains(face)) AddCone(directions.With(axis, face), Growth, turn: 0);
            }
        }

        int steps = Limits.Steps(evaluator.Tape.Size * axes.Length) / (isBrief ? BriefSearches : 1);
        for (int step = 0; step < steps && Upper() > reached + Supremum.Promised; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (regions.Top.Reach > FarthestReach) break;
            Region highest = regions.Pop();
            if (highest.Reach > 0) SplitCone(highest);
            else Array.ForEach(highest.Sides.Halves(highest.Turn), AddBox);
        }
        return (Upper(), reached);

        double Upper() => Math.Min(regions.TopPriority, ceiling);
    }

    /// <summary>Halves each of its directions in turn, and then gives up its nearest part as a box.</summary>
    private void SplitCone(Region cone)
    {
        var (sides, reach, turn) = cone;
        int[] wide = [.. axes.Where(axis => sides[axis].Width > 0)];
        int choice = turn % (wide.Length + 1);
        if (choice < wide.Length)
        {
            foreach (Interval[] half in sides.Halves(wide[choice])) AddCone(half, reach, turn + 1);
            return;
        }
        AddBox(Stretch(sides, new(reach, Growth * reach)));
        AddCone(sides, Growth * reach, turn + 1);
    }

    /// <summary>The box that holds some directions at some reaches.</summary>
    private Interval[] Stretch(Interval[] sides, Interval reach)
    {
        Interval[] box = [.. sides];
        foreach (int axis in open)
        {
            Interval offset = scales[axis] * (reach * sides[axis]);
            box[axis] = (origins[axis] + offset).Clip(support[axis]);
        }
        return box;
    }

    private void AddBox(Interval[] box)
    {
        double upper = evaluator.EncloseTightly(box, swings).Hi;
        int widest = Boxes.AxisToSplit(swings, axis => box[axis].Width / scales[axis]);
        regions.Push(new(box, Reach: 0, widest), upper);
        if (upper <= reached) return;

        double certain = evaluator.EncloseAtMiddle(box).Lo;
        if (certain <= reached) return;
        reached = certain;
        foreach (int axis in axes) where[axis] = box[axis].Middle;
    }

    private void AddCone(Interval[] sides, double reach, int turn)
    {
        Series[] x = Array.ConvertAll(sides, side => (Series)side);
        foreach (int axis in open) x[axis] = origins[axis] + Series.Term(scales[axis] * (reach * sides[axis]), -1);
        double asBox = evaluator.Enclose(Stretch(sides, new(reach, Infinity))).Hi;
        double asSeries = SeriesEvaluator.Run(evaluator.Tape, x).Range.Hi;
        regions.Push(new(sides, reach, turn), Math.Min(asBox, asSeries));
    }

    /// <summary>
    /// A box, with no reach, and the axis to halve it on; or a cone's directions, and how often it was split.
    /// </summary>
    private readonly record struct Region(Interval[] Sides, double Reach, int Turn);
}
