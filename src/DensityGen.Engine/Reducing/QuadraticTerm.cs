using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Reducing;

/// <summary>A term of a sum as Weight × First × Second × Cofactor, of which the middle two are affine.</summary>
internal sealed record QuadraticTerm(Expr Term, double Weight, Expr First, Expr Second, Expr Cofactor)
{
    public int Coordinates => First.Coordinates | Second.Coordinates;

    /// <summary>The terms of a sum that have this form, by their cofactor.</summary>
    public static IEnumerable<QuadraticTerm[]> Groups(Expr sum) => Algebra.Terms(sum)
        .Select(entry => Of(entry.Term, entry.Weight))
        .OfType<QuadraticTerm>()
        .GroupBy(term => term.Cofactor)
        .Select(group => group.ToArray());

    /// <summary>
    /// Writes each quadratic as a few squares. That shows its sign and its curvature, and makes a sum over data short.
    /// </summary>
    public static Expr CompleteSquares(Expr e) => new Rewriter((node, recurse) => node.Op switch
    {
        Op.Rounded => node,
        Op.Sum => Completed(Algebra.Rebuild(node, recurse)),
        _ => Algebra.Rebuild(node, recurse),
    }).Rewrite(e);

    /// <summary>A sum with something else in place of some of its terms.</summary>
    public static Expr Replace(Expr sum, List<QuadraticTerm> terms, Expr replacement, Func<Expr, Expr> others)
    {
        HashSet<Expr> replaced = [.. terms.Select(term => term.Term)];
        SumBuilder result = new SumBuilder().Add(1, Algebra.ConstantTerm(sum)).Add(1, replacement);
        foreach (var (term, weight) in Algebra.Terms(sum))
        {
            if (!replaced.Contains(term)) result.Add(weight, others(term));
        }
        return result.Build();
    }

    private static QuadraticTerm? Of(Expr term, double weight)
    {
        if (term.Op != Op.Product || !Doubles.IsFinite(weight)) return null;
        int[] affine = [.. Enumerable.Range(0, term.Args.Length).Where(i => IsFiniteAffine(term.Args[i]))];

        // Of τ² (x - μ)², the second is the square that has fellows.
        int[] squared = [.. affine.Where(i => term.Weights[i] == 2).OrderByDescending(i => Richness(term.Args[i]))];
        if (squared is [var at, ..]) return new(term, weight, term.Args[at], term.Args[at], Factors.Without(term, at));
        return Array.FindAll(affine, i => term.Weights[i] == 1) is [var first, var second]
            ? new(term, weight, term.Args[first], term.Args[second], Factors.Without(term, first, second))
            : null;

        static int Richness(Expr factor) => 2 * Axes.Count(factor.Coordinates) + (factor.Value == 0 ? 0 : 1);
    }

    private static bool IsFiniteAffine(Expr e) => Line.IsAffine(e)
        && Doubles.IsFinite(e.Value)
        && Algebra.Terms(e).All(entry => Doubles.IsFinite(entry.Weight) && Doubles.IsFinite(entry.Term.Value));

    private static Expr Completed(Expr sum)
    {
        List<QuadraticTerm> replaced = [];
        var squares = new SumBuilder();
        foreach (QuadraticTerm[] group in Groups(sum))
        {
            int axes = group.Aggregate(0, (all, term) => all | term.Coordinates);
            bool isShort = group.Length <= Axes.Count(axes) && group.All(term => term.First.Equals(term.Second));
            if (isShort || Quadric.Complete(group) is not { } completed) continue;
            replaced.AddRange(group);
            squares.Add(1, Distributed(group[0].Cofactor, completed.ToExpr()));
        }
        return replaced.Count == 0 ? sum : Replace(sum, replaced, squares.Build(), term => term);
    }

    public static Expr Distributed(Expr factor, Expr sum)
    {
        SumBuilder result = new SumBuilder().Add(Algebra.ConstantTerm(sum), factor);
        foreach (var (term, weight) in Algebra.Terms(sum)) result.Add(weight, factor * term);
        return result.Build();
    }
}
