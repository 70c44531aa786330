using DensityGen.Engine.Checking;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Planning;

/// <summary>Plans a kernel over the integers: screen, measure, verify, choose.</summary>
internal static class DiscretePlanner
{
    /// <summary>The law of a problem, once its kernel is found to be sound and to stand for its method.</summary>
    public static DiscreteLaw LawOf(Problem problem, CancellationToken cancellation)
    {
        // Screen.
        Wrapping.RequireNoneOnSupport(problem, cancellation);
        FaultSearch? undecided = FaultSearch.CheckKernel(problem, cancellation);

        // Measure.
        Expr? logKernel = problem.LogExpression();
        var law = new DiscreteLaw(problem, logKernel, cancellation);
        law.RequireMassOnInts();

        // Verify. The search for faults did not know where the mass is; the listing does.
        if (undecided is not null)
        {
            foreach (int k in law.Firsts) undecided.RequireNoFaultAt([k]);
        }
        Wrapping.RequireNoneInBulk(problem, (_, p) => law.Invert(p), cancellation);
        Fidelity.Require(problem, logKernel, law);
        return law;
    }

    /// <summary>Chooses the method. The law holds the tables of both.</summary>
    public static Plan<DiscreteLaw> Plan(DiscreteLaw law) => law.Problem.Method == Method.Inversion
        ? new(law, "by inverting the CDF with a guide table", () => OfInversion(law))
        : new(law, "in constant time from an alias table", () => OfAliasTable(law));

    private static Summary OfInversion(DiscreteLaw law) => Summary.OfInversion(law.IsProven, law.LogNormalizer);

    private static Summary OfAliasTable(DiscreteLaw law) =>
        Summary.OfEnvelope(law.IsProven, law.Runs.AcceptanceRate, law.LogNormalizer);
}
