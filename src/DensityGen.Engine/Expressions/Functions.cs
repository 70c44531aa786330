using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Every <see cref="Operation"/> that a kernel may call, written in the primitives.</summary>
internal static class Functions
{
    /// <summary>Null if the operation does not take that many arguments.</summary>
    public static Expr? Call(Operation operation, params Expr[] args) => args switch
    {
        [_] or [_, _] when operation.AsRounded() is { } rounded => AsRounded(rounded, args),
        [{ Op: Op.Table, Table: { } table }, ..] => OfTable(operation, table, args),
        [var x] => OfOne(operation, x),
        [var a, var b] => OfTwo(operation, a, b),
        [var test, var then, var otherwise] when operation == Operation.If => IfPositive(test, then, otherwise),
        [var x, var min, var max] when operation == Operation.Clamp => Comparisons.Clamp(x, min, max),
        _ => null,
    };

    public static Expr Erfc(Expr x) => Exp(Apply(Op.LogErfc, x));

    public static Expr Tan(Expr x) => Apply(Op.Sin, x) / Apply(Op.Cos, x);

    private static Expr? OfTable(Operation operation, NumberTable table, Expr[] args) => (operation, args) switch
    {
        (Operation.Element, [_, var index]) => LookUps.Element(table, index),
        (Operation.Element, [_, var row, var column]) => LookUps.Element(table, column, row),
        (Operation.Search, [_, var key]) => LookUps.Search(table, key),
        (Operation.SearchBetween, [_, var key]) => LookUps.SearchBetween(table, key),
        (Operation.Order, [_]) => LookUps.Order(table),
        _ => null,
    };

    private static Expr? OfOne(Operation operation, Expr x) => operation switch
    {
        Operation.Negate => -x,
        Operation.Integer => Expr.Variable(x.Coordinate, x.Value, isWhole: true),
        Operation.Single or Operation.Decimal or Operation.Loose => x,
        Operation.Not => IfPositive(x, 0, 1),
        Operation.Abs => Abs(x),
        Operation.Sign => Sign(x),
        Operation.Sqrt => Sqrt(x),
        Operation.Cbrt => Odd(x, v => Power(v, 1.0 / 3)),
        Operation.Exp => Exp(x),
        Operation.Exp2 => Pow(2, x),
        Operation.Exp10 => Pow(10, x),
        Operation.Expm1 => Apply(Op.Expm1, x),
        Operation.Log => Log(x),
        Operation.Log2 => Log(x) / Log(2),
        Operation.Log10 => Log(x) / Log(10),
        Operation.Log1p => Apply(Op.Log1p, x),
        Operation.Sin => Apply(Op.Sin, x),
        Operation.Cos => Apply(Op.Cos, x),
        Operation.Tan => Tan(x),
        Operation.SinPi => Apply(Op.Sin, Math.PI * x),
        Operation.CosPi => Apply(Op.Cos, Math.PI * x),
        Operation.TanPi => Tan(Math.PI * x),
        Operation.Asin => 2 * Apply(Op.Atan, x / (1 + Sqrt((1 - x) * (1 + x)))),
        Operation.Acos => 2 * Apply(Op.Atan, Sqrt((1 - x) / (1 + x))),
        Operation.Atan => Apply(Op.Atan, x),
        Operation.Sinh => Odd(x, v => -Apply(Op.Expm1, -2 * v) * Exp(v) / 2),
        Operation.Cosh => (Exp(x) + Exp(-x)) / 2,
        Operation.Tanh => Odd(x, v => -Apply(Op.Expm1, -2 * v) / (1 + Exp(-2 * v))),
        Operation.Asinh => Odd(x, v => Apply(Op.Log1p, v + v * v / (1 + Sqrt(1 + v * v)))),
        Operation.Acosh => Apply(Op.Log1p, x - 1 + Sqrt(x - 1) * Sqrt(x + 1)),
        Operation.Atanh => (Apply(Op.Log1p, x) - Apply(Op.Log1p, -x)) / 2,
        Operation.Floor => Floor(x, 1),
        Operation.Ceiling => -Floor(-x, 1),
        Operation.Truncate => Quotient(x, 1),
        Operation.Round => Round(x),
        Operation.Erf => Apply(Op.Erf, x),
        Operation.Erfc => Erfc(x),
        Operation.LogGamma => LogGamma(x),
        Operation.LogFactorial => LogGamma(x + 1),
        Operation.Gamma => Gamma(x),
        Operation.Factorial => Exp(LogGamma(x + 1)),
        Operation.BesselJ0 => BesselFunctions.J0(x),
        Operation.BesselJ1 => BesselFunctions.J1(x),
        Operation.Logistic => 1 / (1 + Exp(-x)),
        Operation.Logit => Log(x) - Log(1 - x),
        _ => null,
    };

