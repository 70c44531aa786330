using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Reducing;

namespace DensityGen.Engine.Planning;

/// <summary>
/// Drafts envelopes for a kernel of several coordinates, from the boldest change of coordinates to none, and gives them
/// ever more effort until one is good enough. Every draft is proven, so the choice decides speed alone.
/// </summary>
internal sealed class JointEnvelopeSearch
{
    // Tunes: the effort after which a kernel is refused, and the part of it that proposals are taken to have cost.
    private const long MostEffort = 90_000_000, CostOfProposals = 40_000_000;

    // Guards: below this rate, or with more instructions for each draw, drawing would pass for a hang.
    private const double LeastAcceptance = 1e-5, MostInstructionsPerDraw = 2e7;

    // Tunes: what a table must accept, whatever that takes; and where the tiles stop after the first round.
    private const double EnoughForTable = 0.6, LaterGoal = 0.65;

    // Tunes: a table on a bounded support gets this much more effort for each entry.
    private const int EffortPerEntry = 2_500;

    // Tunes: the effort that each draft has had at the end of each round.
    private static readonly long[] Allowances = [4_000_000, 12_000_000, 30_000_000, MostEffort];

    // Tunes: the acceptance that is enough, once so much has been spent.
    private static readonly (long Spent, double Acceptance)[] Enough =
        [(0, 0.5), (15_000_000, 0.3), (40_000_000, 0.02), (60_000_000, 0.002)];

    private readonly Problem problem;
    private readonly Summand kernel;
    private readonly Effort effort;
    private readonly FactorCache cache;
    private readonly List<JointDraft> drafts = [];
    private readonly long entries;
    private DensityException? failure;

    private JointEnvelopeSearch(Problem problem, CancellationToken cancellation)
    {
        Problem restated = problem with { Kernel = new(Identities.Apply(problem.Kernel!.Expression!)) };
        (this.problem, kernel) = (problem, Summand.Of(restated.LogExpression(keepsProducts: true)!, problem.Support));
        effort = new(MostEffort - (problem.Proposals.Length > 0 ? CostOfProposals : 0), cancellation);
        cache = new(effort);
        IEnumerable<Expr> lookUps = kernel.Body.Nodes().Where(node => node.Op == Op.Element && node.Couples());
        entries = lookUps.Select(node => (long)node.Table!.Values.Length).DefaultIfEmpty().Max();
    }

    private bool LooksUp => entries > 0;

    private JointDraft? Best => drafts.Where(IsUsable).OrderByDescending(draft => draft.Acceptance).FirstOrDefault();

    private double Wanted => LooksUp ? EnoughForTable : Enough.Last(level => effort.Spent >= level.Spent).Acceptance;

    private bool IsOver => effort.Spent >= effort.Limit || Best?.Acceptance >= Wanted;

    /// <summary>For a kernel that was read.</summary>
    public static JointDraft Run(Problem problem, CancellationToken cancellation) =>
        new JointEnvelopeSearch(problem, cancellation).Run();

    private static bool IsUsable(JointDraft draft) =>
        draft.Acceptance >= LeastAcceptance && draft.TestSize <= MostInstructionsPerDraw * draft.Acceptance;

    private JointDraft Run()
    {
        foreach (JointDraft draft in Drafts())
        {
            drafts.Add(draft);
            Refine(draft, Allowances[0], goal: 1);
            if (LooksUp && drafts.Count == 1 && Array.TrueForAll(problem.Support, side => side.IsBounded))
            {
                draft.Refine(Allowances[1] + EffortPerEntry * entries, EnoughForTable, limit: long.MaxValue);
            }
            if (IsOver) break;
        }
        foreach (long allowance in Allowances.Skip(1))
        {
            foreach (JointDraft draft in drafts.OrderBy(draft => IsOver ? 0 : draft.LogMass).TakeWhile(_ => !IsOver))
            {
                Refine(draft, allowance, LaterGoal);
            }
        }
        return Best ?? throw JointRefusals.Uncovered(drafts, problem.Support, failure);
    }

    private void Refine(JointDraft draft, long allowance, double goal)
    {
        draft.Refine(allowance, goal, effort.Limit);
        if (draft.Summands.Count == 0) throw DensityException.ZeroMass(Boxes.Describe(problem.Support));
        if (Best is null && JointRefusals.MassAtEnds(draft, problem.Support) is { } refusal) throw refusal;
    }

    /// <summary>A table's knots lie along the user's coordinates, so those are kept at first.</summary>
    private IEnumerable<JointDraft> Drafts()
    {
        Reduction[] reductions = LooksUp
            ? [Reduction.None, Reduction.Bold]
            : [Reduction.Bold, Reduction.Careful, Reduction.None];
        foreach (Reduction reduction in reductions)
        {
            if (Tried(() => new Reducer(reduction, effort).Reduce(kernel)) is not { } summands) continue;
            foreach (bool whitens in (bool[])[!LooksUp, LooksUp])
            {
                if (Tried(() => Draft(summands, whitens)) is { } draft) yield return draft;
            }

            // Where the boldest changes nothing, nor do the others.
            if (reduction == Reduction.Bold && summands is [{ Replaced: 0 }]) yield break;
        }
    }

    private JointDraft? Draft(List<Summand> summands, bool whitens)
    {
        List<FactoredSummand> factored = [];
        long limit = effort.Spent + effort.Limit / 2;
        foreach (Summand summand in summands)
        {
            if (effort.Spent > limit) return null;
            if (FactoredSummand.Of(summand, cache, whitens) is { } own) factored.Add(own);
        }
        return new(factored, problem.Support);
    }

    /// <summary>Null where this way fails, and another may not.</summary>
    private T? Tried<T>(Func<T?> work) where T : class
    {
        try
        {
            return work();
        }
        catch (DensityException refusal) when (double.IsNaN(refusal.Mass))
        {
            failure = refusal;
            return null;
        }
    }
}
