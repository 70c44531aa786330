using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>Proves the bound of per-coordinate proposals, or finds why they do not fit.</summary>
internal sealed class JointProposalFit
{
    // Tunes: the acceptance rate is first estimated from few points. Below this it may need a warning, and gets many.
    private const int FewPoints = 1 << 12, ManyPoints = 1 << 18;
    private const double SurelyEnough = 3 * ProposalChecks.WarnBelow;

    private readonly Problem problem;
    private readonly Expr? logKernel;
    private readonly bool isTrial;
    private readonly CancellationToken cancellation;

    /// <param name="problem">One with proposals.</param>
    /// <param name="logKernel">Null for one that is probed.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <param name="isTrial">Whether they are one guess of several, which is dropped unless it plainly fits.</param>
    public JointProposalFit(Problem problem, Expr? logKernel, CancellationToken cancellation, bool isTrial = false)
    {
        (this.problem, this.logKernel, this.cancellation, this.isTrial) = (problem, logKernel, cancellation, isTrial);
        Proposal[] proposals = problem.Proposals;
        KernelLaw[] whole = Array.ConvertAll(proposals, proposal => ProposalChecks.LawOf(proposal, cancellation));
        Findings.AddRange(whole.Select((law, axis) => Missed(axis, law.Support)).OfType<Finding>());
        if (Findings.Count > 0) return;

        Plan = Fit([.. whole.Select(AsDrawn)]);
        if (Plan is null || Findings.Exists(finding => finding.Id == Ids.LowAcceptance)) return;
        Findings.AddRange(whole.Select(Excess).OfType<Finding>());

        KernelLaw AsDrawn(KernelLaw law, int axis) =>
            ProposalChecks.AsDrawn(proposals[axis], law, problem.Support[axis], cancellation);

        Finding? Excess(KernelLaw law, int axis) =>
            ProposalChecks.Excess(proposals[axis], law, problem.Support[axis], axis);
    }

    /// <summary>Null where the proposals cannot be used.</summary>
    public Plan<JointTable>? Plan { get; }

    public List<Finding> Findings { get; } = [];

    private Finding? Missed(int axis, Interval covered)
    {
        Interval declared = problem.Support[axis], reached = covered.Widened(ProposalChecks.SameEndUlps);
        Interval below = new(declared.Lo, Math.Min(declared.Hi, reached.Lo));
        Interval above = new(Math.Max(declared.Lo, reached.Hi), declared.Hi);
        string? mass = MassIn(axis, below, covered.Lo - 1) ?? MassIn(axis, above, covered.Hi + 1);
        return mass is null ? null : ProposalFindings.Misses(problem.Proposals[axis], covered, mass, axis);
    }

    /// <summary>
    /// What the kernel has where one coordinate lies outside its proposal; null if it is shown to be 0 there.
    /// </summary>
    /// <param name="axis">The coordinate.</param>
    /// <param name="outside">Its values on one side of the proposal.</param>
    /// <param name="plain">Tried first, since a witness one step out reads better than one a few ulps out.</param>
    private string? MassIn(int axis, Interval outside, double plain)
    {
        if (!(outside.Lo < outside.Hi)) return null;
        if (logKernel is not null)
        {
            var search = FaultSearch.ForPositive(Algebra.HasMass(logKernel));
            bool isUndecided = false;
            double[]? witness =
                search.Find(problem.Support.With(axis, Clamp(plain, outside.Lo, outside.Hi)), cancellation, out _)
                ?? search.Find(problem.Support.With(axis, outside), cancellation, out isUndecided);
            if (witness is not null) return $"mass at {Show.Point(witness)}";
            if (!isUndecided) return null;
        }
        return $"a support that reaches {problem.Support[axis]} in coordinate {Show.Count(axis + 1)}";
    }

