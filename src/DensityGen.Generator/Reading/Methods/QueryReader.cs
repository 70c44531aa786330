using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads LINQ.</summary>
internal sealed class QueryReader(
    Flow flow,
    Lambdas lambdas,
    Aggregator aggregator,
    ListReader lists,
    Arithmetic numbers,
    Conversions conversions,
    KnownFunctions functions)
{
    public static bool IsQuery(IMethodSymbol method) =>
        method.ContainingType is { Name: nameof(Enumerable), ContainingNamespace.Name: "Linq" };

    /// <summary>Null for a method of Enumerable that is not read.</summary>
    public Value? Read(string name, Value[] arguments, ITypeSymbol type, IOperation source)
    {
        if (name == "Range" && arguments is [Number start, Number length]) return Range(start, length, source);

        // With no function in it, a query on run-time data is left to C#.
        if (arguments.All(argument => argument is Host or Number) && name != "Zip") return null;
        Sequence input = lists.SequenceOf(arguments[0], source);
        return (name, arguments.Skip(1).ToArray()) switch
        {
            ("Select", [Function selector]) when !input.IsFiltered || selector.Method.Parameters.Length == 1 =>
                Select(input, selector, source),
            ("Where", [Function { Method.Parameters.Length: 1 } predicate]) => Where(input, predicate, source),
            ("OrderBy", [Function key]) => Ordered(input, key, descends: false, source),
            ("OrderByDescending", [Function key]) => Ordered(input, key, descends: true, source),
            ("Take", [Number count]) when !input.IsFiltered => input with { Count = Clamped(count, input) },
            ("Skip", [Number count]) when !input.IsFiltered => Skip(input, Clamped(count, input), source),
            ("Zip", [var other and not Function]) => Zip(input, other, null, source),
            ("Zip", [var other and not Function, Function join]) => Zip(input, other, join, source),
            ("ToArray" or "ToList", []) when !input.IsFiltered => Fixed(input),
            ("Sum" or "Average" or "Max" or "Min", [Function selector]) =>
                Read(name, [Select(input, selector, source)], type, source),
            ("Count", [Function predicate]) => aggregator.Count(Where(input, predicate, source), source),
            ("Count", []) => aggregator.Count(input, source),
            ("Sum", []) when type.IsNumber() => AsResult(aggregator.Sum(input, type, source)),
            ("Average", []) when type.IsNumber() => AsResult(aggregator.Average(input, type, source)),
            ("Max", []) when !input.IsFiltered => Extreme(input, Operation.MaxNumber, type, source),
            ("Min", []) when !input.IsFiltered => Extreme(input, Operation.Min, type, source),
            ("Aggregate", [Number seed, Function step]) =>
                aggregator.Aggregate(input, seed, source, (soFar, next) => lambdas.Apply(step, [soFar, next], source)),
            _ => null,
        };

        Number AsResult(Number number) => conversions.Convert(number, type, isChecked: false, source);
    }

    private Sequence Range(Number start, Number length, IOperation source) => new(length.Exact, index =>
        (numbers.Binary(BinaryOperatorKind.Add, start, index, start.Type, isChecked: false, source), Graph.True));

    private Sequence Select(Sequence input, Function selector, IOperation source) => input with
    {
        At = index =>
        {
            var (element, isKept) = input.At(index);
            Value[] arguments = selector.Method.Parameters.Length == 2 ? [element, index] : [element];
            Value? selected = flow.When(isKept, () => Host.Retained(lambdas.Apply(selector, arguments, source)));
            return (selected ?? new Lost(), isKept);
        },
    };

    private Sequence Where(Sequence input, Function predicate, IOperation source) => input with
    {
        IsFiltered = true,
        At = index =>
        {
            var (element, isKept) = input.At(index);
            Value? passes = flow.Branch(
                isKept, () => lambdas.Apply(predicate, [element], source), () => numbers.Condition(Graph.False));
            return (element, passes.AsNumber(source).Node);
        },
    };

    private int Clamped(Number count, Sequence input) =>
        numbers.Graph.Call(Operation.Min, numbers.Graph.Call(Operation.Max, count.Exact, Graph.False), input.Count);

    private Sequence Skip(Sequence input, int skipped, IOperation source)
    {
        Sequence places = Range(numbers.Whole(skipped), numbers.Whole(input.Count), source);
        int count = numbers.Graph.Call(Operation.Subtract, input.Count, skipped);
        return new(count, index => input.At((Number)places.At(index).Element));
    }

    /// <summary>Null unless the keys are known before the coordinates are.</summary>
    private Sequence? Ordered(Sequence input, Function key, bool descends, IOperation source)
    {
        if (input.IsFiltered || !key.Method.ReturnType.IsNumber()) return null;
        Sequence keys = Select(input, key, source);
        Sequence rising = descends ? keys with { At = index => (Flipped(keys.At(index).Element), Graph.True) } : keys;
        if (lists.TableOf(rising, source) is not { } table) return null;
        int order = numbers.Graph.Call(Operation.Order, table);
        return new(input.Count, at => input.At(numbers.Whole(numbers.Graph.Call(Operation.Element, order, at.Exact))));

        // NaN comes last in a descending order.
        Number Flipped(Value element)
        {
            Number number = element.AsNumber(source);
            int held = numbers.Graph.Call(Operation.MaxNumber, number.Exact, numbers.Graph.Constant(-double.MaxValue));
            return new(numbers.Graph.Call(Operation.Negate, held), number.Type);
        }
    }

    private Sequence? Zip(Sequence first, Value other, Function? join, IOperation source)
    {
        Sequence second = lists.SequenceOf(other, source);
        if (first.IsFiltered || second.IsFiltered) return null;
        return new(numbers.Graph.Call(Operation.Min, first.Count, second.Count), index =>
        {
            Value[] pair = [first.At(index).Element, second.At(index).Element];
            return (join is null ? new Items([.. pair]) : lambdas.Apply(join, pair, source), Graph.True);
        });
    }

    /// <summary>The elements as they are now, whatever happens to the variables later.</summary>
    private Sequence Fixed(Sequence input)
    {
        State now = flow.Now;
        return input with { At = index => flow.Aside(now.Running(), () => input.At(index)) };
    }

    private Value Extreme(Sequence input, Operation pick, ITypeSymbol type, IOperation source)
    {
        Value first = input.At(numbers.Whole(Graph.False)).Element;
        return aggregator.Aggregate(input, first, source, (extreme, element) =>
            functions.Pick(pick, type, extreme.AsNumber(source), element.AsNumber(source)));
    }
}
