using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Arrays and lists.
internal sealed partial class MethodReader
{
    private Value Element(Value list, IReadOnlyList<IOperation> indices, IOperation source)
    {
        if (list is not Host && indices is [var index] && SequenceOf(list, source) is { IsFiltered: false } elements) return elements.At(NumberOf(index)).Element;
        if (source is IPropertyReferenceOperation { Property: { GetMethod: { } getter } indexer })
        {
            Value[] keys = [.. indices.Select(Evaluate)];
            policy.Require(getter, list, keys, source);
            return Held(hoister.Member(indexer, list, source, $"[{Hoister.Holes(keys.Length)}]", keys), list);
        }
        Value element = indices is [IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd]
            ? hoister.Hoist(source, source.Type, $"{Node.Hole}[^{Node.Hole}]", list, Evaluate(fromEnd.Operand))
            : hoister.Hoist(source, source.Type, $"{Node.Hole}[{Hoister.Holes(indices.Count)}]", [list, .. indices.Select(Evaluate)]);
        return Held(element, list);
    }

    /// <summary>An element lives as long as its list.</summary>
    private static Value Held(Value element, Value list) => (element, list) is (Host host, Host { Holder: Holder.Instance }) ? host with { Holder = Holder.Instance } : element;

    private Sequence SequenceOf(Value value, IOperation source)
    {
        if (value is Sequence sequence) return sequence;
        if (value is Items items) return new(graph.Constant(items.Values.Count), index => (Choose(items.Values, index.Exact), Graph.True));
        if (value is not Host view || Sequences.ElementType(view.Type) is not { } seenAs) throw UnreadableException.At(source);
        Host host = view.Viewed ?? view;
        ITypeSymbol element = Sequences.ElementType(host.Type)!;

        // What is costly to index, or to get, is copied once.
        if (!Sequences.IsIndexed(host.Type) || (host.Code.Contains("(") && !Sequences.IsSpan(host.Type) && !Place.IsConditional))
        {
            if (Place.IsConditional || host.Type is IArrayTypeSymbol { Rank: > 1 }) throw UnreadableException.At(source, "is no array or list");
            int copy = graph.Add(new(NodeKind.HostList, host.Code, Arguments: new(host.Arguments)));
            host = new(Node.Hole.ToString(), [copy], sources.Compilation.CreateArrayTypeSymbol(element));
        }
        Value count = hoister.Hoist(source, numbers.TypeOf(SpecialType.System_Int32), $"{Node.Hole}.{Sequences.LengthName(host.Type!)}", host);
        return new(NumberOf(count, source).Node, index =>
            (Held(conversions.Convert(hoister.Hoist(source, element, $"{Node.Hole}[{Node.Hole}]", host, index), seenAs, false, source), view), Graph.True));
    }

    /// <summary>An element by bisection on its index; NaN out of range, where C# throws.</summary>
    private Value Choose(IReadOnlyList<Value> values, int index)
    {
        if (graph.ValueOf(index) is { } known) return known >= 0 && known < values.Count ? values[(int)known] : numbers.Thrown;
        bool areNumbers = values.All(value => value is Number);
        return areNumbers ? Among(-1, values.Count) : Among(0, values.Count - 1);

        Value Among(int first, int last) => Step(() =>
        {
            if (first == last) return first < 0 || first == values.Count ? numbers.Thrown : values[first];
            int middle = (first + last) >> 1;
            return State.Merge(numbers, graph.Call(Operation.Less, index, graph.Constant(middle + 0.5)), Among(first, middle), Among(middle + 1, last))!;
        });
    }
}
