using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads arrays and lists: an element, or the whole as a sequence.</summary>
internal sealed class ListReader(
    IWalker walker,
    Compilation compilation,
    Arithmetic numbers,
    Conversions conversions,
    Hoister hoister,
    CallPolicy policy,
    Cursor cursor,
    Budget budget)
{
    private readonly Graph graph = numbers.Graph;

    public Value Element(Value list, IReadOnlyList<IOperation> indices, IOperation source)
    {
        if (indices is [IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd] && !IsIndexer(source))
        {
            return FromEnd(list, walker.NumberOf(fromEnd.Operand), source);
        }
        if (list is not Host && indices is [var index] && SequenceOf(list, source) is { IsFiltered: false } elements)
        {
            return elements.At(walker.NumberOf(index)).Element;
        }

        Value[] keys = [.. indices.Select(walker.Evaluate)];
        if (list is Host host && !keys.All(hoister.CanHoist))
        {
            if (keys is [Number key] && Sequences.IsIndexed(host.Type)) return SequenceOf(host, source).At(key).Element;
            if (host.Type is IArrayTypeSymbol) keys = [.. keys.Select((each, axis) => KeyOnAxis(each, host, axis))];
        }
        string brackets = $"[{Hoister.Holes(keys.Length)}]";
        if (source is IPropertyReferenceOperation { Property: { GetMethod: { } getter } indexer })
        {
            policy.Require(getter, list, keys, source);
            return Held(hoister.Member(indexer, list, source, brackets, keys), list);
        }
        return Held(hoister.Hoist(source, source.Type, Node.Hole + brackets, [list, .. keys]), list);
    }

    public Sequence SequenceOf(Value value, IOperation source) => value switch
    {
        Sequence sequence => sequence,
        Items { Values: var items } =>
            new(graph.Constant(items.Count), index => (Choose(items, index.Exact), Graph.True)),
        Host view when Sequences.ElementType(view.Type) is { } seenAs => OfHost(view, seenAs, source),
        _ => throw UnreadableException.At(source),
    };

    /// <summary>The framework's <c>BinarySearch</c> for a key that moves; null for any other call.</summary>
    public Value? Search(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source)
    {
        Value[] operands = receiver is null ? arguments : [receiver, .. arguments];
        bool isSearch = method.Name == nameof(Array.BinarySearch) && method.IsFrom("System");
        if (!isSearch || operands is not [var list, Number key] || hoister.CanHoist(key)) return null;
        bool isOfElements = list is not Host host || Sequences.ElementType(host.Type).Is(key.Type);
        if (!isOfElements || TableOf(SequenceOf(list, source), source) is not { } table) return null;
        Operation search = key.Shape == Shape.Sloped ? Operation.SearchBetween : Operation.Search;
        return numbers.Whole(graph.Call(search, table, key.Exact));
    }

    /// <summary>Null unless the elements are numbers that depend on no coordinate, and that a double holds.</summary>
    public int? TableOf(Sequence elements, IOperation source)
    {
        int level = cursor.Place.Level;
        if (elements.IsFiltered || level == ReaderLimits.LoopDepth || !graph.IsHoistable(elements.Count)) return null;
        Number element = cursor.Within(
            cursor.Place with { Level = level + 1 },
            () => elements.At(numbers.Whole(graph.Index(level))).Element.AsNumber(source));
        return hoister.CanHoist(element) && !element.Type.IsWide()
            ? hoister.Picks.Table(level, elements.Count, element.Exact)
            : null;
    }

    private static bool IsIndexer(IOperation source) =>
        source is IPropertyReferenceOperation { Property.GetMethod: not null };

    /// <summary>An element lives as long as its list.</summary>
    private static Value Held(Value element, Value list) =>
        element is Host host && list is Host { Holder: Holder.Instance }
            ? host with { Holder = Holder.Instance }
            : element;

    private Value KeyOnAxis(Value key, Host array, int axis) =>
        hoister.Key(key, array, $"{Node.Hole}.GetLength({CSharp.Number(axis)})");

    private Value FromEnd(Value list, Number distance, IOperation source)
    {
        if (list is Host && hoister.CanHoist(distance))
        {
            return Held(hoister.Hoist(source, source.Type, $"{Node.Hole}[^{Node.Hole}]", list, distance), list);
        }
        Sequence elements = SequenceOf(list, source);
        if (elements.IsFiltered) throw UnreadableException.At(source);
        Number count = numbers.Whole(elements.Count);
        Number index = numbers.Binary(BinaryOperatorKind.Subtract, count, distance, count.Type, false, source);
        return elements.At(index).Element;
    }

    private Sequence OfHost(Host view, ITypeSymbol seenAs, IOperation source)
    {
        Host list = view.Viewed ?? view;
        ITypeSymbol elementType = Sequences.ElementType(list.Type)!;
        bool isCostlyToGet = list.Code.Contains("(") && !Sequences.IsSpan(list.Type) && !cursor.Place.IsConditional;
        if ((isCostlyToGet && !hoister.Picks.IsIn(list)) || !Sequences.IsIndexed(list.Type))
        {
            list = CopiedOnce(list, elementType, source);
        }

        string length = $"{Node.Hole}.{Sequences.LengthName(list.Type!)}";
        Value count = hoister.Hoist(source, numbers.TypeOf(SpecialType.System_Int32), length, list);
        return new(count.AsNumber(source).Node, index =>
        {
            Value key = hoister.Key(index, list, length);
            Value element = hoister.Hoist(source, elementType, $"{Node.Hole}[{Node.Hole}]", list, key);
            return (Held(conversions.Convert(element, seenAs, isChecked: false, source), view), Graph.True);
        });
    }

    private Host CopiedOnce(Host list, ITypeSymbol elementType, IOperation source)
    {
        if (cursor.Place.IsConditional || hoister.Picks.IsIn(list) || list.Type is IArrayTypeSymbol { Rank: > 1 })
        {
            throw UnreadableException.At(source, "is no array or list");
        }
        int copy = graph.Add(new(NodeKind.HostList, list.Code, Arguments: new(list.Arguments)));
        return new(Node.Hole.ToString(), [copy], compilation.CreateArrayTypeSymbol(elementType));
    }

    /// <summary>An element by bisection on its index; NaN out of range, where C# throws.</summary>
    private Value Choose(IReadOnlyList<Value> values, int index)
    {
        if (graph.ValueOf(index) is { } known) return At(known);
        bool areNumbers = values.All(value => value is Number);
        return areNumbers ? Among(-1, values.Count) : Among(0, values.Count - 1);

        Value At(double place) => place >= 0 && place < values.Count ? values[(int)place] : numbers.Thrown;

        Value Among(int first, int last) => budget.Step(() =>
        {
            if (first == last) return At(first);
            int middle = (first + last) >> 1;
            int isInFirstHalf = graph.Call(Operation.Less, index, graph.Constant(middle + 0.5));
            return State.Merge(numbers, isInFirstHalf, Among(first, middle), Among(middle + 1, last))!;
        });
    }
}
