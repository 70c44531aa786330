using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Replaces the coordinates of a definite quadratic by its root r and a direction. Shells, rings, elliptical tails and
/// poles at a point then lie along r.
/// </summary>
/// <remarks>
/// On the sphere in k dimensions, one component c of the direction has the density (1 - c²)^((k - 3) / 2), and the rest
/// is √(1 - c²) times a direction in k - 1. The last two are the cosine and the sine of a uniform angle.
/// </remarks>
internal sealed class Polar
{
    // Tunes: the quadratics that are tried.
    private const int MostCandidates = 4;

    // Guards: two quadratics are multiples of each other if their completed squares differ by rounding alone.
    private const int SameUlps = 4;

    private readonly Square[] squares;
    private readonly int axes;
    private readonly Expr radius;

    private Polar(CompletedSquares form)
    {
        squares = form.Squares;
        axes = squares.Sum(square => 1 << square.Axis);
        radius = Expr.Variable(squares[0].Axis);
    }

    /// <summary>Null if no quadratic suits.</summary>
    /// <param name="summand">What to change.</param>
    /// <param name="mayFence">Whether the user's bounds may be left to a fence.</param>
    /// <param name="needsSymmetry">Whether the kernel must not depend on the direction.</param>
    public static Summand? Change(Summand summand, bool mayFence, bool needsSymmetry)
    {
        // The body's own terms do not count: a quadratic there is a normal.
        IEnumerable<Expr> nodes = summand.Body.Nodes().Where(node => !node.Equals(summand.Body));
        return nodes.Concat(summand.Conditions.SelectMany(condition => condition.Nodes()))
            .Where(node => node.Op == Op.Sum && node.Couples())
            .SelectMany(QuadraticTerm.Groups)
            .Where(group => group.Length > 1)
            .OrderBy(group => Axes.Count(AxesOf(group)))
            .Take(MostCandidates)
            .Select(group => Of(group)?.Apply(summand, mayFence, needsSymmetry))
            .FirstOrDefault(changed => changed is not null);
    }

    private static int AxesOf(IEnumerable<QuadraticTerm> terms) => terms.Aggregate(0, (all, t) => all | t.Coordinates);

    private static Polar? Of(QuadraticTerm[] terms) =>
        Quadric.Complete(terms) is { Squares.Length: > 1 } form && form.Squares.Length == Axes.Count(AxesOf(terms))
            ? new(form)
            : null;

    private static bool AreSame(double a, double b) => Doubles.AreWithin(a, b, SameUlps);

    /// <summary>NaN where it leaves the doubles, so that it is the same as no other.</summary>
    private static double Proportion(Square square, Square first) =>
        square.Scale / first.Scale is > Doubles.Nearest and < Doubles.Farthest and var ratio ? ratio : double.NaN;

    private Summand? Apply(Summand summand, bool mayFence, bool needsSymmetry)
    {
        if (!Axes.In(axes).All(axis => summand.CanLoseBounds(axis, mayFence))) return null;
        int directed = DirectedAxes(summand);
        if (needsSymmetry && directed != 0) return null;

        // Coordinates on which the kernel depends get the simplest components.
        Square[] order = [.. squares.OrderByDescending(square => Axes.Has(directed, square.Axis))];
        Interval[] box = [.. summand.Box];
        box[radius.Coordinate] = Reach(summand.Box);
        SumBuilder logJacobian = new SumBuilder().Add(squares.Length - 1, Log(radius));
        Expr[] direction = Direction(box, logJacobian);

        var x = new Expr?[box.Length];
        foreach (Square square in Enumerable.Reverse(squares))
        {
            Expr stretch = (Expr)squares[0].Scale / square.Scale;
            logJacobian.Add(1, Elementary.Log(squares[0].Scale) - Elementary.Log(square.Scale));
            Expr component = direction[Array.IndexOf(order, square)];
            x[square.Axis] = stretch * radius * component - square.Shift(axis => x[axis]!);
        }
        Summand changed = summand.Fenced(axes).Changed(Axes.Substitution(x, InRadius), axes, logJacobian.Build());
        return changed with { Box = box };
    }

    /// <summary>A unit vector, from the axes after the radius. It sets their ranges, and adds their density.</summary>
    private Expr[] Direction(Interval[] box, SumBuilder logJacobian)
    {
        List<Expr> components = [];
        Expr left = 1;
        for (int i = 1; i < squares.Length - 1; i++)
        {
            Expr cosine = Expr.Variable(squares[i].Axis);
            box[cosine.Coordinate] = Interval.PlusOrMinus(1);
            logJacobian.Add((squares.Length - i - 2) / 2.0, Log(1 - cosine) + Log(1 + cosine));
            components.Add(left * cosine);
            left *= Power((1 - cosine) * (1 + cosine), 0.5);
        }
        Expr angle = Expr.Variable(squares[squares.Length - 1].Axis);
        box[angle.Coordinate] = new(0, 2 * Math.PI);
        return [.. components, left * Algebra.Apply(Op.Cos, angle), left * Algebra.Apply(Op.Sin, angle)];
    }

    /// <summary>The radii that occur in a box.</summary>
    private Interval Reach(Interval[] box)
    {
        Interval total = 0;
        foreach (Square square in squares) total += Pruning.RangeOf(square.ToExpr(), box);
        return (total.Power(0.5) / squares[0].Scale).Clip(IntervalFunctions.NonNegative);
    }

    /// <summary>The axes that the kernel uses outside multiples of the quadratic.</summary>
    private int DirectedAxes(Summand summand)
    {
        int directed = 0;
        var search = new Rewriter((node, recurse) =>
        {
            if ((node.Coordinates & axes) == 0) return node;
            if (node.Op == Op.Variable) directed |= node.Coordinates;
            if (InRadius(node, recurse) is null) Array.ForEach(node.Args, argument => recurse(argument));
            return node;
        });
        foreach (Expr e in summand.Conditions.Append(summand.Body)) search.Rewrite(e);
        return directed;
    }

    /// <summary>A sum with r² for each multiple of the quadratic in it; null if it has none.</summary>
    private Expr? InRadius(Expr sum, Func<Expr, Expr> recurse)
    {
        if (sum.Op != Op.Sum) return null;
        List<QuadraticTerm> replaced = [];
        var radial = new SumBuilder();
        foreach (QuadraticTerm[] group in QuadraticTerm.Groups(sum))
        {
            QuadraticTerm[] own = Array.FindAll(group, term => (term.Coordinates & ~axes) == 0);
            if (AxesOf(own) != axes || Quadric.Complete(own) is not { } form || !IsMultiple(form)) continue;
            replaced.AddRange(own);
            Expr value = form.Sign * Power(form.Squares[0].Scale * radius, 2) + form.Rest;
            radial.Add(1, QuadraticTerm.Distributed(recurse(own[0].Cofactor), value));
        }
        return replaced.Count == 0 ? null : QuadraticTerm.Replace(sum, replaced, radial.Build(), recurse);
    }

    private bool IsMultiple(CompletedSquares form) =>
        form.Squares.Length == squares.Length && squares.Zip(form.Squares, (own, other) =>
            AreSame(Proportion(own, squares[0]), Proportion(other, form.Squares[0]))
            && own.Row.Zip(other.Row, AreSame).All(isSame => isSame)).All(isSame => isSame);
}