    private Plan<JointTable>? Fit(KernelLaw[] hats)
    {
        Interval[] support = [.. problem.Support.Select((side, axis) => side.Clip(hats[axis].Support))];
        var candidates = new JointCandidates(hats, support, cancellation);
        Proposal joint = Together();
        bool isProven = logKernel is not null && hats.All(hat => hat.LogExpression is not null);
        JointRatio ratio = isProven
            ? JointRatio.Prove(logKernel!, candidates, isBrief: isTrial, cancellation)
            : JointRatio.Probe(CallableLogKernel(), candidates);
        if (ratio.Upper == -Infinity) throw DensityException.ZeroMass(Boxes.Describe(problem.Support));
        if (isTrial && ratio.Upper == Infinity) return null;
        string region = $"on {Boxes.Describe(support)}";
        if (ratio.Upper == Infinity)
        {
            Finding unproven = ProposalFindings.NotProven(joint, region);
            Findings.Add(MayFit() ? unproven : ProposalFindings.Unbounded(joint, region));
            return null;
        }

        double logBound = ProposalChecks.Settle(joint, ratio.Upper, ratio.Reached, ratio.Where, Findings);
        var acceptance = new Lazy<double>(() => Acceptance(isTrial ? FewPoints : PointsForAcceptance()));
        bool mayAcceptLittle = Acceptance(FewPoints) < SurelyEnough;
        if (mayAcceptLittle && (isTrial || !AcceptsEnough(acceptance.Value))) return null;
        if (FindsLoss(new JointRoundingLoss(candidates, ratio, logBound))) return null;

        BoxTable[] proposals = Array.ConvertAll(hats, hat => BoxTableBuilder.Build(hat.Cover));
        JointTable table = ratio.Expression is { } proven
            ? Envelope(proposals, candidates, proven, logBound)
            : new ProbedJointProposal(support, proposals, ratio.At, logBound);
        return new(table, $"by rejection from {joint.Name}", () =>
            Summary.OfProposal(isProven, logBound, acceptance.Value, logBound + Elementary.Log(acceptance.Value)));

        double Acceptance(int points) => AcceptanceUnder(logBound, points);

        double AcceptanceUnder(double bound, int points) =>
            Math.Min(1, candidates.Take(points).Sum(x => ratio.Chance(x, bound)) / points);

        // Whether it would accept enough, if the highest ratio that is seen were the bound.
        bool MayFit() =>
            AcceptanceUnder(RatioWitness.Highest(ratio, candidates), FewPoints) >= ProposalChecks.WarnBelow;

        bool AcceptsEnough(double rate)
        {
            bool isProofToBlame = rate < ProposalChecks.WarnBelow && isProven && logBound == ratio.Upper && MayFit();
            if (!isProofToBlame) return ProposalChecks.AcceptsEnough(joint, rate, Findings);
            bool isUsed = rate >= ProposalChecks.AbandonBelow;
            Findings.Add(isUsed ? ProposalFindings.LooseBound(joint, rate) : ProposalFindings.NotProven(joint, region));
            return isUsed;
        }
    }

    private static JointEnvelope Envelope(BoxTable[] tables, JointCandidates candidates, Expr logRatio, double logBound)
    {
        Interval[] support = candidates.Support;

        // The bound is taken off last, as it was proven.
        var test = new Expr(Op.Sum, [logRatio, logBound], [1, -1]);
        Expr[] map = [.. support.Select((_, axis) => Expr.Variable(axis))];
        (int, SamplingTable?)[] lines = [.. tables.Select((table, axis) => (axis, (SamplingTable?)table))];
        JointPart part = new(lines, Tilings: [], test, map, support);
        var tape = Tape.Of(test);
        return new(support, [part], [1], ProposalChecks.AbandonBelow, count => candidates.Rough(count).Select(Attempt));

        JointAttempt Attempt(double[] x) => new(x, tape.At(x), support.Holds(x), Noise: () => 0);
    }

    /// <summary>The proposals as one, for messages, with the first bound that is declared.</summary>
    private Proposal Together()
    {
        IEnumerable<double> claims = problem.Proposals.Select(proposal => proposal.Bound);
        double bound = claims.FirstOrDefault(claim => !double.IsNaN(claim));
        return problem.Proposals[0] with
        {
            Name = string.Join(" × ", problem.Proposals.Select(proposal => proposal.Name)),
            Bound = bound > 0 ? bound : double.NaN,
        };
    }

    private PointFunction CallableLogKernel()
    {
        if (logKernel is null) return problem.LogProbe();
        var tape = Tape.Of(logKernel);
        return x => tape.At(x);
    }

    private int PointsForAcceptance() =>
        logKernel is null ? JointRatio.ProbedPoints : Limits.Steps(logKernel.Nodes().Count, ManyPoints, FewPoints);

    private bool FindsLoss(JointRoundingLoss loss)
    {
        for (int axis = 0; axis < problem.Proposals.Length; axis++)
        {
            if (loss.PlaceIn(axis) is not { } place) continue;
            Findings.Add(ProposalFindings.Unresolvable(problem.Proposals[axis], place, axis));
            return true;
        }
        return false;
    }
}
