using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Restates common differences that cancel, or that hide a concave logarithm. In several coordinates no series stands
/// by to take over where they do.
/// </summary>
internal static class Identities
{
    public static Expr Apply(Expr kernel) => new Rewriter(Rule).Rewrite(kernel);

    private static Expr Rule(Expr node, Func<Expr, Expr> recurse)
    {
        Expr e = Rebuild(node, recurse);
        if (e.Op == Op.IfPositive && (Choice)e.Value == Choice.Either) return AsKink(e) ?? e;
        if (e is not { Op: Op.Sum, Args: [var term], Weights: [var weight], Value: var constant and not 0 }) return e;
        return term switch
        {
            // 1 - cos z = 2 sin²(z / 2).
            { Op: Op.Cos, Args: [var z] } when constant == -weight =>
                2 * constant * Power(Algebra.Apply(Op.Sin, z / 2), 2),

            // 2 - erfc z = erfc(-z).
            { Op: Op.Exp, Args: [{ Op: Op.LogErfc, Args: [var z] }] } when constant == -2 * weight =>
                -weight * Functions.Erfc(-z),
            { Op: Op.Product } => AsOneQuotient(constant, weight, term) ?? e,
            _ => e,
        };
    }

    /// <summary>c + w n / s = (c s + w n) / s, where one term is left on top, as in 1 - 1 / (1 + eᶻ).</summary>
    private static Expr? AsOneQuotient(double constant, double weight, Expr product)
    {
        int at = Array.IndexOf(product.Weights, -1.0);
        if (at < 0 || product.Args[at] is not { Op: Op.Sum } divisor) return null;
        Expr top = constant * divisor + weight * Factors.Without(product, at);
        return top.Op != Op.Sum || top.IsScaledTerm ? top / divisor : null;
    }

    /// <summary>A branch whose sides differ by a multiple of its test picks the larger or the smaller.</summary>
    private static Expr? AsKink(Expr branch)
    {
        var (test, then, otherwise) = (branch.Args[0], branch.Args[1], branch.Args[2]);
        if (!Line.IsAffine(test) || Line.Ratio(then - otherwise, test) is not { } k) return null;
        return Choose(k > 0 ? Choice.Larger : Choice.Smaller, test, then, otherwise);
    }
}
