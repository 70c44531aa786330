using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Planning;

namespace DensityGen.Generator.Emitting;

/// <summary>Says in English how a density is sampled, for the documentation of its members.</summary>
internal static class Description
{
    public static string Strategy(ProblemSpec problem, BuildPlan plan) => CSharp.Xml(plan.Strategy ?? problem switch
    {
        { Method: not Method.Inversion, Proposals: [var first, ..] } =>
            $"by rejection from {first.Name}, or from a generated envelope if that does not fit",
        { IsJoint: true } or { Method: Method.Rejection, IsDiscrete: false } =>
            "by rejection from a generated envelope",
        _ when problem.Method == Method.Inversion || problem.Formulas.Any(formula => formula.Role > Role.LogKernel) =>
            "by inverting the CDF",
        { IsDiscrete: true } => "in constant time from an alias table",
        _ => "by inverting the CDF if it has a closed form, and else by rejection from a generated envelope",
    });

    public static string Remarks(ProblemSpec problem, BuildPlan plan)
    {
        string support = plan.Support?.ToString() ?? Boxes.Describe(problem.Support);
        List<string> sentences = [$"Support {support}."];
        if (plan.Summary is not { } summary)
        {
            sentences.Add(problem.Formulas.Any(formula => formula.IsProbed) || plan.Refusal?.IsUnfaithful == true
                ? "The density cannot be read, so it is probed at first use, and not proven."
                : "The sampler is set up and proven at first use; Info then gives its figures.");
        }
        else if (summary.Method == Method.Rejection)
        {
            double reachedAt = plan.BoundReachedAt;
            string where = double.IsNaN(reachedAt) ? "" : $", reached at x = {Show.Number(reachedAt, digits: 3)}";
            sentences.Add(summary.UsesProposal
                ? $"Proven bound {ShowLog.Number(summary.LogBound)}{where}."
                : "The envelope is proven.");
            sentences.Add($"Accepts {Show.Percent(summary.AcceptanceRate)} of proposals.");
        }
        else
        {
            sentences.Add("Takes one uniform a draw, and rejects none.");
        }
        return CSharp.Xml(string.Join(" ", sentences));
    }
}
