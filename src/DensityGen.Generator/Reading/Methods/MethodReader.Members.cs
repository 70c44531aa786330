using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Fields, properties and the primary constructor's parameters.
internal sealed partial class MethodReader
{
    private Value PrimaryParameter(IParameterSymbol parameter, IOperation reference)
    {
        if (Place.This is not Host { Code: "this" } || !parameter.ContainingType.Is(owner)) throw UnreadableException.At(reference, "is hidden in another class");
        return Known(parameter, parameter.Type) ?? OfInstance(hoister.Hoist(reference, parameter.Type, Model.CSharp.Name(parameter.Name)), parameter);
    }

    private Number? Known(ISymbol parameter, ITypeSymbol type) => knownParameters.TryGetValue(parameter.Name, out double value) ? numbers.Constant(value, type) : null;

    private Value OfInstance(Value value, ISymbol member)
    {
        if (value is not Host host) return value;
        policy.NoteRead(member);
        return host with { Holder = Holder.Instance, Member = member };
    }

    /// <summary>A field or a property, left to generated code. A getter with a body may make a new object at each read.</summary>
    private Value ReadMember(ISymbol member, Value? receiver, IOperation source)
    {
        IMethodSymbol? getter = (member as IPropertySymbol)?.GetMethod;
        if (getter is not null) policy.Require(getter, receiver, [], source);
        Value value = hoister.Member(member, receiver, source);
        bool isStored = getter is null || member.ContainingType.GetMembers().Any(field => field is IFieldSymbol { AssociatedSymbol: var property } && property.Is(member));
        return isStored && receiver is null or Host { Holder: Holder.Instance } ? OfInstance(value, member) : value;
    }

    private Value Field(IFieldReferenceOperation reference)
    {
        IFieldSymbol field = reference.Field;
        Value? receiver = Receiver(reference.Instance, field);
        if (receiver is Items tuple && field.ContainingType.IsTupleType)
        {
            int at = field.ContainingType.TupleElements.Select(element => element.CorrespondingTupleField).ToList().FindIndex(element => element.Is(field.CorrespondingTupleField));
            return at >= 0 ? tuple.Values[at] : throw UnreadableException.At(reference);
        }
        return ConstantField(field) ?? ReadMember(field.CorrespondingTupleField ?? field, receiver, reference);
    }

    /// <summary>The value of a static read-only number that nothing but its own initializer sets.</summary>
    private Number? ConstantField(IFieldSymbol field)
    {
        if (field is not { IsStatic: true, IsReadOnly: true } || !field.Type.IsNumber()) return null;
        if (field.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared)) return null;

        // An initializer that reads a later field sees 0.
        Location place = field.Locations[0];
        bool isTooEarly = Place.Calls.OfType<IFieldSymbol>().Any(outer => outer.ContainingType.Is(field.ContainingType)
            && (outer.Locations[0].SourceTree != place.SourceTree || outer.Locations[0].SourceSpan.Start <= place.SourceSpan.Start));
        if (isTooEarly || sources.Body(field.OriginalDefinition) is not { } initializer) return null;
        State before = state;
        try
        {
            Number value = cursor.Within(new(null, Place.Calls.Add(field), new(sources.Compilation)), () => NumberOf(initializer));
            return graph.ValueOf(value.Node) is null ? null : value;
        }
        catch (UnreadableException)
        {
            return null;
        }
        finally
        {
            state = before;
        }
    }

    private Value Property(IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        Value? receiver = Receiver(reference.Instance, property);
        if (property.IsIndexer && receiver is not null) return Element(receiver, [.. reference.Arguments.OrderBy(a => a.Parameter?.Ordinal).Select(a => a.Value)], reference);
        if (receiver is Items or Sequence && property.Name is "Length" or "Count") return numbers.Whole(SequenceOf(receiver, reference).Count);
        if (receiver is Host { Code: "this" } && sources.Declarations(property).Any(syntax => syntax is Microsoft.CodeAnalysis.CSharp.Syntax.ParameterSyntax) && Known(property, property.Type) is { } known) return known;
        if (property is not { GetMethod: { } getter, SetMethod: null } || !(property.Type.IsNumber() || Sequences.IsSpan(property.Type))) return ReadMember(property, receiver, reference);
        return InlineOrHoist(getter, receiver, [], reference, () => ReadMember(property, receiver, reference));
    }
}
