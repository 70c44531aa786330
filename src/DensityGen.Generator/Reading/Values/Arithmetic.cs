using System.Globalization;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// C#'s operators on numbers, in their types. A real means its mathematics until it reaches a step, which takes it as
/// C# rounds it. An integer or a decimal that is fixed stays C#; one that moves is marked with the range in which it is
/// exact.
/// </summary>
internal sealed class Arithmetic(Compilation compilation, Graph graph, Hoister hoister)
{
    // Guards: up to here the rounding of the engine's algebra stays well below half a unit.
    private const double GreatestAtStep = 1L << 48;

    // Guards: a shift by more is taken modulo the size of an int.
    private const int WidestShift = 30;

    public Graph Graph => graph;

    public Hoister Hoister => hoister;

    /// <summary>Stands for a value whose computation throws.</summary>
    public Number Thrown => new(graph.Constant(double.NaN), TypeOf(SpecialType.System_Double));

    public static UnreadableException Inexact(IOperation source) =>
        UnreadableException.At(source, "feeds a comparison or a rounding, and its last digit cannot be followed");

    public ITypeSymbol TypeOf(SpecialType type) => compilation.GetSpecialType(type);

    public Number Condition(int node) => new(node, TypeOf(SpecialType.System_Boolean));

    /// <summary>An index or a count.</summary>
    public Number Whole(int node, ITypeSymbol? type = null) => new(node, type ?? TypeOf(SpecialType.System_Int32))
    {
        Literal = graph.ValueOf(node) is { } value && Math.Abs(value) <= Hoister.GreatestExact ? (long)value : null,
    };

    public Number Constant(object value, ITypeSymbol type) => value is double or float or bool && !type.IsInteger()
        ? new(graph.Constant(Convert.ToDouble(value, CultureInfo.InvariantCulture)), type)
        : FromLiteral(value is char letter ? letter : Convert.ToDecimal(value, CultureInfo.InvariantCulture), type);

    /// <summary>Null stands for a computation that throws.</summary>
    public Number FromLiteral(decimal? value, ITypeSymbol type)
    {
        string? digits = value?.ToString(CultureInfo.InvariantCulture);
        double nearest = digits is null ? double.NaN : double.Parse(digits, CultureInfo.InvariantCulture);
        return new(graph.Constant(nearest), type) { Literal = value };
    }

    public Number Binary(Kind kind, Number a, Number b, ITypeSymbol type, bool isChecked, IOperation source)
    {
        if (a.Type.SpecialType == SpecialType.System_Boolean) return Condition(OfConditions(kind, a.Node, b.Node));
        if (a.Literal is { } left && b.Literal is { } right)
        {
            return kind.IsComparison()
                ? Condition(Literals.Compare(kind, left, right) ? Graph.True : Graph.False)
                : FromLiteral(Literals.Apply(kind, left, right, type, isChecked), type);
        }
        if (kind is Divide or Remainder && b.Literal == 0) return FromLiteral(null, type);

        bool isFixed = !a.Type.IsFloatingPoint() && hoister.CanHoist(a) && hoister.CanHoist(b);
        if (isFixed && (!kind.IsComparison() || a.Type.IsWide())) return InCSharp(kind, a, b, type, isChecked, source);
        if (kind.IsComparison()) return Condition(Compare(kind, a, b));
        return type.IsInteger() ? OfIntegers(kind, a, b, type, source) : OfReals(kind, a, b, type, source);
    }

    public Number Negate(Number a, ITypeSymbol type, bool isChecked, IOperation source) => type.IsFloatingPoint()
        ? Keep(Operation.Negate, a.Shape, type, a)
        : Binary(Subtract, FromLiteral(0, type), a, type, isChecked, source);

    public Number If(int condition, Number a, Number b)
    {
        ITypeSymbol type = graph.ValueOf(a.Node) is double.NaN ? b.Type : a.Type;
        bool isFixed = graph.IsHoistable(condition);
        if (!isFixed) (a, b) = (InDouble(a), InDouble(b));
        bool rounds = a.Rounded is not null || b.Rounded is not null;
        return new(Extreme(condition, a.Node, b.Node) ?? graph.If(condition, a.Node, b.Node), type)
        {
            Shape = a.Shape == b.Shape ? a.Shape : Shape.Patchy,
            Rounded = rounds ? new(() => graph.If(condition, a.Exact, b.Exact)) : null,
            Code = isFixed && type.IsWide() ? ChoiceInCSharp(condition, a, b, type) : null,
        };
    }

