using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>The parameters and the fields whose values the build knows. Each method gives null for any other.</summary>
internal sealed class KnownValues(
    IWalker walker,
    Sources sources,
    IReadOnlyDictionary<string, double> parameters,
    Flow flow,
    Arithmetic numbers,
    Cursor cursor)
{
    public Number? Of(IParameterSymbol parameter) => Named(parameter.Name, parameter.Type);

    /// <summary>A record's property stands for its parameter.</summary>
    public Number? Of(IPropertySymbol property) =>
        sources.Declarations(property).OfType<ParameterSyntax>().Any() ? Named(property.Name, property.Type) : null;

    /// <summary>A static read-only number that nothing but its own initializer sets.</summary>
    public Number? Of(IFieldSymbol field)
    {
        if (field is not { IsStatic: true, IsReadOnly: true } || !field.Type.IsNumber()) return null;
        if (field.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared)) return null;
        if (cursor.Place.Calls.OfType<IFieldSymbol>().Any(outer => MayBeSetBefore(outer, field))) return null;
        if (sources.Body(field.OriginalDefinition) is not { } initializer) return null;

        var place = new Place(This: null, cursor.Place.Calls.Add(field), new(sources.Compilation));
        try
        {
            Number value = flow.Aside(flow.Now, () => cursor.Within(place, () => walker.NumberOf(initializer)));
            return numbers.Graph.ValueOf(value.Node) is null ? null : value;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    /// <summary>An initializer that reads a later field sees 0.</summary>
    private static bool MayBeSetBefore(IFieldSymbol field, IFieldSymbol other)
    {
        if (!field.ContainingType.Is(other.ContainingType)) return false;
        Location here = field.Locations[0], there = other.Locations[0];
        return here.SourceTree != there.SourceTree || here.SourceSpan.Start <= there.SourceSpan.Start;
    }

    private Number? Named(string name, ITypeSymbol type) =>
        parameters.TryGetValue(name, out double value) ? numbers.Constant(value, type) : null;
}
