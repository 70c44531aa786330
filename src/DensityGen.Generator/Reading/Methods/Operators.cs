using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading;

/// <summary>C#'s binary operators, as nodes and as text. They mean their mathematics: nothing wraps around or rounds to single precision.</summary>
internal static class Operators
{
    /// <summary>Null for an operator on bits.</summary>
    public static int? Apply(Graph graph, Kind kind, int a, int b, ITypeSymbol? left, ITypeSymbol? right) => kind switch
    {
        Add or Subtract or Multiply or Remainder => graph.Call(kind.ToString(), a, b),
        Divide => graph.Call(left.IsInteger() && right.IsInteger() ? "Quotient" : "Divide", a, b),
        LessThan => graph.Call("Less", a, b),
        GreaterThan => graph.Call("Less", b, a),
        LessThanOrEqual => graph.Call("LessOrEqual", a, b),
        GreaterThanOrEqual => graph.Call("LessOrEqual", b, a),
        Kind.Equals => graph.Call("Equal", a, b),
        NotEquals => graph.Call("Not", graph.Call("Equal", a, b)),
        And or Or when left?.SpecialType == SpecialType.System_Boolean => graph.Call(kind.ToString(), a, b),
        ExclusiveOr when left?.SpecialType == SpecialType.System_Boolean => graph.Call("Not", graph.Call("Equal", a, b)),
        And when b == graph.Constant(1) => graph.Call("Abs", graph.Call("Remainder", a, graph.Constant(2))),
        _ => null,
    };

    public static string? Token(Kind kind) => kind switch
    {
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Divide => "/",
        Kind.Equals => "==",
        NotEquals => "!=",
        LessThan => "<",
        GreaterThan => ">",
        And => "&",
        Or => "|",
        ExclusiveOr => "^",
        LeftShift => "<<",
        RightShift => ">>",
        _ => null,
    };
}