    /// <summary>A function that only picks or flips its arguments, and so rounds nothing.</summary>
    public Number Keep(Operation operation, Shape shape, ITypeSymbol type, params Number[] arguments)
    {
        int node = graph.Call(operation, [.. arguments.Select(argument => InDouble(argument).Node)]);
        Lazy<int>? rounded = arguments.All(argument => argument.Rounded is null)
            ? null
            : new(() => graph.Call(operation, [.. arguments.Select(argument => argument.Exact)]));
        return (type.IsInteger() ? Whole(node, type) : new(node, type)) with { Shape = shape, Rounded = rounded };
    }

    /// <summary>A real that C# rounds to its type.</summary>
    /// <param name="node">Its mathematics.</param>
    /// <param name="type">Its type.</param>
    /// <param name="shape">How it moves.</param>
    /// <param name="rounded">Gives it as C# computes it in doubles.</param>
    public Number Real(int node, ITypeSymbol type, Shape shape, Func<int> rounded)
    {
        bool isSingle = type.SpecialType == SpecialType.System_Single;
        if (isSingle) node = graph.Call(Operation.Single, node);
        if (type.SpecialType == SpecialType.System_Decimal) node = graph.Call(Operation.Decimal, node);
        Func<int> exact = isSingle ? () => graph.Call(Rounded.Single, rounded()) : rounded;
        return new(node, type) { Shape = shape, Rounded = new(exact) };
    }

    /// <summary>The same, but a float that is fixed is taken as C# rounds it, which a double would show.</summary>
    public Number RealInItsType(int node, ITypeSymbol type, Shape shape, Func<int> rounded)
    {
        Number real = Real(node, type, shape, rounded);
        return type.SpecialType == SpecialType.System_Single && graph.IsHoistable(node) ? new(real.Exact, type) : real;
    }

    /// <summary>The result of integer arithmetic, which is exact while it stays in the range of its type.</summary>
    public Number Integer(int node, ITypeSymbol type)
    {
        int marked = InRange(Operation.Fits, node, type);
        int Nearest() => graph.Call(Operation.Floor, graph.Call(Operation.Add, marked, graph.Constant(0.5)));
        return new(marked, type) { Rounded = new(Nearest) };
    }

    public int InRange(Operation check, int node, ITypeSymbol type)
    {
        var (least, most) = Literals.Range(type);
        return graph.Call(check, node, graph.Constant((double)least), graph.Constant((double)most));
    }

    /// <summary>A fixed long as one that moves may use it: only while a double holds it.</summary>
    public Number InDouble(Number number)
    {
        bool mayBeTooLong = number.Code is not null || Math.Abs(number.Literal ?? 0) > (long)Hoister.GreatestExact;
        return number.Type.IsInteger() && mayBeTooLong
            ? new(graph.Within(Hoister.GreatestExact, number.Node), number.Type)
            : number;
    }

    private static Host? ChoiceInCSharp(int condition, Number a, Number b, ITypeSymbol type)
    {
        if (CodeOf(a) is not { } then || CodeOf(b) is not { } otherwise) return null;
        if (then.Code.Length + otherwise.Code.Length >= ReaderLimits.Nodes) return null;
        string code = $"({Node.Hole} != 0 ? {then.Code} : {otherwise.Code})";
        return new(code, [condition, .. then.Arguments, .. otherwise.Arguments], type);

        Host? CodeOf(Number number) => number is { Code: null, Literal: { } literal, Type.TypeKind: not TypeKind.Enum }
            ? new($"(({CSharp.Type(type)})({Literals.Text(literal, type)}))", [], type)
            : number.Code;
    }

    private int OfConditions(Kind kind, int a, int b) => kind switch
    {
        And => graph.Call(Operation.And, a, b),
        Or => graph.Call(Operation.Or, a, b),
        _ => Operators.Compare(graph, kind == ExclusiveOr ? NotEquals : kind, a, b),
    };

    private Number InCSharp(Kind kind, Number a, Number b, ITypeSymbol type, bool isChecked, IOperation source)
    {
        string code = $"{Node.Hole} {Operators.Token(kind) ?? throw UnreadableException.At(source)} {Node.Hole}";
        bool isPromoted = type.Primitive() is >= SpecialType.System_Char and < SpecialType.System_Int32;
        if (isPromoted) code = $"({hoister.TypeName(type, source)})({code})";
        return (Number)hoister.Hoist(source, type, Operators.InContext(code, isChecked), a, b);
    }

