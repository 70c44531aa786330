using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// LINQ.
internal sealed partial class MethodReader
{
    /// <summary>Null for a method of Enumerable that is not read.</summary>
    private Value? Linq(string name, Value[] arguments, ITypeSymbol type, IOperation source)
    {
        if (name == "Range" && arguments is [Number start, Number length])
        {
            return new Sequence(length.Exact, index => (numbers.Binary(BinaryOperatorKind.Add, start, index, start.Type, false, source), Graph.True));
        }

        // With no function in it, a query on run-time data is left to C#.
        if (arguments.All(argument => argument is Host or Number) && name != "Zip") return null;
        Sequence input = SequenceOf(arguments[0], source);
        switch (name, arguments.Skip(1).ToArray())
        {
            case ("Select", [Function selector]) when !input.IsFiltered || selector.Method.Parameters.Length == 1:
                return Select(input, selector, source);
            case ("Where", [Function { Method.Parameters.Length: 1 } predicate]):
                return Where(input, predicate, source);
            case ("Zip", [not Function] or [not Function, Function]) when SequenceOf(arguments[1], source) is var other && !input.IsFiltered && !other.IsFiltered:
                return new Sequence(graph.Call(Operation.Min, input.Count, other.Count), index =>
                {
                    Value[] pair = [input.At(index).Element, other.At(index).Element];
                    return (arguments is [_, _, var join] ? Apply(join, pair, source) : new Items([.. pair]), Graph.True);
                });
            case ("ToArray" or "ToList", []) when !input.IsFiltered:
                // The elements are fixed here, whatever happens to the variables later.
                State now = state;
                return input with { At = index => AsOf(now, () => input.At(index)) };
            case ("Sum" or "Average" or "Max" or "Min", [Function selector]):
                return Linq(name, [Select(input, selector, source)], type, source);
            case ("Count", [Function predicate]):
                return Count(Where(input, predicate, source), source);
            case ("Count", []):
                return Count(input, source);
            case ("Sum", []) when type.IsNumber():
                return conversions.Convert(Sum(input, type, source), type, false, source);
            case ("Average", []) when type.IsNumber():
                Number total = Sum(input, type, source), count = conversions.Convert(Count(input, source), total.Type, false, source);
                return conversions.Convert(numbers.Binary(BinaryOperatorKind.Divide, total, count, total.Type, false, source), type, false, source);
            case ("Max" or "Min", []) when !input.IsFiltered:
                return Aggregate(input, input.At(numbers.Whole(Graph.False)).Element, source, (extreme, element) =>
                    functions.Pick(name == "Max" ? Operation.MaxNumber : Operation.Min, type, NumberOf(extreme, source), NumberOf(element, source)));
            case ("Aggregate", [Number seed, Function step]):
                return Aggregate(input, seed, source, (soFar, element) => Apply(step, [soFar, element], source));
            default:
                return null;
        }
    }

    private Sequence Select(Sequence input, Function selector, IOperation source) => input with
    {
        At = index =>
        {
            var (element, isKept) = input.At(index);
            Value[] arguments = selector.Method.Parameters.Length == 2 ? [element, index] : [element];
            return (Branch(isKept, () => Host.Retained(Apply(selector, arguments, source)), () => null) ?? new Lost(), isKept);
        },
    };

    private Sequence Where(Sequence input, Function predicate, IOperation source) => input with
    {
        IsFiltered = true,
        At = index =>
        {
            var (element, isKept) = input.At(index);
            return (element, NumberOf(Branch(isKept, () => Apply(predicate, [element], source), () => numbers.Condition(Graph.False)), source).Node);
        },
    };

    private Number Count(Sequence elements, IOperation source)
    {
        if (!elements.IsFiltered) return numbers.Whole(elements.Count);
        Number one = numbers.Whole(Graph.True);
        return Sum(elements with { At = index => (one, elements.At(index).IsKept) }, one.Type, source);
    }

    /// <summary>LINQ adds floats as doubles, and throws where a sum of integers overflows.</summary>
    private Number Sum(Sequence elements, ITypeSymbol type, IOperation source)
    {
        if (type.SpecialType == SpecialType.System_Single) type = numbers.TypeOf(SpecialType.System_Double);
        Number zero = conversions.Convert(numbers.Whole(Graph.False), type, false, source);
        return NumberOf(Aggregate(elements, zero, source, (total, element) =>
            numbers.Binary(BinaryOperatorKind.Add, NumberOf(total, source), conversions.Convert(NumberOf(element, source), type, true, source), type, true, source)), source);
    }

    private Value LogSumExp(Sequence terms, IOperation source)
    {
        ITypeSymbol real = numbers.TypeOf(SpecialType.System_Double);
        return Aggregate(terms, numbers.Constant(double.NegativeInfinity, real), source, (total, term) =>
        {
            Number a = NumberOf(total, source), b = NumberOf(term, source);
            return numbers.Real(graph.Call(Operation.LogSumExp, a.Node, b.Node), real, a.Shape > b.Shape ? a.Shape : b.Shape, () => throw Arithmetic.Inexact(source));
        });
    }

    private Value Aggregate(Sequence elements, Value seed, IOperation source, Func<Value, Value, Value> step)
    {
        // Any symbol that is no variable of the user's can name the running total.
        ISymbol total = sources.Compilation.CreateArrayTypeSymbol(numbers.TypeOf(SpecialType.System_Int32), ++aggregates);
        State before = state;
        state = state.Running() with { Variables = state.Variables.SetItem(total, seed) };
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
        state = earlier.Running();
        T result = read();
        state = now;
        return result;
    }
}
