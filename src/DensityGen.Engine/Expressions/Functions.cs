using static DensityGen.Engine.Algebra;

namespace DensityGen.Engine;

/// <summary>Every function that a kernel may call, written in the primitives. A condition is 1 where it holds and 0 elsewhere.</summary>
internal static class Functions
{
    /// <summary>The function of that name and argument count, or null. The reader and generated code share these names.</summary>
    public static Expr? Call(string name, params Expr[] args) => args switch
    {
        [var x] => Call(name, x),
        [var a, var b] => Call(name, a, b),
        [var condition, var then, var otherwise] when name == "If" => IfPositive(condition, then, otherwise),
        [var x, var min, var max] when name == "Clamp" => IfPositive(min - x, min, IfPositive(x - max, max, x)),
        _ => null,
    };

    public static Expr Erfc(Expr x) => Exp(Apply(Op.LogErfc, x));

    public static Expr Sqrt(Expr x) => Power(x, 0.5);

    public static Expr Tan(Expr x) => Apply(Op.Sin, x) / Apply(Op.Cos, x);

    private static Expr? Call(string name, Expr x) => name switch
    {
        "Negate" => -x,
        "Not" => IfPositive(x, 0, 1),
        "Abs" => Abs(x),
        "Sign" => IfPositive(x, 1, IfPositive(-x, -1, 0)),
        "Sqrt" => Sqrt(x),
        "Cbrt" => Odd(x, v => Power(v, 1.0 / 3)),
        "Exp" => Exp(x),
        "Exp2" => Pow(2, x),
        "Exp10" => Pow(10, x),
        "Expm1" => Apply(Op.Expm1, x),
        "Log" => Log(x),
        "Log2" => Log(x) / Log(2),
        "Log10" => Log(x) / Log(10),
        "Log1p" => Apply(Op.Log1p, x),
        "Sin" => Apply(Op.Sin, x),
        "Cos" => Apply(Op.Cos, x),
        "Tan" => Tan(x),
        "SinPi" => Apply(Op.Sin, Math.PI * x),
        "CosPi" => Apply(Op.Cos, Math.PI * x),
        "TanPi" => Tan(Math.PI * x),
        "Asin" => 2 * Apply(Op.Atan, x / (1 + Sqrt((1 - x) * (1 + x)))),
        "Acos" => 2 * Apply(Op.Atan, Sqrt((1 - x) / (1 + x))),
        "Atan" => Apply(Op.Atan, x),
        "Sinh" => Odd(x, v => -Apply(Op.Expm1, -2 * v) * Exp(v) / 2),
        "Cosh" => (Exp(x) + Exp(-x)) / 2,
        "Tanh" => Odd(x, v => -Apply(Op.Expm1, -2 * v) / (1 + Exp(-2 * v))),
        "Asinh" => Odd(x, v => Apply(Op.Log1p, v + v * v / (1 + Sqrt(1 + v * v)))),
        "Acosh" => Apply(Op.Log1p, x - 1 + Sqrt(x - 1) * Sqrt(x + 1)),
        "Atanh" => (Apply(Op.Log1p, x) - Apply(Op.Log1p, -x)) / 2,
        "Floor" => Floor(x, 1),
        "Ceiling" => -Floor(-x, 1),
        "Truncate" => Quotient(x, 1),
        "Round" => Round(x),
        "Erf" => Apply(Op.Erf, x),
        "Erfc" => Erfc(x),
        "LogGamma" => Apply(Op.LogGamma, x),
        "LogFactorial" => Apply(Op.LogGamma, x + 1),
        "Gamma" => Exp(Apply(Op.LogGamma, x)),
        "Factorial" => Exp(Apply(Op.LogGamma, x + 1)),
        "Logistic" => 1 / (1 + Exp(-x)),
        "Logit" => Log(x) - Log(1 - x),
        _ => null,
    };

    private static Expr? Call(string name, Expr a, Expr b) => name switch
    {
        "Add" => a + b,
        "Subtract" => a - b,
        "Multiply" => a * b,
        "Divide" => a / b,
        "Quotient" => Quotient(a, b),
        "FloorOfQuotient" => Floor(a, b),
        "Remainder" => a - b * Quotient(a, b),
        "Less" => IsAbove(b, a),
        "LessOrEqual" => IfPositive(IsAbove(a, b), 0, 1),
        "Equal" => a.Equals(b) ? 1 : IfPositive(Abs(a - b), 0, 1),
        "And" => IfPositive(a, b, 0),
        "Or" => IfPositive(a, 1, b),
        "Min" => IfPositive(IsAbove(a, b), b, a),
        "Max" => IfPositive(IsAbove(a, b), a, b),
        "CopySign" => IfPositive(-b, -Abs(a), Abs(a)),
        "Pow" => Pow(a, b),
        "Log" => Log(a) / Log(b),
        "Hypot" => Sqrt(a * a + b * b),
        "Atan2" => IfPositive(Abs(b), Apply(Op.Atan, a / b) + IfPositive(b, 0, IfPositive(-a, -Math.PI, Math.PI)), Math.PI / 2 * Call("Sign", a)!),
        "LogSumExp" => LogAddExp(a, b),
        "LogBeta" => LogBeta(a, b),
        "Beta" => Exp(LogBeta(a, b)),
        "LogBinomial" => LogBinomial(a, b),
        "Binomial" => Exp(LogBinomial(a, b)),
        _ => null,
    };

    private static Expr IsAbove(Expr a, Expr b) => a.Equals(b) ? 0 : IfPositive(a - b, 1, 0);

    private static Expr Odd(Expr x, Func<Expr, Expr> ofPositive) => IfPositive(-x, -ofPositive(Abs(x)), ofPositive(Abs(x)));

    private static Expr Quotient(Expr a, Expr b) => IfPositive(-a * b, -Floor(-a, b), Floor(a, b));

    private static Expr Pow(Expr x, Expr exponent)
    {
        if (exponent.IsConstant) return Power(x, exponent.Value);

        // A negative constant has powers at integer exponents only, as in (-1)ᵏ.
        if (x.IsConstant && x.Value < 0)
        {
            Expr parity = exponent - 2 * Floor(exponent, 2);
            return IfPositive(exponent - Floor(exponent, 1), double.NaN, IfPositive(parity, -1, 1)) * Pow(-x, exponent);
        }

        // 0⁰ is 1, where the product below is NaN.
        return x.IsConstant || x.Sign == KnownSign.Positive ? Exp(exponent * Log(x)) : IfPositive(Abs(exponent), Exp(exponent * Log(x)), 1);
    }

    /// <summary>Ties go to the even neighbour, as in Math.Round.</summary>
    private static Expr Round(Expr x)
    {
        Expr up = Floor(x + 0.5, 1);
        return IfPositive(Abs(x + 0.5 - up), up, 2 * Floor(up, 2));
    }

    private static Expr LogBeta(Expr a, Expr b) =>
        a.IsConstant && b.IsConstant ? GammaFunction.LogBeta(a.Value, b.Value) : Apply(Op.LogGamma, a) + Apply(Op.LogGamma, b) - Apply(Op.LogGamma, a + b);

    private static Expr LogBinomial(Expr n, Expr k) => Apply(Op.LogGamma, n + 1) - Apply(Op.LogGamma, k + 1) - Apply(Op.LogGamma, n - k + 1);
}
