using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Planning;

/// <summary>Turns what was read into the engine's input, as the generated declaration does at run time.</summary>
internal static class Problems
{
    /// <summary>The formulas must be constant. Proposals that are not are left out.</summary>
    public static Problem Of(ProblemSpec spec) => new(spec.Support)
    {
        IsDiscrete = spec.IsDiscrete,
        Method = spec.Method,
        Kernel = Formula(spec, Role.Kernel) ?? Formula(spec, Role.LogKernel),
        IsLogKernel = spec.Formulas[0].Role == Role.LogKernel,
        Cdf = Formula(spec, Role.Cdf),
        Quantile = Formula(spec, Role.Quantile),
        Proposals = spec.HasConstantProposals ? [.. spec.Proposals.Select(Proposal)] : [],
    };

    private static Proposal Proposal(ProposalSpec spec)
    {
        Problem density = spec.Family is { } family ? Families.Density(family, [.. spec.Arguments]) : Of(spec.Density!);
        return new(spec.Name, density, spec.Bound, spec.Truncate);
    }

    private static Formula? Formula(ProblemSpec spec, Role role)
    {
        if (spec.Formulas.FirstOrDefault(formula => formula.Role == role) is not { Nodes: var nodes }) return null;
        List<Restatement> built = [];
        foreach (Node node in nodes)
        {
            built.Add(node.Kind switch
            {
                NodeKind.Constant => Restatement.Constant(node.Value),
                NodeKind.Coordinate => Restatement.Coordinate((int)node.Value),
                _ => Restatement.Call(node.Operation!.Value, [.. node.Arguments.Select(i => built[i])])!.Value,
            });
        }
        return Engine.Problems.Formula.Of(built[built.Count - 1]);
    }
}
