using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>Pairs each <see cref="Rounded"/> operation with the one that calls it, and with its mathematics.</summary>
internal static class Roundings
{
    /// <summary>Null for an operation that means its mathematics.</summary>
    public static Rounded? AsRounded(this Operation operation) =>
        operation >= Operation.RoundedAdd ? (Rounded)(operation - Operation.RoundedAdd) : null;

    public static Operation AsOperation(this Rounded rounded) => Operation.RoundedAdd + (int)rounded;

    /// <summary>Whether every machine gives it the same bits, so that the build may evaluate it.</summary>
    public static bool IsPortable(this Operation operation) => operation.AsRounded()?.IsPortable() ?? true;

    /// <summary>The same function as C# rounds it; null if the engine does not have that.</summary>
    public static Rounded? RoundedForm(this Operation mathematics)
    {
        for (Rounded rounded = 0; rounded <= Rounded.Expm1; rounded++)
        {
            if (rounded.Mathematics() == mathematics) return rounded;
        }
        return null;
    }

    public static Operation Mathematics(this Rounded rounded) => rounded switch
    {
        Rounded.Add => Operation.Add,
        Rounded.Subtract => Operation.Subtract,
        Rounded.Multiply => Operation.Multiply,
        Rounded.Divide => Operation.Divide,
        Rounded.Remainder => Operation.Remainder,
        Rounded.Sqrt => Operation.Sqrt,
        Rounded.Single => Operation.Single,
        Rounded.Round => Operation.Round,
        Rounded.Exp => Operation.Exp,
        Rounded.Log => Operation.Log,
        Rounded.Log2 => Operation.Log2,
        Rounded.Log10 => Operation.Log10,
        Rounded.Pow => Operation.Pow,
        Rounded.Cbrt => Operation.Cbrt,
        Rounded.Sin => Operation.Sin,
        Rounded.Cos => Operation.Cos,
        Rounded.Tan => Operation.Tan,
        Rounded.Asin => Operation.Asin,
        Rounded.Acos => Operation.Acos,
        Rounded.Atan => Operation.Atan,
        Rounded.Atan2 => Operation.Atan2,
        Rounded.Sinh => Operation.Sinh,
        Rounded.Cosh => Operation.Cosh,
        Rounded.Tanh => Operation.Tanh,
        Rounded.LogGamma => Operation.LogGamma,
        Rounded.LogFactorial => Operation.LogFactorial,
        Rounded.LogBeta => Operation.LogBeta,
        Rounded.Erf => Operation.Erf,
        Rounded.Erfc => Operation.Erfc,
        Rounded.Log1p => Operation.Log1p,
        Rounded.Expm1 => Operation.Expm1,
        _ => throw new ArgumentOutOfRangeException(nameof(rounded)),
    };
}
