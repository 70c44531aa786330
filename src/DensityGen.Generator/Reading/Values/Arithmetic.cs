using System.Globalization;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// C#'s operators on numbers, in their types. A real means its mathematics until it reaches a step, which takes it as C#
/// rounds it. An integer or a decimal that is fixed stays C#; one that moves is marked with the range in which it is exact.
/// </summary>
internal sealed class Arithmetic(Compilation compilation, Graph graph, Hoister hoister)
{
    // Up to here the rounding of the engine's algebra stays well below half a unit.
    private const double GreatestAtStep = 1L << 48;

    public Graph Graph => graph;

    /// <summary>Stands for a value whose computation throws.</summary>
    public Number Thrown => new(graph.Constant(double.NaN), TypeOf(SpecialType.System_Double));

    public ITypeSymbol TypeOf(SpecialType type) => compilation.GetSpecialType(type);

    public Number Condition(int node) => new(node, TypeOf(SpecialType.System_Boolean));

    /// <summary>An index or a count.</summary>
    public Number Whole(int node, ITypeSymbol? type = null) => new(node, type ?? TypeOf(SpecialType.System_Int32))
    {
        Literal = graph.ValueOf(node) is { } value && Math.Abs(value) <= Hoister.GreatestExact ? (long)value : null,
    };

    public Number Constant(object value, ITypeSymbol type) => value is double or float or bool && !type.IsInteger()
        ? new(graph.Constant(System.Convert.ToDouble(value, CultureInfo.InvariantCulture)), type)
        : FromLiteral(value is char letter ? letter : System.Convert.ToDecimal(value, CultureInfo.InvariantCulture), type);

