using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>Takes the branches on which a kernel is 0 out of its body, as conditions or as bounds.</summary>
internal static class Restrictions
{
    public static Summand Lift(Summand summand)
    {
        List<Expr> found = [];
        foreach (Expr condition in summand.Conditions) Require(condition, holds: true, found);
        Expr body = Live(summand.Body, found);
        Interval[] box = summand.Box;
        List<Expr> conditions = [];
        foreach (Expr condition in found.Distinct())
        {
            if (condition.IsConstant && !(condition.Value > 0)) body = double.NegativeInfinity;
            else if (Line.IsAffine(condition) && !condition.Couples()) box = Narrowed(box, condition);
            else if (!condition.IsConstant) conditions.Add(condition);
        }
        if (Array.Exists(box, side => !(side.Lo < side.Hi))) body = double.NegativeInfinity;
        return summand with { Body = body, Conditions = [.. conditions], Box = box };
    }

    /// <summary>The conditions that narrow a coordinate from a wider range to a side.</summary>
    public static IEnumerable<Expr> OfEnds(int axis, Interval side, Interval wider)
    {
        if (side.Lo > wider.Lo) yield return Expr.Variable(axis, -side.Lo);
        if (side.Hi < wider.Hi) yield return -Expr.Variable(axis, -side.Hi);
    }

    /// <summary>Whether it may be constant on a part that has a volume, so that 0 is more than a border.</summary>
    public static bool CanBeLevel(Expr e) => e.Coordinates == 0 || e.Nodes().Exists(node => node.Op.CanLevel());

    private static Interval[] Narrowed(Interval[] box, Expr condition)
    {
        var (variable, weight) = Terms(condition).First();
        double root = -variable.Value - ConstantTerm(condition) / weight;
        Interval allowed = weight > 0 ? new(root, double.PositiveInfinity) : new(double.NegativeInfinity, root);
        return box.With(variable.Coordinate, box[variable.Coordinate].Clip(allowed));
    }

    /// <summary>A log kernel where it is not -∞.</summary>
    private static Expr Live(Expr e, List<Expr> found)
    {
        if (EndsMass(e))
        {
            bool holds = e.Args[2].IsLogOfZero;
            Require(e.Args[0], holds, found);
            return Live(e.Args[holds ? 1 : 2], found);
        }
        if (e.Op != Op.Sum || !Array.Exists(e.Args, EndsMass)) return e;
        SumBuilder sum = new SumBuilder().Add(1, e.Value);
        foreach (var (term, weight) in Terms(e)) sum.Add(weight, weight > 0 ? Live(term, found) : term);
        return sum.Build();
    }

    private static bool EndsMass(Expr e) => e.Op == Op.IfPositive && (e.Args[1].IsLogOfZero || e.Args[2].IsLogOfZero);

    /// <summary>Adds conditions that together say that a test is positive, or that it is not.</summary>
    private static void Require(Expr test, bool holds, List<Expr> found)
    {
        if (test is { Op: Op.IfPositive, Args: [var inner, var then, var otherwise] }
            && (Fails(then) || Fails(otherwise)))
        {
            Require(inner, Fails(otherwise), found);
            Require(Fails(otherwise) ? then : otherwise, holds, found);
            return;
        }

        Expr margin = holds ? test : -test;
        if (test.IsConstant) found.Add(Fails(test) ? 0 : 1);
        else if (Slab(margin) is { } sides) found.AddRange(sides);
        else found.Add(holds || !CanBeLevel(test) ? margin : IfPositive(test, 0, 1));

        bool Fails(Expr side) => side.IsConstant && side.Value > 0 != holds;
    }

    /// <summary>c - |z| is positive where c - z and c + z are.</summary>
    private static Expr[]? Slab(Expr margin) =>
        margin is { Op: Op.Sum, Args: [{ Op: Op.Abs, Args: [var z] }], Weights: [< 0 and var weight] } && !CanBeLevel(z)
            ? [margin.Value + weight * z, margin.Value - weight * z]
            : null;
}
