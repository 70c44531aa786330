using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Where a kernel has a coordinate x only in z = a x + b, with a and b of the others, z takes its place. A chain of
/// conditionals so falls apart, whatever the law of each link.
/// </summary>
internal static class Shear
{
    /// <summary>Null if there is no such coordinate.</summary>
    public static Summand? Change(Summand summand, bool mayFence)
    {
        int[] free = [.. summand.OpenAxes.Reverse().Where(axis => summand.CanLoseBounds(axis, mayFence))];
        List<Expr> forms = FewForms(summand);
        return free.Select(axis => Along(summand, axis, OnlyLine(summand, axis)))
            .Concat(free.Select(axis => Along(summand, axis, FormFor(forms, axis))))
            .FirstOrDefault(changed => changed is not null);
    }

    /// <summary>A form that may take the place of a coordinate that is no form itself.</summary>
    private static Expr? FormFor(List<Expr> forms, int axis) =>
        forms.Exists(form => form.Coordinates == 1 << axis) ? null : forms.Find(form => form.Uses(axis));

    /// <summary>
    /// The affine forms of which the kernel is a function, but for its linear terms; none if they outnumber their
    /// coordinates. Each can then become a coordinate in turn.
    /// </summary>
    private static List<Expr> FewForms(Summand summand)
    {
        List<Expr> forms = [];
        HashSet<Expr> seen = [];
        IEnumerable<Expr> terms = Terms(summand.Body).Select(entry => entry.Term).Where(term => term.Op != Op.Variable);
        bool areFew = summand.Conditions.Concat(terms).All(Collect);
        int axes = forms.Aggregate(0, (all, form) => all | form.Coordinates);
        return areFew && forms.Count <= Axes.Count(axes) ? forms : [];

        bool Collect(Expr node)
        {
            if (!seen.Add(node)) return true;
            if (!Line.IsAffine(node)) return !node.Op.IsStepwise() && node.Args.All(Collect);
            if (!forms.Exists(form => Line.Ratio(node, form) is not null)) forms.Add(node);
            return forms.Count <= Axes.Most;
        }
    }

    private static Summand? Along(Summand summand, int axis, Expr? z)
    {
        if (z is null || !z.Couples()) return null;
        Line line = Line.Of(z, axis)!;
        Interval[] box = summand.Box.With(axis, Interval.All);
        if (!Pruning.IsPositive(Power(line.Slope, 2), box)) return null;

        var x = new Expr?[box.Length];
        x[axis] = (Expr.Variable(axis) - line.Rest) / line.Slope;
        Rewriter rewrite = Axes.Substitution(x, (node, _) => InTermsOfZ(node));
        Expr logJacobian = -new LogDomain(keepsProducts: true).Stabilize(Log(Abs(line.Slope)));
        return (summand.Fenced(1 << axis) with { Box = box }).Changed(rewrite, 1 << axis, logJacobian);

        Expr? InTermsOfZ(Expr node) => Line.Ratio(node, z) is { } k ? k * Expr.Variable(axis) : null;
    }

    /// <summary>The largest line in a coordinate, if all that has the coordinate is a function of that.</summary>
    private static Expr? OnlyLine(Summand summand, int axis)
    {
        Expr? found = null;
        HashSet<Expr> seen = [];
        IEnumerable<Expr> terms = Terms(summand.Body).Select(entry => entry.Term);
        return summand.Conditions.Concat(terms).All(HasNoOther) ? found : null;

        bool HasNoOther(Expr node)
        {
            if (!node.Uses(axis) || !seen.Add(node)) return true;
            if (node.Op.IsStepwise()) return false;
            if (Line.Of(node, axis) is null) return node.Args.All(HasNoOther);
            return Line.Ratio(node, found ??= node) is not null;
        }
    }
}
