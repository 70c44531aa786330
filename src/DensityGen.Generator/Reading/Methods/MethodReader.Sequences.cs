using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

// Arrays, lists and LINQ.
internal sealed partial class MethodReader
{
    private ITypeSymbol Integer => sources.Compilation.GetSpecialType(SpecialType.System_Int32);

    private Value Element(Value list, IReadOnlyList<IOperation> indices, IOperation source)
    {
        if (list is not Host && indices is [var index] && SequenceOf(list, source) is { IsFiltered: false } elements) return elements.At(NumberOf(index)).Element;
        if (list is Host && indices is [IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd])
        {
            return Hoist(source, $"{Node.Hole}[^{Node.Hole}]", (list, null), Operand(fromEnd.Operand));
        }
        return Hoist(source, $"{Node.Hole}[{Holes(indices.Count)}]", [(list, null), .. indices.Select(Operand)]);
    }

    private Sequence SequenceOf(Value value, IOperation source)
    {
        if (value is Sequence sequence) return sequence;
        if (value is Items items) return new(graph.Constant(items.Values.Count), index => (Choose(items.Values, index), Graph.True));
        if (value is not Host host || Sequences.ElementType(host.Type) is not { } element) throw UnreadableException.At(source);

        // What is costly to index, or to get, is copied once.
        if (!Sequences.IsIndexed(host.Type) || (host.Code.Contains("(") && !Sequences.IsSpan(host.Type) && !context.IsConditional))
        {
            if (context.IsConditional || host.Type is IArrayTypeSymbol { Rank: > 1 }) throw UnreadableException.At(source, "is no array or list");
            int copy = graph.Add(new(NodeKind.HostList, host.Code, Arguments: new(host.Arguments)));
            host = new(Node.Hole.ToString(), [copy], sources.Compilation.CreateArrayTypeSymbol(element));
        }
        int count = NumberOf(Hoist(source, Integer, $"{Node.Hole}.{Sequences.LengthName(host.Type!)}", (host, null)), source);
        return new(count, index => (Hoist(source, element, $"{Node.Hole}[{Node.Hole}]", (host, null), (new Number(index), Integer)), Graph.True));
    }

    /// <summary>An element by bisection on its index; NaN out of range, where C# throws.</summary>
    private Value Choose(IReadOnlyList<Value> values, int index)
    {
        if (graph.ValueOf(index) is { } known) return known >= 0 && known < values.Count ? values[(int)known] : NotANumber;
        bool areNumbers = values.All(value => value is Number);
        return areNumbers ? Among(-1, values.Count) : Among(0, values.Count - 1);

        Value Among(int first, int last) => Step(() => first == last
            ? first < 0 || first == values.Count ? NotANumber : values[first]
            : State.Merge(graph, graph.Call("Less", index, graph.Constant(((first + last) >> 1) + 0.5)), Among(first, (first + last) >> 1), Among(((first + last) >> 1) + 1, last))!);
    }

    /// <summary>Null for a method of Enumerable that is not read.</summary>
    private Value? Linq(string name, Value[] arguments, IOperation source)
    {
        if (name == "Range" && arguments is [Number start, Number length]) return new Sequence(length.Node, index => (new Number(graph.Call("Add", start.Node, index)), Graph.True));

        // With no function in it, a query on run-time data is left to C#.
        if (arguments.All(argument => argument is Host or Number) && name != "Zip") return null;
        Sequence input = SequenceOf(arguments[0], source);
        switch (name, arguments.Skip(1).ToArray())
        {
            case ("Select", [Function selector]) when !input.IsFiltered || selector.Method.Parameters.Length == 1:
                return Select(input, selector, source);
            case ("Where", [Function { Method.Parameters.Length: 1 } predicate]):
                return new Sequence(input.Count, index => input.At(index) is var (element, isKept)
                    ? (element, NumberOf(Branch(isKept, () => Apply(predicate, [element], source), () => new Number(Graph.False)), source))
                    : default, IsFiltered: true);
            case ("Zip", [not Function, ..] and { Length: <= 2 }) when SequenceOf(arguments[1], source) is var other && !input.IsFiltered && !other.IsFiltered:
                return new Sequence(graph.Call("Min", input.Count, other.Count), index =>
                {
                    Value[] pair = [input.At(index).Element, other.At(index).Element];
                    return (arguments is [_, _, var join] ? Apply(join, pair, source) : new Items([.. pair]), Graph.True);
                });
            case ("ToArray" or "ToList", []) when !input.IsFiltered:
                // The elements are fixed here, whatever happens to the variables later.
                State now = state;
                return input with { At = index => AsOf(now, () => input.At(index)) };
            case ("Sum" or "Average" or "Max" or "Min", [Function selector]):
                return Linq(name, [Select(input, selector, source)], source);
            case ("Count", [Function predicate]):
                return Linq("Sum", [Select(input, predicate, source)], source);
            case ("Sum", []):
                return Reduce(input, new Number(Graph.False), "Add", source);
            case ("Count", []):
                return input.IsFiltered ? Aggregate(input, new Number(Graph.False), (total, _) => new Number(graph.Call("Add", NumberOf(total, source), Graph.True)), source) : new Number(input.Count);
            case ("Average", []):
                return new Number(graph.Call("Divide", NumberOf(Linq("Sum", [input], source), source), NumberOf(Linq("Count", [input], source), source)));
            case ("Max" or "Min", []) when !input.IsFiltered:
                return Reduce(input, input.At(Graph.False).Element, name, source);
            case ("Aggregate", [Number seed, Function step]):
                return Aggregate(input, seed, (total, element) => Apply(step, [total, element], source), source);
            default:
                return null;
        }
    }

    private Sequence Select(Sequence input, Function selector, IOperation source) => input with
    {
        At = index =>
        {
            var (element, isKept) = input.At(index);
            Value[] arguments = selector.Method.Parameters.Length == 2 ? [element, new Number(index)] : [element];
            return (Branch(isKept, () => Apply(selector, arguments, source), () => null) ?? new Lost(), isKept);
        },
    };

    private Value Reduce(Sequence elements, Value seed, string function, IOperation source) =>
        Aggregate(elements, seed, (total, element) => new Number(graph.Call(function, NumberOf(total, source), NumberOf(element, source))), source);

    private Value Aggregate(Sequence elements, Value seed, Func<Value, Value, Value> step, IOperation source)
    {
        // Any symbol that is no variable of the user's can name the running total.
        ISymbol total = sources.Compilation.CreateArrayTypeSymbol(Integer, ++aggregates);
        State before = state;
        state = new(state.Variables.SetItem(total, seed));
        Repeat(elements.Count, source, index =>
        {
            var (element, isKept) = elements.At(index);
            Value current = state.Variables[total];
            Bind(total, Branch(isKept, () => step(current, element), () => current)!);
        });
        Value result = Variable(total, source);
        (state, aggregates) = (before, aggregates - 1);
        return result;
    }

    private T AsOf<T>(State earlier, Func<T> read)
    {
        State now = state;
        state = new(earlier.Variables);
        T result = read();
        state = now;
        return result;
    }
}
