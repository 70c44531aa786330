using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Takes the weights of a mixture to be positive, as they nearly always are. Only then is its logarithm a plain
/// log-sum-exp, whose bounds are tight.
/// </summary>
internal sealed class PositiveWeights
{
    private readonly Region region;
    private readonly Conditions conditions;
    private readonly Rewriter plain, underLog;

    private PositiveWeights(Region region, Conditions conditions)
    {
        (this.region, this.conditions) = (region, conditions);
        plain = new(PlainRule);
        underLog = new(UnderLogRule);
    }

    /// <summary>The same kernel wherever the conditions that this adds hold.</summary>
    public static Expr Assume(Expr kernel, bool isLog, Region region, Conditions conditions)
    {
        var weights = new PositiveWeights(region, conditions);
        return (isLog ? weights.plain : weights.underLog).Rewrite(kernel);
    }

    private Expr PlainRule(Expr e, Func<Expr, Expr> recurse)
    {
        if (e.IsFixed()) return e;
        return Rebuild(e, e.Op is Op.Log or Op.Log1p ? underLog.Rewrite : recurse);
    }

    private Expr UnderLogRule(Expr e, Func<Expr, Expr> recurse) => e.Op switch
    {
        _ when e.IsFixed() => e,
        Op.Sum when e.HasWideRange && !e.IsScaledTerm => Parts.MovingTerms(e)
            .Select(term => Positive(term.Coefficient) * Signless(recurse(term.Shape)))
            .Aggregate(Positive(Parts.FixedTerms(e)), (sum, term) => sum + term),
        Op.Sum or Op.Product or Op.Abs => Rebuild(e, recurse),
        Op.IfPositive => Choose((Choice)e.Value, plain.Rewrite(e.Args[0]), recurse(e.Args[1]), recurse(e.Args[2])),
        _ => plain.Rewrite(e),
    };

    private Expr Positive(Expr weight)
    {
        var (sign, size) = Parts.Signed(weight);
        bool canBeRequired = size.IsCoefficient() && conditions.Require(size, Test.NonNegative);
        return canBeRequired ? sign * Abs(size) : weight;
    }

    private Expr Signless(Expr shape) => region.RangeOf(shape).Lo >= 0 ? Abs(shape) : shape;
}
