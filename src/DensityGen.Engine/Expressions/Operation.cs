namespace DensityGen.Engine.Expressions;

/// <summary>
/// What a method is restated in. <see cref="Functions"/> gives the mathematics of each. Generated code passes these
/// names to <c>Term.Call</c>, so a released member keeps its name.
/// </summary>
internal enum Operation
{
    // Arithmetic.
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>The quotient, cut toward 0.</summary>
    Quotient,
    FloorOfQuotient,
    Remainder,

    // Conditions, which are 1 where they hold and 0 elsewhere.
    Less,
    LessOrEqual,
    Equal,
    Not,
    And,
    Or,
    If,

    // Steps and kinks.
    Abs,
    Sign,
    CopySign,
    Floor,
    Ceiling,
    Truncate,
    Round,
    Min,
    Max,
    Clamp,

    /// <summary>As <c>b &lt; a ? b : a</c> is: where either is NaN, the first stays.</summary>
    KeepSmaller,

    /// <summary>As <c>b &gt; a ? b : a</c> is.</summary>
    KeepLarger,

    /// <summary>As LINQ's Max is, which skips NaN.</summary>
    MaxNumber,

    // Powers and logarithms.
    Sqrt,
    Cbrt,
    Pow,
    Hypot,
    Exp,
    Exp2,
    Exp10,
    Expm1,
    Log,
    Log2,
    Log10,
    Log1p,
    LogSumExp,
    Logistic,
    Logit,

    // Circular and hyperbolic functions.
    Sin,
    Cos,
    Tan,
    SinPi,
    CosPi,
    TanPi,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,

    // Special functions.
    Erf,
    Erfc,
    Gamma,
    LogGamma,
    Factorial,
    LogFactorial,
    Beta,
    LogBeta,
    Binomial,
    LogBinomial,
    BesselI,
    BesselK,
    BesselJ0,
    BesselJ1,

    // Look-ups. The first argument of each is a table.

    /// <summary>At an index, or at a row and a column. It is NaN out of range.</summary>
    Element,

    /// <summary>As <c>Array.BinarySearch</c> is.</summary>
    Search,

    /// <summary>The same for a key that slopes, and so is never taken to be found.</summary>
    SearchBetween,

    /// <summary>The first pass at which a <see cref="Scan"/> holds, or the number of passes.</summary>
    FirstMatch,

    /// <summary>The last such pass, or -1.</summary>
    LastMatch,

    /// <summary>The table of the indices that sort a list.</summary>
    Order,

    /// <summary>
    /// Marks a form that intervals may bound poorly. If they fail on it, the method is probed and not refused.
    /// </summary>
    Loose,

    /// <summary>Marks a coordinate that is an integer.</summary>
    Integer,

    /// <summary>Marks where the method rounds to a float. The mathematics goes on.</summary>
    Single,

    /// <summary>The same for a decimal.</summary>
    Decimal,

    /// <summary>
    /// Integer arithmetic, then the least and the greatest value of its type. Between them it is exact.
    /// </summary>
    Fits,

    /// <summary>The same for a narrowing cast, whose wrapping is meant even far out on an open support.</summary>
    Narrow,

    // The leaves and the loops of a method as it is written. They cannot be called.
    Constant,
    Coordinate,
    Sum,
    Product,

    /// <summary>A function that only run time knows.</summary>
    Function,

    // With the very bits that C# gives. These come last, in the order of Rounded.
    RoundedAdd,
    RoundedSubtract,
    RoundedMultiply,
    RoundedDivide,
    RoundedRemainder,
    RoundedSqrt,
    RoundedSingle,
    RoundedRound,
    RoundedExp,
    RoundedLog,
    RoundedLog2,
    RoundedLog10,
    RoundedPow,
    RoundedCbrt,
    RoundedSin,
    RoundedCos,
    RoundedTan,
    RoundedAsin,
    RoundedAcos,
    RoundedAtan,
    RoundedAtan2,
    RoundedSinh,
    RoundedCosh,
    RoundedTanh,
    RoundedLogGamma,
    RoundedLogFactorial,
    RoundedLogBeta,
    RoundedErf,
    RoundedErfc,
    RoundedLog1p,
    RoundedExpm1,
}
