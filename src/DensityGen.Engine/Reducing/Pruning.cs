using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Simplifies an expression by the signs that a box and some conditions settle. The result is the same inside them, but
/// for a set with no volume.
/// </summary>
internal sealed class Pruning
{
    // Tunes: a test is compared with no more conditions than this.
    private const int MostConditions = 32;

    // Tunes: each round may uncover more; a few settle what occurs.
    private const int MostRounds = 4;

    private readonly Dictionary<Expr, int> places = [];
    private readonly Interval[] box, ranges;
    private readonly Expr[] conditions;

    private Pruning(Expr e, Interval[] box, Expr[] conditions)
    {
        (this.box, this.conditions) = (box, [.. conditions.Take(MostConditions)]);
        var evaluator = new IntervalEvaluator(Tape.Of(e, places));
        evaluator.Enclose(box);
        ranges = evaluator.Values;
    }

    public static Expr Apply(Expr e, Interval[] box, Expr[] conditions) =>
        new Rewriter(new Pruning(e, box, conditions).Rule).Rewrite(e);

    public static Summand Tidy(Summand summand)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            summand = Restrictions.Lift(summand);
            if (summand.IsEmpty) return summand;
            Interval[] box = summand.Box;
            Expr body = Apply(summand.Body, box, summand.Conditions);
            Expr[] conditions = Array.ConvertAll(summand.Conditions, condition => Settled(condition, box));
            if (body.Equals(summand.Body) && conditions.SequenceEqual(summand.Conditions)) return summand;
            summand = summand with { Body = body, Conditions = conditions };
        }
        return Restrictions.Lift(summand);
    }

    /// <summary>A log kernel with its branches to -∞ kept, and what they guard simplified by their tests.</summary>
    public static Expr WithinBranches(Expr logKernel, Interval[] box)
    {
        Summand lifted = Restrictions.Lift(Summand.Of(logKernel, box));
        if (lifted.Conditions.Length == 0) return logKernel;
        Summand tidy = Tidy(lifted);
        IEnumerable<Expr> narrowing = tidy.Box.SelectMany((side, axis) => Restrictions.OfEnds(axis, side, box[axis]));
        return (tidy with { Conditions = [.. tidy.Conditions, .. narrowing] }).LogKernel;
    }

    public static Interval RangeOf(Expr e, Interval[] box) => IntervalEvaluator.Of(e).Enclose(box);

    /// <summary>Whether it is above 0 on the box, but for a set with no volume.</summary>
    public static bool IsPositive(Expr e, Interval[] box) => IsPositive(e, RangeOf(e, box));

    private static bool IsPositive(Expr e, Interval range) =>
        range.Lo > 0 || e.Sign == KnownSign.Positive || (range.Lo == 0 && !Restrictions.CanBeLevel(e));

    private static Expr Settled(Expr condition, Interval[] box)
    {
        Expr simple = Apply(condition, box, []);
        Interval range = RangeOf(simple, box);
        return IsPositive(simple, range) ? 1 : range.Hi <= 0 ? 0 : simple;
    }

    private Expr Rule(Expr e, Func<Expr, Expr> recurse) => e switch
    {
        { Op: Op.Abs, Args: [var z] } when SignOf(z) is not 0 and var sign => sign * recurse(z),
        { Op: Op.IfPositive, Args: [var test, var then, _] } when Holds(test) => recurse(then),
        { Op: Op.IfPositive, Args: [var test, _, var otherwise] } when SignOf(test) < 0 => recurse(otherwise),
        { Op: Op.Log, Args: [var z] } when LogOfParts(recurse(z)) is { } parts => parts,
        { Op: Op.Product } => OfProduct(e, recurse),

        // Its mathematics must stay what its arguments round.
        { Op: Op.Rounded } => e,
        _ => Rebuild(e, recurse),
    };

    private static Expr? LogOfParts(Expr z)
    {
        if (z.Op == Op.Abs) z = z.Args[0];
        if (z.IsScaledTerm && Math.Abs(z.Weights[0]) != 1)
        {
            return Log(Math.Abs(z.Weights[0])) + Log(Abs(z.Args[0]));
        }
        if (z.IsScaledTerm) z = z.Args[0];
        if (z.Op != Op.Product) return null;
        var sum = new SumBuilder();
        for (int i = 0; i < z.Args.Length; i++) sum.Add(z.Weights[i], Log(Abs(z.Args[i])));
        return sum.Build();
    }

    /// <summary>A root goes into a product whose factors are not negative, so that √(r²) is r.</summary>
    private Expr OfProduct(Expr e, Func<Expr, Expr> recurse)
    {
        if (!Array.Exists(e.Args, HasPositiveFactors)) return Rebuild(e, recurse);
        var product = new ProductBuilder();
        for (int i = 0; i < e.Args.Length; i++)
        {
            Expr factor = e.Args[i];
            if (!HasPositiveFactors(factor)) product.Multiply(recurse(factor), e.Weights[i]);
            for (int j = 0; j < factor.Args.Length && HasPositiveFactors(factor); j++)
            {
                product.Multiply(recurse(factor.Args[j]), factor.Weights[j] * e.Weights[i]);
            }
        }
        return product.Build();

        bool HasPositiveFactors(Expr factor) => factor.Op == Op.Product && factor.Args.All(part => SignOf(part) > 0);
    }

    private bool Holds(Expr test) => IsPositive(test, Range(test)) || ByConditions(test) > 0;

    /// <summary>1 where it is never negative, -1 where it is never positive, else 0.</summary>
    private int SignOf(Expr e) => Range(e) switch
    {
        { Hi: <= 0 } => -1,
        { Lo: >= 0 } => 1,
        _ => ByConditions(e),
    };

    private Interval Range(Expr e) => places.TryGetValue(e, out int place) ? ranges[place] : RangeOf(e, box);

    private int ByConditions(Expr e) =>
        Math.Sign(conditions.Select(condition => Line.Ratio(e, condition)).FirstOrDefault(k => k is not null) ?? 0);
}
