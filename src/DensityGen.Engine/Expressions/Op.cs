namespace DensityGen.Engine.Expressions;

/// <summary>
/// The primitive operations. Every other function is written in terms of these, in <see cref="Functions"/>.
/// </summary>
internal enum Op
{
    Constant,

    /// <summary>A coordinate plus an offset. Kept as one node, so that x - a is exact near a.</summary>
    Variable,

    /// <summary>A constant plus weighted terms; as an instruction, A + K × B.</summary>
    Sum,

    /// <summary>Factors raised to constant powers; as an instruction, A × B.</summary>
    Product,

    /// <summary>
    /// The second argument where the first is above 0, else the third. Its value is a <see cref="Choice"/>.
    /// </summary>
    IfPositive,

    /// <summary>floor(a / b).</summary>
    Floor,
    LogAddExp,

    /// <summary>
    /// Its value is 1 where the sign is only set aside for a logarithm, so that the kernel has no kink there.
    /// </summary>
    Abs,
    Exp,
    Expm1,
    Log,
    Log1p,
    Sin,
    Cos,
    Atan,
    Erf,
    LogErfc,
    LogGamma,

    /// <summary>Only an instruction: K × A.</summary>
    Scale,

    /// <summary>Only an instruction: A / B.</summary>
    Divide,

    /// <summary>Only an instruction: A to the power K.</summary>
    Power,

    /// <summary>
    /// The <see cref="Rounded"/> operation that its value names, on two arguments. The third is its mathematics.
    /// </summary>
    Rounded,

    /// <summary>
    /// A number that is known only when a draw is made. Its value numbers it. This and the next two occur only in the
    /// compiler, and carry their <see cref="Dependence"/> in place of a coordinate.
    /// </summary>
    Parameter,

    /// <summary>The sum of the first argument over as many passes as the second gives.</summary>
    Loop,

    /// <summary>The same for any other loop: a step, the passes, a seed, and the parameter that is carried.</summary>
    Fold,

    // Of x and an order. See ModifiedBessel and OrdinaryBessel.
    LogReducedI,
    LogReducedK,
    ReducedJ,

    /// <summary>A <see cref="NumberTable"/> on its way to a look-up. It is never evaluated.</summary>
    Table,

    /// <summary>The element of its table at a column and a row. As an instruction, K numbers the table.</summary>
    Element,

    /// <summary>How many elements of its table, which is in order, are at most the argument.</summary>
    Rank,
}

internal static class OpKinds
{
    /// <summary>Whether the operation jumps from value to value, so that no slope describes it.</summary>
    public static bool IsStepwise(this Op op) => op is Op.Floor or Op.Rounded or Op.Element or Op.Rank;

    /// <summary>Whether it can make an expression constant on a part that has a volume.</summary>
    public static bool CanLevel(this Op op) => op is Op.IfPositive or Op.Abs || op.IsStepwise();

    /// <summary>Whether it takes a long series, and so costs several times any other.</summary>
    public static bool IsSpecial(this Op op) => op is Op.Erf or Op.LogErfc or Op.LogGamma || op.IsBessel();
}

/// <summary>
/// What an <see cref="Op.IfPositive"/> is known to pick. A maximum or a minimum has a kink but no jump.
/// </summary>
internal enum Choice
{
    Either,
    Larger,
    Smaller,
}
