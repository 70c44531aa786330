using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Which types hold elements in order.</summary>
internal static class Sequences
{
    public static bool IsSpan(ITypeSymbol? type) => type is { Name: "Span" or "ReadOnlySpan", ContainingNamespace.Name: "System" };

    /// <summary>Whether the type holds just the elements that it was given, as they were given.</summary>
    public static bool KeepsOrder(ITypeSymbol? type) => IsIndexed(type) || type?.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;

    public static bool IsIndexed(ITypeSymbol? type) =>
        type is IArrayTypeSymbol { Rank: 1 } or { Name: "List" or "IList" or "IReadOnlyList" or "ImmutableArray", ContainingNamespace.Name: "Generic" or "Immutable" } || IsSpan(type);

    public static string LengthName(ITypeSymbol type) => type.Name.EndsWith("List", StringComparison.Ordinal) ? "Count" : "Length";

    public static ITypeSymbol? ElementType(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol named when IsSpan(named) => named.TypeArguments.FirstOrDefault(),
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named)
            .FirstOrDefault(face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0],
        _ => null,
    };
}
