using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Maps a coordinate whose ends move with the others to a fixed range, as x = low + (high - low) u. A simplex or an
/// ordering becomes a box, and a pole on one of its faces becomes a factor in u.
/// </summary>
internal static class Unfolding
{
    /// <summary>Null if no condition is a line in some coordinate. The last such coordinate goes first.</summary>
    public static Summand? Change(Summand summand) => summand.OpenAxes
        .Where(axis => !Axes.Has(summand.Replaced, axis))
        .Where(axis => summand.Conditions.Any(test => test.Couples() && test.Uses(axis)))
        .Where(axis => !summand.Conditions.Any(test => test.Uses(axis) && EndOf(test, axis) is null))
        .OrderBy(axis => summand.Conditions.Count(test => test.Uses(axis)))
        .ThenByDescending(axis => axis)
        .Select(axis => Along(summand, axis))
        .FirstOrDefault();

    private static Line? EndOf(Expr condition, int axis) =>
        Line.Of(condition, axis) is { Slope.IsConstant: true, Slope.Value: not 0 } line ? line : null;

    private static Summand Along(Summand summand, int axis)
    {
        List<Expr> conditions = [.. summand.Conditions];
        Expr? low = TakeEnd(summand, axis, conditions, inward: 1);
        Expr? high = TakeEnd(summand, axis, conditions, inward: -1);
        Expr u = Expr.Variable(axis);
        bool hasTwoEnds = low is not null && high is not null;
        Expr width = hasTwoEnds ? high! - low! : 1;
        Expr pastLow = width * u, shortOfHigh = hasTwoEnds ? width * (1 - u) : u;

        var x = new Expr?[summand.Box.Length];
        x[axis] = low is null ? high! - u : low + pastLow;
        Summand changed = (summand with { Conditions = [.. conditions, width] })
            .Changed(Axes.Substitution(x, (node, _) => FromEnd(node)), 1 << axis, Log(Abs(width)));
        return changed with { Box = summand.Box.With(axis, new(0, hasTwoEnds ? 1 : Doubles.Infinity)) };

        // A distance from an end becomes a product, which does not cancel there.
        Expr? FromEnd(Expr node)
        {
            if (node.Op is not (Op.Sum or Op.Variable) || EndOf(node, axis) is not { } line) return null;
            if (low is not null && (line.Root - low).Is(0)) return line.Slope * pastLow;
            return high is not null && (line.Root - high).Is(0) ? -line.Slope * shortOfHigh : null;
        }
    }

    /// <summary>
    /// One end of a coordinate: a condition's if there is one, which it removes, or else the box's; null for none. Any
    /// further limit on that side stays a condition.
    /// </summary>
    private static Expr? TakeEnd(Summand summand, int axis, List<Expr> conditions, int inward)
    {
        Interval side = summand.Box[axis];
        double bound = inward > 0 ? side.Lo : side.Hi;
        int at = conditions.FindIndex(test => test.Uses(axis) && inward * EndOf(test, axis)!.Slope.Value > 0);
        if (at < 0) return Doubles.IsFinite(bound) ? (Expr)bound : null;

        Expr end = EndOf(conditions[at], axis)!.Root;
        conditions.RemoveAt(at);
        bool boxMayBind = Doubles.IsFinite(bound) && !(Pruning.RangeOf(inward * (end - bound), summand.Box).Lo >= 0);
        if (boxMayBind) conditions.Add(inward * (Expr.Variable(axis) - bound));
        return end;
    }
}
