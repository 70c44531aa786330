using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Planning;

/// <summary>Looks for one built-in proposal that fits every coordinate of a kernel.</summary>
internal static class JointProposalSearch
{
    private static readonly double[] Scales = [1, 2, 0.5, 5];

    public static Suggestion? Best(Problem problem, CancellationToken cancellation)
    {
        Interval hull = problem.Support.Aggregate((a, b) => a.Hull(b));
        IEnumerable<(string Family, double[] Arguments)> candidates = hull.IsBounded
            ? [("Uniform", [hull.Lo, hull.Hi])]
            : Scales.SelectMany(scale => new[] { ("Normal", new[] { 0, scale }), ("Cauchy", [0, scale]) });
        return candidates.Select(candidate => Prove(problem, candidate.Family, candidate.Arguments, cancellation))
            .OfType<Suggestion>().OrderByDescending(suggestion => suggestion.AcceptanceRate).FirstOrDefault();
    }

    private static Suggestion? Prove(Problem problem, string family, double[] arguments, CancellationToken cancellation)
    {
        Problem density = Families.Density(family, arguments);
        bool truncate = problem.Support.Any(side => density.Support[0].Lo < side.Lo || density.Support[0].Hi > side.Hi);
        try
        {
            Proposal[] proposals = Array.ConvertAll(problem.Support, _ => new Proposal(family, density, Truncate: truncate));
            var fit = new JointProposalFit(problem with { Proposals = proposals }, problem.LogExpression(), cancellation);
            return fit is { Plan: { } plan, Findings: [] } ? new(family, arguments, truncate, plan.Summarize().AcceptanceRate) : null;
        }
        catch (DensityException)
        {
            return null;
        }
    }
}
