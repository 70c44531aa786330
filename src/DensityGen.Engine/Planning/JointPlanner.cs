using DensityGen.Engine.Basics;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>
/// Plans a density of several coordinates: screen, measure, verify, choose. It has no law, so choosing a table is what
/// measures it, and it is verified last.
/// </summary>
internal static class JointPlanner
{
    // Tunes: in more coordinates, one box would accept next to nothing.
    private const int MostProbedCoordinates = 4;

    public static Plan<JointTable> Plan(Problem problem, CancellationToken cancellation)
    {
        // Screen.
        Wrapping.RequireNoneOnSupport(problem, cancellation);
        FaultSearch? undecided = FaultSearch.CheckKernel(problem, cancellation);

        // Measure and choose.
        Expr? logKernel = problem.LogExpression();
        var declared = problem.Proposals.Length > 0 ? new JointProposalFit(problem, logKernel, cancellation) : null;
        Finding[] findings = [.. declared?.Findings ?? []];
        Plan<JointTable> plan = declared?.Plan ?? (logKernel is null
            ? ProbedEnvelope(problem, findings, cancellation)
            : Envelope(problem, findings, cancellation));
        plan = plan with { Findings = findings };
        if (logKernel is null) return plan;

        // Verify.
        var checks = new JointChecks(problem, logKernel, cancellation);
        var envelope = (JointEnvelope)plan.Table;
        bool usesWrittenScale = declared?.Plan is not null || envelope.Parts.Length > 1;
        checks.Require(envelope.Attempts, undecided, usesWrittenScale);
        return plan;
    }

    /// <summary>Null if a kernel that cannot be read is probed on that support, with no proposal.</summary>
    public static DensityException? RefusalToProbe(Interval[] support, Finding[] findings) =>
        support.Length <= MostProbedCoordinates && support.All(side => IsFinite(side.Width))
            ? null
            : JointRefusals.Unreadable(support, MostProbedCoordinates, WithoutFallback(findings));

    private static Finding[] WithoutFallback(Finding[] findings) =>
        Array.ConvertAll(findings, finding => finding.WithoutFallback());

    private static Plan<JointTable> Envelope(Problem problem, Finding[] findings, CancellationToken cancellation)
    {
        try
        {
            return JointEnvelopeSearch.Run(problem, cancellation).ToPlan();
        }
        catch (DensityException refusal)
        {
            bool canProbe = problem.Proposals.Length > 0 || RefusalToProbe(problem.Support, []) is null;
            throw JointRefusals.After(WithoutFallback(findings), refusal, isFinal: !canProbe);
        }
    }

    /// <summary>
    /// One box over the whole support: with many, a probe that missed a corner would drop it unnoticed.
    /// </summary>
    private static Plan<JointTable> ProbedEnvelope(Problem problem, Finding[] findings, CancellationToken cancellation)
    {
        if (RefusalToProbe(problem.Support, findings) is { } refusal) throw refusal;
        Proposal[] uniforms = Array.ConvertAll(
            problem.Support, side => new Proposal("one box", Families.Density("Uniform", side.Lo, side.Hi)));
        var fit = new JointProposalFit(problem with { Proposals = uniforms }, logKernel: null, cancellation);
        if (fit.Plan is not { } plan)
        {
            throw DensityException.Unresolved(
                Boxes.Describe(problem.Support), "it cannot be read, and probing finds next to none of it");
        }
        return plan with { Summarize = () => plan.Summarize() with { UsesProposal = false, LogBound = double.NaN } };
    }
}
