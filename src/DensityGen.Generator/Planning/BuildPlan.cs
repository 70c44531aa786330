using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;

namespace DensityGen.Generator.Planning;

/// <summary>What the build could work out about a density. With nothing set, all is left to its first use.</summary>
internal sealed class BuildPlan
{
    /// <summary>Completes "Draws one value …".</summary>
    public string? Strategy { get; init; }

    public Summary? Summary { get; init; }

    /// <summary>Narrowed to where the kernel has mass, for one coordinate.</summary>
    public Interval? Support { get; init; }

    public double BoundReachedAt { get; init; } = double.NaN;

    /// <summary>What <c>Declaration.Continuous</c> reads.</summary>
    public byte[]? Tables { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public DensityException? Refusal { get; init; }

    /// <summary>What an instance runs as C#.</summary>
    public InstanceFormulas? Formulas { get; set; }

    /// <summary>A proposal that fits, once the analyzer has looked for one.</summary>
    public System.Runtime.CompilerServices.StrongBox<Suggestion?>? Suggestion { get; set; }

    /// <summary>Where the build cannot tell, a declared proposal is taken to fit.</summary>
    public bool UsesProposal(ProblemSpec spec) => Summary?.UsesProposal ?? spec.Proposals.Count > 0;
}
