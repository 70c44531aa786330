using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reduces a sequence to one value, as a loop with a running total would.</summary>
internal sealed class Aggregator(
    Compilation compilation, Flow flow, Repeater repeater, Arithmetic numbers, Conversions conversions)
{
    private int depth;

    public Value Aggregate(Sequence elements, Value seed, IOperation source, Func<Value, Value, Value> step)
    {
        // Any symbol that is no variable of the user's can name the running total.
        ISymbol total = compilation.CreateArrayTypeSymbol(numbers.TypeOf(SpecialType.System_Int32), ++depth);
        Value result = flow.Aside(flow.Now.Running().With([(total, seed)]), () =>
        {
            repeater.Repeat(elements.Count, source, Pass);
            return flow.Read(total, source);
        });
        depth--;
        return result;

        void Pass(Number index)
        {
            var (element, isKept) = elements.At(index);
            Value current = flow.Now.Variables[total];
            flow.Bind(total, flow.Branch(isKept, () => step(current, element), () => current)!);
        }
    }

    public Number Count(Sequence elements, IOperation source)
    {
        if (!elements.IsFiltered) return numbers.Whole(elements.Count);
        Number one = numbers.Whole(Graph.True);
        return Sum(elements with { At = index => (one, elements.At(index).IsKept) }, one.Type, source);
    }

    /// <summary>LINQ adds floats as doubles, and throws where a sum of integers overflows.</summary>
    public Number Sum(Sequence elements, ITypeSymbol type, IOperation source)
    {
        if (type.SpecialType == SpecialType.System_Single) type = numbers.TypeOf(SpecialType.System_Double);
        Number zero = conversions.Convert(numbers.Whole(Graph.False), type, isChecked: false, source);
        return Aggregate(elements, zero, source, Add).AsNumber(source);

        Number Add(Value total, Value element)
        {
            Number soFar = total.AsNumber(source);
            Number term = conversions.Convert(element.AsNumber(source), type, isChecked: true, source);
            return numbers.Binary(BinaryOperatorKind.Add, soFar, term, type, isChecked: true, source);
        }
    }

    public Number Average(Sequence elements, ITypeSymbol type, IOperation source)
    {
        Number total = Sum(elements, type, source);
        Number count = conversions.Convert(Count(elements, source), total.Type, isChecked: false, source);
        return numbers.Binary(BinaryOperatorKind.Divide, total, count, total.Type, isChecked: false, source);
    }

    public Value LogSumExp(Sequence terms, IOperation source)
    {
        ITypeSymbol real = numbers.TypeOf(SpecialType.System_Double);
        return Aggregate(terms, numbers.Constant(double.NegativeInfinity, real), source, (total, term) =>
        {
            Number a = total.AsNumber(source), b = term.AsNumber(source);
            int node = numbers.Graph.Call(Operation.LogSumExp, a.Node, b.Node);
            Shape shape = a.Shape > b.Shape ? a.Shape : b.Shape;
            return numbers.Real(node, real, shape, () => throw Arithmetic.Inexact(source));
        });
    }
}
