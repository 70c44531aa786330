using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>
/// A density class with the places that diagnostics point to. Only <paramref name="Spec"/> enters the pipeline.
/// </summary>
/// <param name="Spec">Null where nothing can be generated.</param>
/// <param name="Notes">What reading alone found.</param>
internal sealed record DensityReading(DensitySpec? Spec, IReadOnlyList<Note> Notes)
{
    public IReadOnlyList<(Role Role, IMethodSymbol Method)> Methods { get; init; } = [];

    /// <summary>For each coordinate, the attribute that gives its support.</summary>
    public IReadOnlyList<AttributeData> Supports { get; init; } = [];

    /// <summary>For each coordinate, the attribute that gives its proposal; or none.</summary>
    public IReadOnlyList<AttributeData> Proposals { get; init; } = [];
}
