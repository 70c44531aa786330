using DensityGen.Engine.Basics;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>Chooses the method for a density of several coordinates.</summary>
internal static class JointPlanner
{
    private const string WhatToAdd = "Give each coordinate a proposal that fits, with [Proposal<T>] on the class or on its parameter; or, for up to 4 coordinates, finite [Bounds(min, max)].";

    public static Plan<JointTable> Plan(Problem problem, CancellationToken cancellation)
    {
        Fidelity.RequireNoWrapping(problem, cancellation);
        FaultSearch? undecided = FaultSearch.CheckKernel(problem, cancellation);
        Expr? logKernel = problem.LogExpression();
        Plan<JointTable> plan = Choose(problem, logKernel, cancellation);
        if (logKernel is not null) JointChecks.Require(problem, logKernel, plan.Table, undecided, cancellation);
        return plan;
    }

    private static Plan<JointTable> Choose(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        var declared = problem.Proposals.Length > 0 ? new JointProposalFit(problem, logKernel, cancellation) : null;
        List<Finding> findings = declared?.Findings ?? [];
        if (declared?.Plan is { } plan) return plan with { Findings = findings };
        if (declared?.IsLostInRounding == true && logKernel is not null && FromOwnTerms(problem, logKernel, cancellation) is { } own) return own with { Findings = findings };
        if (!HasEnvelope(problem.Support)) throw NoEnvelope(problem.Support, [.. findings.Select(finding => finding.WithoutFallback())]);
        return (logKernel is null ? ProbedEnvelope(problem, cancellation) : Envelope(logKernel, problem.Support, cancellation)) with { Findings = findings };
    }

    public static DensityException NoEnvelope(Interval[] support, Finding[] findings)
    {
        string cause = string.Concat(findings.Select(finding => finding.Message.Replace("'{0}'", "the kernel") + ". "));
        return new(Ids.BadDeclaration, $"{cause}No envelope can be generated on {Boxes.Describe(support)}. {WhatToAdd}") { Findings = findings };
    }

    public static bool HasEnvelope(Interval[] support) => support.Length <= JointEnvelopeBuilder.MostCoordinates && support.All(side => IsFinite(side.Width));

    private static Plan<JointTable> Envelope(Expr logKernel, Interval[] support, CancellationToken cancellation)
    {
        JointEnvelope envelope = JointEnvelopeBuilder.Build(logKernel, support, cancellation);
        return new(envelope, "by rejection from a generated envelope of boxes", () =>
        {
            // Each box gets its share of one quasi-random sequence.
            int points = Limits.Steps(envelope.LogKernel.Size, most: 1 << 16, least: 1 << 10), index = 1;
            double[] x = new double[support.Length];
            double accepted = 0;
            foreach (var (box, mass) in envelope.Boxes.Zip(envelope.Masses.Masses, (box, mass) => (box, mass)))
            {
                int count = (int)Math.Ceiling(mass * points);
                for (int i = 0; i < count; i++, index++)
                {
                    for (int axis = 0; axis < x.Length; axis++) x[axis] = box.Sides[axis].Lo + box.Sides[axis].Width * QuasiRandom.At(index, axis);
                    if (Elementary.Exp(envelope.LogKernel.At(x) - box.Bounds.Hi) is > 0 and var chance) accepted += chance * mass / count;
                }
            }
            return Summary.OfEnvelope(true, accepted, envelope.LogVolume + Elementary.Log(accepted));
        });
    }

    /// <summary>Proposes each coordinate from the kernel's own terms in it, so that its poles leave the ratio. Null where that does not fit.</summary>
    private static Plan<JointTable>? FromOwnTerms(Problem problem, Expr logKernel, CancellationToken cancellation)
    {
        Proposal[] proposals = [.. problem.Support.Select((side, axis) =>
        {
            Expr terms = Rewriter.Substitute(Algebra.TermsOf(logKernel, coordinates => coordinates == 1 << axis), variable => Expr.Variable(0, variable.Value));
            return new Proposal("the kernel's own factor", Problem.OfLogKernel(terms, side.Lo, side.Hi));
        })];
        try
        {
            Plan<JointTable>? plan = new JointProposalFit(problem with { Proposals = proposals }, logKernel, cancellation).Plan;
            return plan is null ? null : AsGenerated(plan) with { Strategy = "by rejection from the kernel's own factor in each coordinate" };
        }
        catch (DensityException refusal) when (refusal.Id == Ids.BadArguments)
        {
            return null;
        }
    }

    private static Plan<JointTable> AsGenerated(Plan<JointTable> plan) => plan with { Summarize = () => plan.Summarize() with { UsesProposal = false, LogBound = double.NaN } };

    /// <summary>One box over the whole support: with many, a probe that missed a corner would drop it unnoticed.</summary>
    private static Plan<JointTable> ProbedEnvelope(Problem problem, CancellationToken cancellation)
    {
        Proposal[] uniforms = Array.ConvertAll(problem.Support, side => new Proposal("one box", Families.Density("Uniform", side.Lo, side.Hi)));
        Plan<JointTable> plan = new JointProposalFit(problem with { Proposals = uniforms }, null, cancellation).Plan
            ?? throw DensityException.Unresolved(Boxes.Describe(problem.Support), "it cannot be read, and probing finds next to none of it");
        return AsGenerated(plan);
    }
}
