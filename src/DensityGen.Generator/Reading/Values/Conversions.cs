using System.Numerics;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Values;

/// <summary>C#'s conversions. A value always has the type that the user's code gives it at that point.</summary>
internal sealed class Conversions(Graph graph, Arithmetic numbers, Hoister hoister)
{
    public Value Convert(Value value, ITypeSymbol? to, bool isChecked, IOperation source) => value switch
    {
        _ when to is null => value,
        Number number when to.IsNumber() => Convert(number, to, isChecked, source),
        Number number when to.IsComplex() && !hoister.CanHoist(number) => AsComplex(number, to, source),
        Host host when host.Type.Is(to) => host,
        Host host when !to.IsNumber() => hoister.Cast(host, to, source) with { Viewed = ListBehind(host, to) },
        Host or Number => InCSharp(value, to, isChecked, source),
        Items items when to is INamedTypeSymbol { IsTupleType: true, TupleElements: var elements }
            && elements.Length == items.Values.Count =>
            new Items([.. items.Values.Select((item, i) => Convert(item, elements[i].Type, isChecked, source))]),
        _ => value,
    };

    public Number Convert(Number number, ITypeSymbol to, bool isChecked, IOperation source)
    {
        ITypeSymbol from = number.Type;
        if (from.Is(to)) return number;

        // NaN stands for a value whose computation throws, unless a real one is cast to an integer.
        bool isThrow = source is IConversionOperation { Operand: IThrowOperation };
        bool truncates = from.IsReal() && to.IsInteger();
        if (graph.ValueOf(number.Node) is double.NaN && (isThrow || !truncates)) return new(number.Node, to);
        if (to.IsFloatingPoint()) return ToFloatingPoint(number, to);
        if (number.Literal is { } literal)
        {
            if (!to.IsInteger()) return numbers.FromLiteral(literal, to);
            return numbers.FromLiteral(Literals.Wrap(new BigInteger(literal), to, isChecked || truncates), to);
        }
        if (hoister.CanHoist(number)) return OfFixed(number, to, isChecked, source);
        if (!to.IsInteger()) return numbers.Real(number.Node, to, number.Shape, () => throw Arithmetic.Inexact(source));

        // A cast from a real overflows by accident, as arithmetic does. Any other narrowing is meant to wrap.
        var (least, most) = Literals.Range(to);
        if (truncates)
        {
            Operation check = least <= int.MinValue ? Operation.Fits : Operation.Narrow;
            return new(numbers.InRange(check, graph.Call(Operation.Truncate, number.Exact), to), to);
        }
        bool widens = least <= Literals.Range(from).Least && Literals.Range(from).Most <= most;
        if (widens) return number with { Type = to };
        return new(Narrowed(number.Node), to) { Rounded = new(() => Narrowed(number.Exact)) };

        int Narrowed(int node) => numbers.InRange(Operation.Narrow, node, to);
    }

    private static Host? ListBehind(Host host, ITypeSymbol seenAs)
    {
        Host list = host.Viewed ?? host;
        return Sequences.KeepsOrder(seenAs) && Sequences.IsIndexed(list.Type) ? list : null;
    }

    private ComplexNumber AsComplex(Number number, ITypeSymbol complex, IOperation source)
    {
        ITypeSymbol real = numbers.TypeOf(SpecialType.System_Double);
        return new(Convert(number, real, isChecked: false, source), new(Graph.False, real), complex);
    }

    private Value InCSharp(Value value, ITypeSymbol to, bool isChecked, IOperation source)
    {
        string cast = $"({hoister.TypeName(to, source)}){Node.Hole}";
        return hoister.Hoist(source, to, Operators.InContext(cast, isChecked), value);
    }

    private Number ToFloatingPoint(Number number, ITypeSymbol to) => to.SpecialType == SpecialType.System_Single
        ? numbers.RealInItsType(number.Node, to, number.Shape, () => number.Exact)
        : number with { Type = to, Literal = null, Code = null };

    private Number OfFixed(Number number, ITypeSymbol to, bool isChecked, IOperation source)
    {
        // The compiler would fold this cast in its own way, or refuse it, where the machine at run time saturates.
        if (number.Type.IsReal() && graph.ValueOf(number.Exact) is { } value)
        {
            var (least, most) = Literals.Range(to);
            bool isInRange = Math.Truncate(value) >= (double)least && Math.Truncate(value) <= (double)most;
            if (!(isInRange && Math.Abs(value) < Hoister.GreatestExact))
            {
                throw UnreadableException.At(source, "casts a number that its type cannot hold");
            }
            if (to.IsInteger()) return numbers.FromLiteral((long)value, to);
        }
        return (Number)InCSharp(number, to, isChecked, source);
    }
}