    /// <summary>Null stands for a computation that throws.</summary>
    public Number FromLiteral(decimal? value, ITypeSymbol type) =>
        new(graph.Constant(value is { } known ? double.Parse(known.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : double.NaN), type) { Literal = value };

    public Number Binary(Kind kind, Number a, Number b, ITypeSymbol type, bool isChecked, IOperation source)
    {
        if (a.Type.SpecialType == SpecialType.System_Boolean)
        {
            return Condition(kind is And or Or ? graph.Call(kind.ToString(), a.Node, b.Node) : Operators.Compare(graph, kind == ExclusiveOr ? NotEquals : kind, a.Node, b.Node));
        }
        if (a.Literal is { } left && b.Literal is { } right)
        {
            return kind.IsComparison() ? Condition(Literals.Compare(kind, left, right) ? Graph.True : Graph.False) : FromLiteral(Literals.Apply(kind, left, right, type, isChecked), type);
        }
        if (kind is Divide or Remainder && b.Literal == 0) return FromLiteral(null, type);
        bool isFloatingPoint = a.Type.SpecialType is SpecialType.System_Double or SpecialType.System_Single;
        if (!isFloatingPoint && hoister.CanHoist(a) && hoister.CanHoist(b) && (!kind.IsComparison() || a.Type.IsWide()))
        {
            string operation = $"{Node.Hole} {Operators.Token(kind) ?? throw UnreadableException.At(source)} {Node.Hole}";
            bool isPromoted = type.Primitive() is >= SpecialType.System_Char and < SpecialType.System_Int32;
            return (Number)hoister.Hoist(source, type, Operators.InContext(isPromoted ? $"({hoister.TypeName(type, source)})({operation})" : operation, isChecked), a, b);
        }
        if (kind.IsComparison())
        {
            bool crosses = a.Shape == Shape.Sloped || b.Shape == Shape.Sloped;
            return Condition(crosses ? Operators.Compare(graph, kind, a.Node, b.Node) : Operators.Compare(graph, kind, AtStep(a), AtStep(b)));
        }
        return type.IsInteger() ? OfIntegers(kind, a, b, type, source) : OfReals(kind, a, b, type, source);
    }

    public Number Negate(Number a, ITypeSymbol type, bool isChecked, IOperation source) =>
        type.SpecialType is SpecialType.System_Double or SpecialType.System_Single
            ? Keep("Negate", a.Shape, type, a)
            : Binary(Subtract, FromLiteral(0, type), a, type, isChecked, source);

    public Number If(int condition, Number a, Number b)
    {
        ITypeSymbol type = graph.ValueOf(a.Node) is double.NaN ? b.Type : a.Type;
        bool isFixed = graph.IsHoistable(condition);
        if (!isFixed) (a, b) = (InDouble(a), InDouble(b));
        return new(Extreme(condition, a.Node, b.Node) ?? graph.If(condition, a.Node, b.Node), type)
        {
            Shape = a.Shape == b.Shape ? a.Shape : Shape.Patchy,
            Rounded = a.Rounded is null && b.Rounded is null ? null : new(() => graph.If(condition, a.Exact, b.Exact)),
            Code = isFixed && type.IsWide() && Wide(a) is { } then && Wide(b) is { } otherwise && then.Code.Length + otherwise.Code.Length < ReaderLimits.Nodes
                ? new($"({Node.Hole} != 0 ? {then.Code} : {otherwise.Code})", [condition, .. then.Arguments, .. otherwise.Arguments], type)
                : null,
        };

        Host? Wide(Number number) => number.Code
            ?? (number is { Literal: { } literal, Type.TypeKind: not TypeKind.Enum } ? new($"(({CSharp.Type(type)})({Literals.Text(literal, type)}))", [], type) : null);
    }

    /// <summary>A function that only picks or flips its arguments, and so rounds nothing.</summary>
    public Number Keep(string function, Shape shape, ITypeSymbol type, params Number[] arguments)
    {
        int node = graph.Call(function, [.. arguments.Select(argument => InDouble(argument).Node)]);
        Lazy<int>? rounded = arguments.All(argument => argument.Rounded is null) ? null : new(() => graph.Call(function, [.. arguments.Select(argument => argument.Exact)]));
        return (type.IsInteger() ? Whole(node, type) : new(node, type)) with { Shape = shape, Rounded = rounded };
    }

    /// <summary>A real that C# rounds to its type.</summary>
    /// <param name="node">Its mathematics.</param>
    /// <param name="type">Its type.</param>
    /// <param name="shape">How it moves.</param>
    /// <param name="rounded">Gives it as C# computes it in doubles.</param>
    public Number Real(int node, ITypeSymbol type, Shape shape, Func<int> rounded) => type.SpecialType switch
    {
        SpecialType.System_Single => new(graph.Call("Single", node), type) { Shape = shape, Rounded = new(() => Round(Rounded.Single, rounded())) },
        SpecialType.System_Decimal => new(graph.Call("Decimal", node), type) { Shape = shape, Rounded = new(rounded) },
        _ => new(node, type) { Shape = shape, Rounded = new(rounded) },
    };

    /// <summary>The same, but a float that is fixed is taken as C# rounds it, which a double would show.</summary>
    public Number RealInItsType(int node, ITypeSymbol type, Shape shape, Func<int> rounded)
    {
        Number real = Real(node, type, shape, rounded);
        return type.SpecialType == SpecialType.System_Single && graph.IsHoistable(node) ? new(real.Exact, type) : real;
    }

    /// <summary>The result of integer arithmetic, which is exact while it stays in the range of its type.</summary>
    public Number Integer(int node, ITypeSymbol type)
    {
        int marked = InRange(Written.Fits, node, type);
        return new(marked, type) { Rounded = new(() => graph.Call("Floor", graph.Call("Add", marked, graph.Constant(0.5)))) };
    }

    public int InRange(string check, int node, ITypeSymbol type) =>
        graph.Call(check, node, graph.Constant((double)Literals.Range(type).Least), graph.Constant((double)Literals.Range(type).Most));

    public int Round(Rounded operation, params int[] arguments) => graph.Call(RoundedOperations.Prefix + operation, arguments);

    /// <summary>A fixed long as one that moves may use it: only while a double holds it.</summary>
    public Number InDouble(Number number) => number.Type.IsInteger() && (number.Code is not null || Math.Abs(number.Literal ?? 0) > (long)Hoister.GreatestExact)
        ? new(Within(Hoister.GreatestExact, number.Node), number.Type)
        : number;

    public static UnreadableException Inexact(IOperation source) => UnreadableException.At(source, "feeds a comparison or a rounding, and its last digit cannot be followed");

    private int Within(double limit, int node) => graph.Call(Written.Fits, node, graph.Constant(-limit), graph.Constant(limit));

    private int AtStep(Number number) =>
        number.Type.IsInteger() && number.Type.IsWide() && !(Math.Abs(graph.ValueOf(number.Node) ?? double.NaN) < GreatestAtStep) ? Within(GreatestAtStep, number.Exact) : number.Exact;

    private Number OfIntegers(Kind kind, Number a, Number b, ITypeSymbol type, IOperation source) => kind switch
    {
        Add or Subtract or Multiply => Integer(graph.Call(kind.ToString(), InDouble(a).Node, InDouble(b).Node), type),
        Divide => new(graph.Call("Quotient", AtStep(a), AtStep(b)), type),
        Remainder => new(Round(Rounded.Remainder, AtStep(a), AtStep(b)), type),
        And when b.Literal == 1 => new(graph.Call("Abs", Round(Rounded.Remainder, AtStep(a), graph.Constant(2))), type),
        _ => throw UnreadableException.At(source, "works on the bits of a number that depends on the kernel's argument"),
    };

    private Number OfReals(Kind kind, Number a, Number b, ITypeSymbol type, IOperation source)
    {
        Shape shape = a.Shape > b.Shape ? a.Shape : b.Shape;
        Rounded operation = RoundedOperations.Named(RoundedOperations.Prefix + kind) ?? throw UnreadableException.At(source);
        int AsWritten() => type.SpecialType == SpecialType.System_Decimal ? throw Inexact(source) : Round(operation, a.Exact, b.Exact);
        int node = (kind, shape) switch
        {
            (Remainder, Shape.Level) => AsWritten(),
            (Remainder, Shape.Patchy) => graph.Call("Subtract", a.Node, graph.Call("Multiply", b.Node, graph.Call("Quotient", a.Exact, b.Exact))),
            _ => graph.Call(kind.ToString(), a.Node, b.Node),
        };
        return RealInItsType(node, type, shape, AsWritten);
    }

    /// <summary>A choice between the two sides of its own comparison is a maximum or a minimum, which has no jump.</summary>
    private int? Extreme(int condition, int then, int otherwise) => graph[condition] switch
    {
        { Kind: NodeKind.Call, Text: "Less" or "LessOrEqual", Arguments: [var low, var high] } when (low, high) == (otherwise, then) => graph.Call("KeepLarger", otherwise, then),
        { Kind: NodeKind.Call, Text: "Less" or "LessOrEqual", Arguments: [var low, var high] } when (low, high) == (then, otherwise) => graph.Call("KeepSmaller", otherwise, then),
        _ => null,
    };
}
