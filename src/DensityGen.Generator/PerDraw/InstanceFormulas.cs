using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>
/// What an instance runs as C# in place of a tape. It compares each with its plan first, so none needs a guard.
/// </summary>
/// <param name="Leaves">The parameters of both.</param>
/// <param name="Quantile">Its declared quantile, or its closed form.</param>
/// <param name="AcceptanceTest">Its log kernel, less that of a built-in proposal.</param>
internal sealed record InstanceFormulas(Leaves Leaves, Expr? Quantile = null, Expr? AcceptanceTest = null)
{
    // Tunes: a longer kernel is better served by the polynomials that its cover has.
    private const int MostNodes = 150;

    public static InstanceFormulas Plan(ProblemSpec problem, Problem? constant, bool usesProposal)
    {
        var none = new InstanceFormulas(new Leaves());
        if (problem.IsJoint || problem.IsDiscrete || problem.Formulas.Any(formula => !IsPlain(formula))) return none;
        try
        {
            return PlanWith(new(), problem, constant, usesProposal);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The tapes serve all the same.
            return none;
        }
    }

    /// <summary>Its hoisted C# is run a second time, so that may only read members.</summary>
    private static bool IsPlain(FormulaSpec formula) => !formula.IsProbed
        && formula.Nodes.Count <= MostNodes
        && formula.Nodes.All(node => node.Kind is NodeKind.Constant or NodeKind.Coordinate or NodeKind.Call
            || (node.Kind == NodeKind.Host && !CSharp.HasCall(node.Text)));

    private static InstanceFormulas PlanWith(Leaves leaves, ProblemSpec problem, Problem? constant, bool usesProposal)
    {
        bool mayInvert = problem.Method != Method.Rejection && (!usesProposal || problem.Method == Method.Inversion);
        if (mayInvert && problem.Formulas.FirstOrDefault(formula => formula.Role == Role.Quantile) is { } declared)
        {
            return new(leaves, Moving(Restater.Of(declared, leaves).Meaning));
        }
        if (problem.Formulas[0].Role > Role.LogKernel) return new(leaves);

        var kernel = new SymbolicKernel(problem, leaves, new([]));
        Expr? closedForm = mayInvert ? ClosedFormOf(kernel, constant, leaves) : null;
        bool usesPolynomials = problem.Method == Method.Inversion || (mayInvert && problem.Formulas.Count > 1);
        if (closedForm is not null || usesPolynomials) return new(leaves, Moving(closedForm));

        Expr test = kernel.WithPositiveWeights(new([]));
        if (!usesProposal) return new(leaves, AcceptanceTest: Moving(test));
        if (problem.Proposals[0] is not { Family: { } family, Arguments: var arguments }) return new(leaves);
        Expr logProposal = Families.Density(family, [.. arguments]).LogExpression()!;
        return new(leaves, AcceptanceTest: Moving(Parts.WithoutFixedTerms(test - logProposal, [])));
    }

    private static Expr? ClosedFormOf(SymbolicKernel kernel, Problem? constant, Leaves leaves)
    {
        if (constant is not null) return ClosedForm.Recognise(constant.LogExpression()!, constant.Support[0])?.Quantile;
        DrawMethod? family = new KnownFamilies(kernel.Region, leaves, new([])).Recognise(kernel.LogKernel);
        return family is ByFormula { Variate: Variate.Uniform } closed ? closed.Formula : null;
    }

    private static Expr? Moving(Expr? e) => e is null || e.IsFixed() ? null : e;
}
