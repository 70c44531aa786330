using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>Looks for one built-in proposal that fits every coordinate of a kernel.</summary>
internal static class JointProposalSearch
{
    // Tunes: the scales that are tried on an unbounded support.
    private static readonly double[] Scales = [1, 2, 0.5, 5];

    public static Suggestion? Best(Problem problem, CancellationToken cancellation)
    {
        Expr? logKernel = problem.LogExpression();
        return Starts(problem.Support.Aggregate((a, b) => a.Hull(b)))
            .Select(start => Suggestion.Prove(start.Family, start.Arguments, problem.Support, Fit))
            .OfType<Suggestion>()
            .OrderByDescending(suggestion => suggestion.AcceptanceRate)
            .FirstOrDefault();

        (Plan<JointTable>?, List<Finding>) Fit(Proposal proposal)
        {
            Problem proposed = problem with { Proposals = Array.ConvertAll(problem.Support, _ => proposal) };
            var fit = new JointProposalFit(proposed, logKernel, cancellation, isTrial: true);
            return (fit.Plan, fit.Findings);
        }
    }

    private static IEnumerable<(string Family, double[] Arguments)> Starts(Interval hull)
    {
        if (hull.IsBounded)
        {
            yield return ("Uniform", [hull.Lo, hull.Hi]);
            yield break;
        }
        foreach (double scale in Scales)
        {
            yield return ("Normal", [0, scale]);
            yield return ("Cauchy", [0, scale]);
        }
    }
}
