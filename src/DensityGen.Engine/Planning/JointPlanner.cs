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

/// <summary>
/// Plans a density of several coordinates: screen, measure, verify, choose. It has no law, so choosing a table is what
/// measures it, and it is verified last.
/// </summary>
internal static class JointPlanner
{
    // Tunes: the points from which the acceptance rate of an envelope is estimated.
    private const int MostPoints = 1 << 16, LeastPoints = 1 << 10;

    private const string WhatToAdd =
        "Give each coordinate a proposal that fits, with [Proposal<T>] on the class or on its parameter; "
        + "or, for up to 4 coordinates, finite [Bounds(min, max)].";

    public static Plan<JointTable> Plan(Problem problem, CancellationToken cancellation)
    {
        // Screen.
        Wrapping.RequireNoneOnSupport(problem, cancellation);
        FaultSearch? undecided = FaultSearch.CheckKernel(problem, cancellation);

        // Measure and choose.
        Expr? logKernel = problem.LogExpression();
        Plan<JointTable> plan = Choose(problem, logKernel, cancellation);
        if (logKernel is null) return plan;

        // Verify.
        Wrapping.RequireNoneInBulk(problem, RoughQuantile, cancellation);
        JointChecks.Require(problem, logKernel, plan.Table, undecided, cancellation);
        return plan;

        double RoughQuantile(int axis, double p)
        {
            if (plan.Table is JointProposal declared) return declared.Proposals[axis].Outline.RoughQuantile(p);
            return p < 0.5 ? problem.Support[axis].Lo : problem.Support[axis].Hi;
        }
    }

    public static bool HasEnvelope(Interval[] support) =>
        support.Length <= JointEnvelopeBuilder.MostCoordinates && support.All(side => IsFinite(side.Width));

    public static DensityException NoEnvelope(Interval[] support, Finding[] findings)
    {
        string cause = string.Concat(findings.Select(finding => finding.Message.Replace("'{0}'", "the kernel") + ". "));
        string reason = $"{cause}No envelope can be generated on {Boxes.Describe(support)}. {WhatToAdd}";
        return new(Ids.BadDeclaration, reason) { Findings = findings };
    }

    private static Plan<JointTable> Choose(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        var declared = problem.Proposals.Length > 0 ? new JointProposalFit(problem, logKernel, cancellation) : null;
        List<Finding> findings = declared?.Findings ?? [];
        Plan<JointTable>? plan = declared?.Plan;
        if (declared is { IsLostInRounding: true } && logKernel is not null)
        {
            plan = FromOwnTerms(problem, logKernel, cancellation);
        }
        if (plan is null && !HasEnvelope(problem.Support))
        {
            throw NoEnvelope(problem.Support, [.. findings.Select(finding => finding.WithoutFallback())]);
        }
        plan ??= logKernel is null ? ProbedEnvelope(problem, cancellation) : Envelope(logKernel, problem, cancellation);
        return plan with { Findings = findings };
    }

    private static Plan<JointTable> Envelope(Expr logKernel, Problem problem, CancellationToken cancellation)
    {
        JointEnvelope envelope = JointEnvelopeBuilder.Build(logKernel, problem.Support, cancellation);
        return new(envelope, "by rejection from a generated envelope of boxes", () =>
        {
            double acceptance = Acceptance(envelope);
            return Summary.OfEnvelope(isProven: true, acceptance, envelope.LogVolume + Elementary.Log(acceptance));
        });
    }

    /// <summary>Each box gets its share of one quasi-random sequence.</summary>
    private static double Acceptance(JointEnvelope envelope)
    {
        int points = Limits.Steps(envelope.LogKernel.Size, MostPoints, LeastPoints);
        double[] x = new double[envelope.Boxes[0].Sides.Length];
        double accepted = 0;
        int index = 1;
        foreach (var (box, mass) in envelope.Boxes.Zip(envelope.Masses.Masses, (box, mass) => (box, mass)))
        {
            int count = (int)Math.Ceiling(mass * points);
            for (int i = 0; i < count; i++)
            {
                box.Sides.QuasiRandomPoint(index++, x);
                double chance = Elementary.Exp(envelope.LogKernel.At(x) - box.Bounds.Hi);
                if (chance > 0) accepted += chance * mass / count;
            }
        }
        return accepted;
    }

    /// <summary>
    /// Proposes each coordinate from the kernel's own terms in it, so that its poles leave the ratio. Null where that
    /// does not fit.
    /// </summary>
    private static Plan<JointTable>? FromOwnTerms(Problem problem, Expr logKernel, CancellationToken cancellation)
    {
        Proposal[] proposals = [.. problem.Support.Select(OwnFactor)];
        try
        {
            var fit = new JointProposalFit(problem with { Proposals = proposals }, logKernel, cancellation);
            if (fit.Plan is not { } plan) return null;
            return AsGenerated(plan) with { Strategy = "by rejection from the kernel's own factor in each coordinate" };
        }
        catch (DensityException refusal) when (refusal.Id == Ids.BadArguments)
        {
            return null;
        }

        Proposal OwnFactor(Interval side, int axis)
        {
            Expr terms = Rewriter.MoveTo(Algebra.OwnTerms(logKernel, axis), axis: 0);
            return new("the kernel's own factor", Problem.OfLogKernel(terms, side.Lo, side.Hi));
        }
    }

    /// <summary>
    /// One box over the whole support: with many, a probe that missed a corner would drop it unnoticed.
    /// </summary>
    private static Plan<JointTable> ProbedEnvelope(Problem problem, CancellationToken cancellation)
    {
        Proposal[] uniforms = Array.ConvertAll(
            problem.Support, side => new Proposal("one box", Families.Density("Uniform", side.Lo, side.Hi)));
        var fit = new JointProposalFit(problem with { Proposals = uniforms }, logKernel: null, cancellation);
        if (fit.Plan is { } plan) return AsGenerated(plan);
        throw DensityException.Unresolved(
            Boxes.Describe(problem.Support), "it cannot be read, and probing finds next to none of it");
    }

    private static Plan<JointTable> AsGenerated(Plan<JointTable> plan) =>
        plan with { Summarize = () => plan.Summarize() with { UsesProposal = false, LogBound = double.NaN } };
}
