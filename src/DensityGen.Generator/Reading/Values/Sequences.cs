using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Which types hold elements in order.</summary>
internal static class Sequences
{
    public static bool IsSpan(ITypeSymbol? type) =>
        type is { Name: "Span" or "ReadOnlySpan", ContainingNamespace.Name: "System" };

    /// <summary>Whether the type holds just the elements that it was given, as they were given.</summary>
    public static bool KeepsOrder(ITypeSymbol? type) => IsIndexed(type) || IsEnumerable(type);

    public static bool IsIndexed(ITypeSymbol? type) =>
        type is IArrayTypeSymbol { Rank: 1 } || IsList(type) || IsSpan(type);

    public static string LengthName(ITypeSymbol type) =>
        type.Name.EndsWith("List", StringComparison.Ordinal) ? "Count" : "Length";

    public static ITypeSymbol? ElementType(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol named when IsSpan(named) => named.TypeArguments.FirstOrDefault(),
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named).FirstOrDefault(IsEnumerable)?.TypeArguments[0],
        _ => null,
    };

    private static bool IsList(ITypeSymbol? type) =>
        type?.Name is "List" or "IList" or "IReadOnlyList" or "ImmutableArray"
        && type.ContainingNamespace?.Name is "Generic" or "Immutable";

    private static bool IsEnumerable(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;
}
