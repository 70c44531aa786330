using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Values;

/// <summary>C#'s binary operators, by kind and as text.</summary>
internal static class Operators
{
    public static bool IsComparison(this Kind kind) =>
        kind is LessThan or LessThanOrEqual or GreaterThan or GreaterThanOrEqual or Kind.Equals or NotEquals;

    public static bool IsShift(this Kind kind) => kind is LeftShift or RightShift or UnsignedRightShift;

    /// <summary>Null for an operator that is no arithmetic.</summary>
    public static Rounded? AsRounded(this Kind kind) => kind switch
    {
        Add => Rounded.Add,
        Subtract => Rounded.Subtract,
        Multiply => Rounded.Multiply,
        Divide => Rounded.Divide,
        Remainder => Rounded.Remainder,
        _ => null,
    };

    public static int Compare(Graph graph, Kind kind, int a, int b) => kind switch
    {
        LessThan => graph.Call(Operation.Less, a, b),
        GreaterThan => graph.Call(Operation.Less, b, a),
        LessThanOrEqual => graph.Call(Operation.LessOrEqual, a, b),
        GreaterThanOrEqual => graph.Call(Operation.LessOrEqual, b, a),
        Kind.Equals => graph.Call(Operation.Equal, a, b),
        _ => graph.Call(Operation.Not, graph.Call(Operation.Equal, a, b)),
    };

    public static string? Token(Kind kind) => kind switch
    {
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Divide => "/",
        Remainder => "%",
        Kind.Equals => "==",
        NotEquals => "!=",
        LessThan => "<",
        LessThanOrEqual => "<=",
        GreaterThan => ">",
        GreaterThanOrEqual => ">=",
        And => "&",
        Or => "|",
        ExclusiveOr => "^",
        LeftShift => "<<",
        RightShift => ">>",
        UnsignedRightShift => ">>>",
        _ => null,
    };

    /// <summary>An expression in the user's own overflow context, whatever the project's is.</summary>
    public static string InContext(string expression, bool isChecked) =>
        $"{(isChecked ? "checked" : "unchecked")}({expression})";
}