    private static Expr? OfTwo(Operation operation, Expr a, Expr b) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Quotient => Quotient(a, b),
        Operation.FloorOfQuotient => Floor(a, b),
        Operation.Remainder => a - b * Quotient(a, b),
        Operation.Less => Comparisons.Less(a, b),
        Operation.LessOrEqual => Comparisons.LessOrEqual(a, b),
        Operation.Equal => Comparisons.Equal(a, b),
        Operation.And => IfPositive(a, b, 0),
        Operation.Or => IfPositive(a, 1, b),
        Operation.Min => Comparisons.Smaller(a, b),
        Operation.Max => Comparisons.Larger(a, b),
        Operation.KeepSmaller => IfPositive(Comparisons.EitherIsNaN(a, b), a, Comparisons.Smaller(a, b)),
        Operation.KeepLarger => IfPositive(Comparisons.EitherIsNaN(a, b), a, Comparisons.Larger(a, b)),
        Operation.MaxNumber => Comparisons.LargerNumber(a, b),
        Operation.CopySign => IfPositive(-b, -Abs(a), Abs(a)),
        Operation.Pow => Pow(a, b),
        Operation.Log => Log(a) / Log(b),
        Operation.Hypot => Sqrt(a * a + b * b),
        Operation.Atan2 => Atan2(a, b),
        Operation.LogSumExp => LogAddExp(a, b),
        Operation.LogBeta => LogBeta(a, b),
        Operation.Beta => Exp(LogBeta(a, b)),
        Operation.BesselI => BesselFunctions.I(a, b),
        Operation.BesselK => BesselFunctions.K(a, b),
        Operation.LogBinomial => LogBinomial(a, b),
        Operation.Binomial => Exp(LogBinomial(a, b)),
        _ => null,
    };

    private static Expr? AsRounded(Rounded rounded, Expr[] args)
    {
        // These two are bounded from their arguments alone.
        bool needsNoMathematics = rounded is Rounded.Remainder or Rounded.Round;
        Expr? mathematics = needsNoMathematics ? args[0] : Call(rounded.Mathematics(), args);
        if (mathematics is null) return null;
        return Algebra.Round(rounded, args[0], args.Length > 1 ? args[1] : 0, mathematics);
    }

    private static Expr Sqrt(Expr x) => Power(x, 0.5);

    private static Expr Sign(Expr x) => IfPositive(x, 1, IfPositive(-x, -1, 0));

    private static Expr Odd(Expr x, Func<Expr, Expr> ofPositive) =>
        IfPositive(-x, -ofPositive(Abs(x)), ofPositive(Abs(x)));

    private static Expr Quotient(Expr a, Expr b) => IfPositive(-a * b, -Floor(-a, b), Floor(a, b));

    private static Expr Atan2(Expr y, Expr x)
    {
        Expr halfTurn = IfPositive(x, 0, IfPositive(-y, -Math.PI, Math.PI));
        return IfPositive(Abs(x), Apply(Op.Atan, y / x) + halfTurn, Math.PI / 2 * Sign(y));
    }

    private static Expr Pow(Expr x, Expr exponent)
    {
        if (exponent.IsConstant) return Power(x, exponent.Value);
        if (x.IsConstant && double.IsNaN(x.Value)) return IfPositive(Abs(exponent), x, 1);

        // A negative number has powers at integer exponents only, as in (-1)ᵏ.
        if (exponent.IsWhole && !x.IsNonNegative)
        {
            Expr parity = Abs(Algebra.Round(Rounded.Remainder, Floor(exponent + 0.5, 1), 2, exponent));
            return IfPositive(-x, IfPositive(parity, -1, 1), 1) * Pow(Abs(x), exponent);
        }
        if (x.IsConstant && x.Value < 0)
        {
            Expr parity = exponent - 2 * Floor(exponent, 2);
            Expr fraction = exponent - Floor(exponent, 1);
            return IfPositive(fraction, double.NaN, IfPositive(parity, -1, 1)) * Pow(-x, exponent);
        }

        // 0⁰ is 1, where exp(0 log 0) is NaN.
        Expr power = Exp(exponent * Log(x));
        return x.IsConstant || x.Sign == KnownSign.Positive ? power : IfPositive(Abs(exponent), power, 1);
    }

    /// <summary>Ties go to the even neighbour, as in Math.Round.</summary>
    private static Expr Round(Expr x)
    {
        Expr up = Floor(x + 0.5, 1);
        return IfPositive(Abs(x + 0.5 - up), up, 2 * Floor(up, 2));
    }

    private static Expr LogGamma(Expr x) => Apply(Op.LogGamma, x);

    /// <summary>Below 0, by the reflection Γ(x) Γ(1 - x) = π / sin πx.</summary>
    private static Expr Gamma(Expr x) => x.IsConstant && x.Value < 0 && !x.IsWhole
        ? Math.PI / Apply(Op.Sin, Math.PI * x) * Exp(-LogGamma(1 - x))
        : Exp(LogGamma(x));

    private static Expr LogBeta(Expr a, Expr b) => a.IsConstant && b.IsConstant
        ? GammaFunction.LogBeta(a.Value, b.Value)
        : LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    private static Expr LogBinomial(Expr n, Expr k) => LogGamma(n + 1) - LogGamma(k + 1) - LogGamma(n - k + 1);
}
