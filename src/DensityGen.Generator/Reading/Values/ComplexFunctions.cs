using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>The members of <c>System.Numerics.Complex</c>, written in its parts.</summary>
internal sealed class ComplexFunctions(Arithmetic numbers)
{
    // Tunes: a whole power up to this is multiplied out, which has no branch cut to bound.
    private const int GreatestProduct = 8;

    private readonly Graph graph = numbers.Graph;

    /// <summary>
    /// A method, an operator, a property or the constructor, with its receiver first. Null for any other member, and
    /// for one that is better left to C#.
    /// </summary>
    public Value? Apply(ISymbol? member, Value[] operands, IOperation source)
    {
        if (member?.ContainingType is not { } type || !type.IsComplex()) return null;
        if (operands.All(operand => operand is not ComplexNumber && numbers.Hoister.CanHoist(operand))) return null;
        if ((member.Name, operands) is (".ctor", [Number re, Number im])) return new ComplexNumber(re, im, type);

        ITypeSymbol real = numbers.TypeOf(SpecialType.System_Double);
        ComplexNumber?[] inputs = Array.ConvertAll(operands, operand => operand is Number number
            ? new(number, new(Graph.False, real), type)
            : numbers.Hoister.AsComplex(operand));
        if (Array.Exists(inputs, input => input is null)) return null;
        if (member.Name is "Real" or "Imaginary") return member.Name == "Real" ? inputs[0]!.Real : inputs[0]!.Imaginary;

        graph.IsLoose = true;
        Shape shape = inputs.SelectMany(input => Parts.Of(input!)).Max(part => ((Number)part).Shape);
        Z[] arguments = Array.ConvertAll(inputs, input => new Z(input!.Real.Node, input.Imaginary.Node));
        return (member.Name, arguments) switch
        {
            ("Magnitude" or "Abs", [var z]) => Part(Size(z)),
            ("Phase", [var z]) => Part(Angle(z)),
            _ => Of(member.Name, arguments) is var (x, y) ? new ComplexNumber(Part(x), Part(y), type) : null,
        };

        Number Part(int node) => numbers.Real(node, real, shape, () => throw Arithmetic.Inexact(source));
    }

    private Z? Of(string name, Z[] arguments) => (name, arguments) switch
    {
        ("op_Addition" or "Add", [var a, var b]) => new(Plus(a.Re, b.Re), Plus(a.Im, b.Im)),
        ("op_Subtraction" or "Subtract", [var a, var b]) => new(Minus(a.Re, b.Re), Minus(a.Im, b.Im)),
        ("op_Multiply" or "Multiply", [var a, var b]) => Times(a, b),
        ("op_Division" or "Divide", [var a, var b]) => Over(a, b),
        ("op_UnaryNegation" or "Negate", [var z]) => new(Negated(z.Re), Negated(z.Im)),
        ("Conjugate", [var z]) => new(z.Re, Negated(z.Im)),
        ("Reciprocal", [var z]) => Over(Z.One, z),
        ("FromPolarCoordinates", [var size, var angle]) => Polar(size.Re, angle.Re),
        ("Exp", [var z]) => Exp(z),
        ("Log", [var z]) => Log(z),
        ("Sqrt", [var z]) => Sqrt(z),
        ("Pow", [var z, var exponent]) => Pow(z, exponent),
        ("Sin", [var z]) => new(Wave(Operation.Sin, Operation.Cosh, z), Wave(Operation.Cos, Operation.Sinh, z)),
        ("Cos", [var z]) =>
            new(Wave(Operation.Cos, Operation.Cosh, z), Negated(Wave(Operation.Sin, Operation.Sinh, z))),
        ("Sinh", [var z]) => new(Wave(Operation.Sinh, Operation.Cos, z), Wave(Operation.Cosh, Operation.Sin, z)),
        ("Cosh", [var z]) => new(Wave(Operation.Cosh, Operation.Cos, z), Wave(Operation.Sinh, Operation.Sin, z)),
        _ => null,
    };

    private Z Times(Z a, Z b) =>
        new(Minus(Times(a.Re, b.Re), Times(a.Im, b.Im)), Plus(Times(a.Re, b.Im), Times(a.Im, b.Re)));

    private Z Over(Z a, Z b)
    {
        var (top, bottom) = b.Im == Graph.False
            ? (a, b.Re)
            : (Times(a, new(b.Re, Negated(b.Im))), Plus(Times(b.Re, b.Re), Times(b.Im, b.Im)));
        return new(graph.Call(Operation.Divide, top.Re, bottom), graph.Call(Operation.Divide, top.Im, bottom));
    }

    private Z Exp(Z z) => Polar(graph.Call(Operation.Exp, z.Re), z.Im);

    private Z Log(Z z) => new(graph.Call(Operation.Log, Size(z)), Angle(z));

    private Z Polar(int size, int angle) =>
        new(Times(size, graph.Call(Operation.Cos, angle)), Times(size, graph.Call(Operation.Sin, angle)));

    /// <summary>The larger part comes from a sum, and the other from that, so nothing cancels.</summary>
    private Z Sqrt(Z z)
    {
        int mean = Times(graph.Constant(0.5), Plus(Size(z), graph.Call(Operation.Abs, z.Re)));
        int larger = graph.Call(Operation.Sqrt, mean);
        int other = z.Im == Graph.False ? z.Im : graph.Call(Operation.Divide, z.Im, Times(graph.Constant(2), larger));
        int isLeft = graph.Call(Operation.Less, z.Re, Graph.False);
        return new(
            graph.If(isLeft, graph.Call(Operation.Abs, other), larger),
            graph.If(isLeft, graph.Call(Operation.CopySign, larger, z.Im), other));
    }

    private Z Pow(Z z, Z exponent)
    {
        double? power = exponent.Im == Graph.False ? graph.ValueOf(exponent.Re) : null;
        return power is >= 0 and <= GreatestProduct && power % 1 == 0
            ? Enumerable.Repeat(z, (int)power).Aggregate(Z.One, Times)
            : Exp(Times(exponent, Log(z)));
    }

    private int Size(Z z) => graph.Call(Operation.Hypot, z.Re, z.Im);

    private int Angle(Z z) => graph.Call(Operation.Atan2, z.Im, z.Re);

    private int Wave(Operation ofReal, Operation ofImaginary, Z z) =>
        Times(graph.Call(ofReal, z.Re), graph.Call(ofImaginary, z.Im));

    private int Plus(int a, int b) => graph.Call(Operation.Add, a, b);

    private int Minus(int a, int b) => graph.Call(Operation.Subtract, a, b);

    private int Negated(int a) => graph.Call(Operation.Negate, a);

    private int Times(int a, int b) =>
        a == Graph.False || b == Graph.False ? Graph.False : graph.Call(Operation.Multiply, a, b);

    private readonly record struct Z(int Re, int Im)
    {
        public static Z One => new(Graph.True, Graph.False);
    }
}
