using DensityGen.Engine.Checking;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;

namespace DensityGen.Generator.Planning;

/// <summary>Runs the engine in the compiler, on whatever is constant.</summary>
internal static class BuildPlanner
{
    public static BuildPlan Plan(ProblemSpec spec, CancellationToken cancellation)
    {
        BuildPlan plan = PlanTables(spec, cancellation);
        if (plan.Refusal is not null) return plan;
        Problem? constant = plan.Tables is null ? null : Problems.Of(spec);
        plan.Formulas = InstanceFormulas.Plan(spec, constant, plan.UsesProposal(spec));
        return plan;
    }

    public static Suggestion? Suggest(ProblemSpec spec, BuildPlan plan, CancellationToken cancellation)
    {
        plan.Suggestion ??= new(spec.IsJoint
            ? JointProposalSearch.Best(Problems.Of(spec), cancellation)
            : ProposalSearch.Best(new KernelLaw(Problems.Of(spec), cancellation), cancellation));
        return plan.Suggestion.Value;
    }

    /// <summary>Set for a kernel of several coordinates that cannot be read, nor probed in one box.</summary>
    public static DensityException? RefusalWithoutProposals(ProblemSpec spec) =>
        spec.IsJoint && spec.Formulas[0].IsProbed ? JointPlanner.RefusalToProbe(spec.Support, []) : null;

    private static BuildPlan PlanTables(ProblemSpec spec, CancellationToken cancellation)
    {
        if (spec.Proposals.Count == 0 && RefusalWithoutProposals(spec) is { } none) return new() { Refusal = none };
        if (!spec.HasConstantFormulas || (spec.IsJoint && !spec.HasConstantProposals)) return new();
        bool isLoose = false;
        try
        {
            Problem problem = Problems.Of(spec);
            isLoose = problem.IsLoose;
            if (spec.IsJoint) return Joint(problem, cancellation);
            if (spec.IsDiscrete) return Discrete(problem, cancellation);
            return Continuous(problem, spec.HasConstantProposals, cancellation);
        }
        catch (DensityException refusal) when (isLoose && refusal.BlamesMethod)
        {
            return new() { Refusal = DensityException.Unfaithful("interval arithmetic cannot bound it as written") };
        }
        catch (DensityException refusal) when (refusal.IsUnfaithful && spec is { IsJoint: true, Proposals: [] })
        {
            return new() { Refusal = JointPlanner.RefusalToProbe(spec.Support, []) ?? refusal };
        }
        catch (DensityException refusal)
        {
            return new() { Refusal = refusal, Findings = refusal.Findings };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A fault of the engine must not take the other classes' samplers with it. First use meets it again, and
            // throws.
            return new();
        }
    }

    private static BuildPlan Continuous(Problem problem, bool isWhole, CancellationToken cancellation)
    {
        Law law = ContinuousPlanner.LawOf(problem, cancellation);
        Plan<SamplingTable> plan = ContinuousPlanner.Plan(problem, law, cancellation);
        if (!isWhole) return new() { Support = law.Support };
        Summary summary = plan.Summarize();
        return new()
        {
            Strategy = plan.Strategy,
            Summary = summary,
            Support = law.Support,
            BoundReachedAt = plan.BoundReachedAt,
            Findings = plan.Findings,
            Tables = plan.Table.CanBeStored
                ? StoredPlan.Write(law.Support, summary, Fidelity.Checkpoints(problem, law), plan.Table)
                : null,
        };
    }

    private static BuildPlan Discrete(Problem problem, CancellationToken cancellation)
    {
        DiscreteLaw law = DiscretePlanner.LawOf(problem, cancellation);
        Plan<DiscreteLaw> plan = DiscretePlanner.Plan(law);
        return new() { Strategy = plan.Strategy, Summary = plan.Summarize(), Support = new(law.Min, law.Max) };
    }

    private static BuildPlan Joint(Problem problem, CancellationToken cancellation)
    {
        Plan<JointTable> plan = JointPlanner.Plan(problem, cancellation);
        return new() { Strategy = plan.Strategy, Summary = plan.Summarize(), Findings = plan.Findings };
    }
}
