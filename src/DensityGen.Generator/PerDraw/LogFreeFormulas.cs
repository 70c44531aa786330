using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.PerDraw;

/// <summary>
/// Takes the logarithms of the uniform out of a closed form. -log u is an exponential draw and -log(-log u) a Gumbel
/// draw, which their envelopes give for less than a logarithm costs.
/// </summary>
internal static class LogFreeFormulas
{
    /// <summary>The same law with no such logarithm, or else the method itself.</summary>
    public static DrawMethod For(DrawMethod method)
    {
        if (method is not ByFormula { Variate: Variate.Uniform, Formula: var quantile }) return method;
        Expr logOfRest = Algebra.Log(1 - Expr.X);
        ByFormula? found = Replaced(quantile, Algebra.Log(-logOfRest)) is { } ofGumbel
            ? new("as a function of a Gumbel draw", ofGumbel, Variate.Gumbel, 0, 1)
            : Replaced(quantile, logOfRest) is { } ofExponential
            ? new("as a function of an exponential draw", ofExponential, Variate.Exponential, 1)
            : null;
        return found is null ? method : found with { When = method.When };
    }

    /// <summary>The formula with -x for a part of it; null if the uniform also occurs elsewhere.</summary>
    private static Expr? Replaced(Expr formula, Expr part)
    {
        bool needsUniform = false;
        Expr result = new Rewriter((node, recurse) =>
        {
            needsUniform |= node.Op == Op.Variable;
            return node.Equals(part) ? -Expr.X : Algebra.Rebuild(node, recurse);
        }).Rewrite(formula);
        return needsUniform ? null : result;
    }
}
