using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;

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

    /// <summary>A proposal that fits, once the analyzer has looked for one.</summary>
    public System.Runtime.CompilerServices.StrongBox<Suggestion?>? Suggestion { get; set; }
}
