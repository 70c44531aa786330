using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>The places at which a step or a branch of one coordinate alone changes. Tiles are cut there.</summary>
internal sealed class Knots
{
    private readonly Tape tape;
    private readonly int[] places;
    private readonly int axis;
    private readonly Effort effort;
    private readonly double[] point = new double[AnchoredTape.PointLength], values;
    private readonly Dictionary<Side, double?> found = [];

    private Knots(Expr[] steps, int axis, Effort effort)
    {
        Expr[] anchored = Array.ConvertAll(steps, step => step.Anchored(1 << axis));
        (tape, places) = Tape.OfSeveral(anchored);
        (this.axis, this.effort, values) = (axis, effort, new double[tape.Size]);
    }

    /// <summary>Null where the coordinate has none.</summary>
    public static Knots? Of(List<Expr> nodes, int axis, Effort effort)
    {
        IEnumerable<Expr> outcomes = nodes.Select(Outcome).OfType<Expr>();
        Expr[] steps = [.. outcomes.Where(outcome => outcome.Coordinates == 1 << axis).Distinct()];
        return steps.Length is 0 or > Limits.CostlyExpression ? null : new(steps, axis, effort);
    }

    /// <summary>A knot inside a side, near a given t; null if its ends and that t show none.</summary>
    public double? Near(Side side, double t)
    {
        if (!found.TryGetValue(side, out double? knot)) found[side] = knot = Search(side, t);
        return knot;
    }

    private static Expr? Outcome(Expr node) => node switch
    {
        { Op: Op.IfPositive } when (Choice)node.Value == Choice.Either => Algebra.IfPositive(node.Args[0], 1, 0),
        { Op: Op.Floor or Op.Rank } => node,
        { Op: Op.Rounded } when (Rounded)node.Value == Rounded.Round => node,
        { Op: Op.Rounded, Args: [var a, var b, _] } when (Rounded)node.Value == Rounded.Remainder =>
            Algebra.Floor(a, b),
        _ => null,
    };

    private double? Search(Side side, double t)
    {
        point[AnchoredTape.OriginOf(axis)] = side.Origin;
        Interval inner = TileRanges.Inner(side);
        double[] own = [.. OutcomesAt(t)];
        double? above = IsSame(inner.Hi) ? null : Doubles.Least(t, inner.Hi, x => !IsSame(x));
        double? below = IsSame(inner.Lo) ? null : Doubles.Least(inner.Lo, t, IsSame);
        return above is null || t - below < above - t ? below : above;

        bool IsSame(double x) => OutcomesAt(x).SequenceEqual(own);
    }

    private IEnumerable<double> OutcomesAt(double t)
    {
        effort.AtPoint(tape.Size);
        point[axis] = t;
        PointEvaluator.Run(tape, point, values);
        return places.Select(place => values[place]);
    }
}