    /// <summary>
    /// A number that slopes passes through the step, so rounding moves that by a few doubles at most.
    /// </summary>
    private int Compare(Kind kind, Number a, Number b) => a.Shape == Shape.Sloped || b.Shape == Shape.Sloped
        ? Operators.Compare(graph, kind, a.Node, b.Node)
        : Operators.Compare(graph, kind, AtStep(a), AtStep(b));

    private int AtStep(Number number)
    {
        bool isLong = number.Type.IsInteger() && number.Type.IsWide();
        bool isSmallConstant = graph.ValueOf(number.Node) is { } value && Math.Abs(value) < GreatestAtStep;
        return isLong && !isSmallConstant ? graph.Within(GreatestAtStep, number.Exact) : number.Exact;
    }

    private Number OfIntegers(Kind kind, Number a, Number b, ITypeSymbol type, IOperation source) => kind switch
    {
        Add or Subtract or Multiply =>
            Integer(graph.Call(kind.AsRounded()!.Value.Mathematics(), InDouble(a).Node, InDouble(b).Node), type),
        Divide => new(graph.Call(Operation.Quotient, AtStep(a), AtStep(b)), type),
        Remainder => new(graph.Call(Rounded.Remainder, AtStep(a), AtStep(b)), type),
        And when b.Literal == 1 =>
            new(graph.Call(Operation.Abs, graph.Call(Rounded.Remainder, AtStep(a), graph.Constant(2))), type),
        And when b.Literal is > 1 and < int.MaxValue and var mask && ((long)mask & ((long)mask + 1)) == 0 =>
            Integer(graph.Call(Operation.Subtract, AtStep(a), RoundedDown(a, (double)mask + 1)), type),
        RightShift when b.Literal is >= 0 and <= WidestShift and var places =>
            new(graph.Call(Operation.FloorOfQuotient, AtStep(a), graph.Constant(1 << (int)places)), type),
        LeftShift when b.Literal is >= 0 and <= WidestShift and var places =>
            OfIntegers(Multiply, a, FromLiteral(1 << (int)places, type), type, source),
        ExclusiveOr when b.Literal == -1 => OfIntegers(Subtract, b, a, type, source),
        _ => throw UnreadableException.At(
            source, "works on the bits of a number that depends on the kernel's argument"),
    };

    private int RoundedDown(Number a, double multiple) => graph.Call(
        Operation.Multiply,
        graph.Constant(multiple),
        graph.Call(Operation.FloorOfQuotient, AtStep(a), graph.Constant(multiple)));

    private Number OfReals(Kind kind, Number a, Number b, ITypeSymbol type, IOperation source)
    {
        Shape shape = a.Shape > b.Shape ? a.Shape : b.Shape;
        Rounded rounded = kind.AsRounded() ?? throw UnreadableException.At(source);
        int node = (kind, shape) switch
        {
            (Remainder, Shape.Level) => AsWritten(),
            (Remainder, Shape.Patchy) => graph.Call(Operation.Subtract, a.Node, WholeMultiple()),
            _ => graph.Call(rounded.Mathematics(), a.Node, b.Node),
        };
        return RealInItsType(node, type, shape, AsWritten);

        int AsWritten() => type.SpecialType == SpecialType.System_Decimal
            ? throw Inexact(source)
            : graph.Call(rounded, a.Exact, b.Exact);

        int WholeMultiple() => graph.Call(Operation.Multiply, b.Node, graph.Call(Operation.Quotient, a.Exact, b.Exact));
    }

    /// <summary>
    /// A choice between the two sides of its own comparison is a maximum or a minimum, which has no jump.
    /// </summary>
    private int? Extreme(int condition, int then, int otherwise)
    {
        Node test = graph[condition];
        if (test.Operation is not (Operation.Less or Operation.LessOrEqual)) return null;
        var (low, high) = (test.Arguments[0], test.Arguments[1]);
        if ((low, high) == (otherwise, then)) return graph.Call(Operation.KeepLarger, otherwise, then);
        if ((low, high) == (then, otherwise)) return graph.Call(Operation.KeepSmaller, otherwise, then);
        return null;
    }
}
