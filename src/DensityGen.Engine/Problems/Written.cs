using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Problems;

/// <summary>One operation of a method in the order that the user wrote, before any algebra.</summary>
/// <param name="operation">What it does.</param>
/// <param name="arguments">Its operands.</param>
/// <param name="value">A constant's value, or the number of a coordinate.</param>
internal sealed class Written(Operation operation, Written[] arguments, double value = 0)
{
    public Operation Operation => operation;

    public Written[] Arguments => arguments;

    public double Value => value;

    /// <summary>For <see cref="Operation.Function"/>: its mathematics, with a coordinate for each operand.</summary>
    public Expr? Function { get; init; }
}
