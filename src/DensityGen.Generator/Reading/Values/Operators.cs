using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Values;

/// <summary>C#'s binary operators, by kind and as text.</summary>
internal static class Operators
{
    public static bool IsComparison(this Kind kind) => kind is LessThan or LessThanOrEqual or GreaterThan or GreaterThanOrEqual or Kind.Equals or NotEquals;

    public static bool IsShift(this Kind kind) => kind is LeftShift or RightShift or UnsignedRightShift;

    public static int Compare(Graph graph, Kind kind, int a, int b) => kind switch
    {
        LessThan => graph.Call("Less", a, b),
        GreaterThan => graph.Call("Less", b, a),
        LessThanOrEqual => graph.Call("LessOrEqual", a, b),
        GreaterThanOrEqual => graph.Call("LessOrEqual", b, a),
        Kind.Equals => graph.Call("Equal", a, b),
        _ => graph.Call("Not", graph.Call("Equal", a, b)),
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
    public static string InContext(string expression, bool isChecked) => $"{(isChecked ? "checked" : "unchecked")}({expression})";
}
