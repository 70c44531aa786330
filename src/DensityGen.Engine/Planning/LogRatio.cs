using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Planning;

/// <summary>The logarithm of kernel / proposal, as an expression in which like terms have cancelled.</summary>
internal static class LogRatio
{
    // Tunes: each level doubles the expression, so only so many branches are entered, and none of a longer sum.
    private const int MostLevels = 5, MostTerms = 32;

    /// <summary>f - q, with q moved into the branches of f so that like terms meet.</summary>
    public static Expr Of(Expr logKernel, Expr logProposal) => IntoBranches(logKernel - logProposal, MostLevels);

    private static Expr IntoBranches(Expr e, int levels)
    {
        if (levels == 0 || e.Args.Length > MostTerms) return e;
        if (e is { Op: Op.IfPositive, Args: [var test, var then, var otherwise] })
        {
            return Algebra.IfPositive(test, IntoBranches(then, levels - 1), IntoBranches(otherwise, levels - 1));
        }
        int at = e.Op == Op.Sum ? Array.FindIndex(e.Args, term => term.Op == Op.IfPositive) : -1;
        if (at < 0) return e;

        // The terms of other coordinates stay outside, so that they can still be bounded apart.
        Expr branch = e.Args[at];
        double weight = e.Weights[at];
        Expr others = Algebra.TermsOf(e, coordinates => (coordinates & ~branch.Coordinates) != 0);
        Expr rest = e - weight * branch - others;
        Expr moved = Algebra.IfPositive(branch.Args[0], weight * branch.Args[1] + rest, weight * branch.Args[2] + rest);
        return IntoBranches(moved, levels) + IntoBranches(others, levels);
    }
}
