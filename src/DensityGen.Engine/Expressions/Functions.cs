using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Every function that a kernel may call, written in the primitives. A condition is 1 where it holds and 0 elsewhere.</summary>
internal static class Functions
{
    /// <summary>The function of that name and argument count, or null. The reader and generated code share these names.</summary>
    public static Expr? Call(string name, params Expr[] args) => args switch
    {
        [_] or [_, _] when RoundedOperations.Named(name) is { } operation => AsRounded(operation, args),
        [var x] => Call(name, x),
        [var a, var b] => Call(name, a, b),
        [var condition, var then, var otherwise] when name == "If" => IfPositive(condition, then, otherwise),
        [var x, var min, var max] when name == "Clamp" => Smaller(Larger(x, min), max),
        _ => null,
    };

    public static Expr Erfc(Expr x) => Exp(Apply(Op.LogErfc, x));

    public static Expr Sqrt(Expr x) => Power(x, 0.5);

    public static Expr Tan(Expr x) => Apply(Op.Sin, x) / Apply(Op.Cos, x);

    private static Expr? Call(string name, Expr x) => name switch
    {
        "Negate" => -x,
        "Integer" => Expr.Variable(x.Coordinate, x.Value, isWhole: true),

        // Only marks of where the method rounds: the mathematics goes on.
        "Single" or "Decimal" => x,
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
        "Gamma" => Gamma(x),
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
        "Less" => UnlessNaN(a, b, IsAbove(b, a)),
        "LessOrEqual" => UnlessNaN(a, b, IfPositive(IsAbove(a, b), 0, 1)),
        "Equal" => UnlessNaN(a, b, a.Equals(b) ? 1 : IfPositive(Abs(a - b), 0, 1)),
        "And" => IfPositive(a, b, 0),
        "Or" => IfPositive(a, 1, b),
        "Min" => Smaller(a, b),
        "Max" => Larger(a, b),

        // As 'b < a ? b : a' and 'b > a ? b : a' are: where either is NaN, the first stays.
        "KeepSmaller" => IfPositive(Domain.Outside(a) + Domain.Outside(b), a, Smaller(a, b)),
        "KeepLarger" => IfPositive(Domain.Outside(a) + Domain.Outside(b), a, Larger(a, b)),

        // As LINQ's Max is, which skips NaN.
        "MaxNumber" => IfPositive(Domain.Outside(b), a, IfPositive(Domain.Outside(a), b, Larger(a, b))),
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

    /// <summary>A comparison with NaN is false.</summary>
    private static Expr UnlessNaN(Expr a, Expr b, Expr comparison) => IfPositive(Domain.Outside(a) + Domain.Outside(b), 0, comparison);

    private static Expr Larger(Expr a, Expr b) =>
        Includes(a, b, Choice.Larger) ? a : Includes(b, a, Choice.Larger) ? b : Choose(Choice.Larger, IsAbove(a, b), a, b);

    private static Expr Smaller(Expr a, Expr b) =>
        Includes(a, b, Choice.Smaller) ? a : Includes(b, a, Choice.Smaller) ? b : Choose(Choice.Smaller, IsAbove(a, b), b, a);

    /// <summary>Whether a running maximum or minimum already has a candidate. A tie on a whole stretch could never be decided.</summary>
    private static bool Includes(Expr extreme, Expr candidate, Choice choice)
    {
        var pending = new Stack<Expr>([extreme]);
        HashSet<Expr> seen = [];
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            if (node.Equals(candidate)) return true;
            if (node.Op != Op.IfPositive || (Choice)node.Value != choice || !seen.Add(node)) continue;
            pending.Push(node.Args[1]);
            pending.Push(node.Args[2]);
        }
        return false;
    }

    private static Expr? AsRounded(Rounded operation, Expr[] args)
    {
        Expr? mathematics = operation is Rounded.Remainder or Rounded.Round ? args[0] : Call(operation.ToString(), args);
        return mathematics is null ? null : Algebra.Round(operation, args[0], args.Length > 1 ? args[1] : 0, mathematics);
    }

    /// <summary>Below 0, by the reflection Γ(x) Γ(1 - x) = π / sin πx.</summary>
    private static Expr Gamma(Expr x) => x.IsConstant && x.Value < 0 && !x.IsWhole
        ? Math.PI / Apply(Op.Sin, Math.PI * x) * Exp(-Apply(Op.LogGamma, 1 - x))
        : Exp(Apply(Op.LogGamma, x));

    private static Expr Odd(Expr x, Func<Expr, Expr> ofPositive) => IfPositive(-x, -ofPositive(Abs(x)), ofPositive(Abs(x)));

    private static Expr Quotient(Expr a, Expr b) => IfPositive(-a * b, -Floor(-a, b), Floor(a, b));

    private static Expr Pow(Expr x, Expr exponent)
    {
        if (exponent.IsConstant) return Power(x, exponent.Value);

        // A negative number has powers at integer exponents only, as in (-1)ᵏ.
        if (exponent.IsWhole && !x.IsNonNegative)
        {
            Expr parity = Abs(Algebra.Round(Rounded.Remainder, Floor(exponent + 0.5, 1), 2, exponent));
            return IfPositive(-x, IfPositive(parity, -1, 1), 1) * Pow(Abs(x), exponent);
        }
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
