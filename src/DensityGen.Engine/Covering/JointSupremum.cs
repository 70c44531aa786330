using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>A proven bound on an expression of several coordinates, and a value that it certainly reaches.</summary>
/// <param name="support">Where to bound it.</param>
/// <param name="centres">A typical value of each coordinate.</param>
/// <param name="scales">A typical spread of each. Like the centres, they steer the search and prove nothing.</param>
/// <param name="cancellation">Ends the search.</param>
internal sealed class JointSupremum(
    Interval[] support, double[] centres, double[] scales, CancellationToken cancellation)
{
    /// <summary>Whether it is one of several searches, which share a budget.</summary>
    public bool IsBrief { get; init; }

    public double Upper { get; private set; }

    public double Reached { get; private set; }

    public double[] Where { get; } = (double[])centres.Clone();

    /// <summary>
    /// Terms that share no coordinate are bounded apart, so a product of eight factors costs eight small searches.
    /// </summary>
    public JointSupremum Of(Expr e)
    {
        Upper = Reached = Algebra.ConstantTerm(e);
        foreach (int group in CoupledGroups(e))
        {
            Expr part = Algebra.TermsOf(e, coordinates => Overlap(coordinates, group));
            int[] axes = [.. Enumerable.Range(0, support.Length).Where(axis => (group >> axis & 1) != 0)];
            var (upper, reached) = axes is [var only] ? Along(part, only) : Across(part, axes);
            Upper = ((Interval)Upper + upper).Hi;
            Reached += reached;
        }
        return this;
    }

    /// <summary>The sets of coordinates that the terms of a sum tie together, as bits.</summary>
    private static List<int> CoupledGroups(Expr e)
    {
        List<int> groups = [];
        foreach (var (term, _) in Algebra.Terms(e))
        {
            int joined = term.Coordinates;
            foreach (int group in groups.Where(group => Overlap(group, term.Coordinates))) joined |= group;
            groups.RemoveAll(group => Overlap(group, joined));
            groups.Add(joined);
        }
        return groups;
    }

    /// <summary>Terms with no coordinate make a group too.</summary>
    private static bool Overlap(int a, int b) => (a & b) != 0 || a == b;

    private (double Upper, double Reached) Along(Expr e, int axis)
    {
        var curve = ProvenCurve.Of(Rewriter.MoveTo(e, axis: 0), support[axis].Lo, support[axis].Hi);
        var search = Supremum.Of(curve, [], Supremum.Tight, cancellation);
        Where[axis] = search.Where;
        return (search.Upper + search.Curve.Offset, search.Reached + search.Curve.Offset);
    }

    private (double Upper, double Reached) Across(Expr e, int[] axes)
    {
        var evaluator = IntervalEvaluator.Of(e);
        Interval ofQuadratic = QuadraticForm.Maximum(e, evaluator, axes, centres, scales);
        bool isAllOfSpace = axes.All(axis => support[axis].Lo == -Infinity && support[axis].Hi == Infinity);
        if (ofQuadratic.IsBounded && isAllOfSpace) return (ofQuadratic.Hi, ofQuadratic.Lo);

        double ceiling = Math.Min(ofQuadratic.Hi, TermByTerm(e, axes));
        var search = new ConeSearch(evaluator, axes, support, centres, scales, Where);
        return search.Run(ceiling, IsBrief, cancellation);
    }

    /// <summary>
    /// A bound that holds along the axes too, where no cone is narrow enough: each coordinate's own terms, plus the
    /// range of the rest.
    /// </summary>
    private double TermByTerm(Expr e, int[] axes)
    {
        Expr coupled = Algebra.TermsOf(e, coordinates => !axes.Any(axis => coordinates == 1 << axis));
        Interval sum = IntervalEvaluator.Of(coupled).Enclose(support);
        foreach (int axis in axes)
        {
            if (sum.Hi < Infinity) sum += Along(Algebra.OwnTerms(e, axis), axis).Upper;
        }
        return sum.Hi;
    }
}
