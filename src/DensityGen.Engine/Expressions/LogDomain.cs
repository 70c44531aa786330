using static DensityGen.Engine.Algebra;

namespace DensityGen.Engine;

/// <summary>Moves logarithms inward, so that a kernel is evaluated without the overflow and underflow of its written form.</summary>
internal sealed class LogDomain
{
    private readonly Rewriter plain, logOfAbs;

    public LogDomain()
    {
        logOfAbs = new Rewriter((e, _) => LogOfAbsRule(e));
        plain = new Rewriter((e, recurse) => e.Op switch
        {
            Op.Log => LogOfAbs(e.Args[0]),
            Op.Log1p when e.Args[0].HasWideRange && e.Args[0].IsNonNegative => LogAddExp(0, LogOfAbs(e.Args[0])),
            Op.Product when e.Args.Length > 1 && (e.Args.Count(factor => factor.HasWideRange) > 1 || e.Args.Any(factor => factor.Coordinates == 0)) => Exp(LogOfAbs(e)) * SignOf(e),
            _ => Rebuild(e, recurse),
        });
    }

    /// <summary>log |e|.</summary>
    public Expr LogOfAbs(Expr e) => logOfAbs.Rewrite(e);

    /// <summary>e itself, where it is a number, with each logarithm inside it moved inward.</summary>
    public Expr Stabilize(Expr e) => plain.Rewrite(e);

    private static Expr SignOf(Expr e) => IfPositive(Signs.IsNegative(e), -1, 1);

    private Expr LogOfAbsRule(Expr e)
    {
        switch (e.Op)
        {
            case Op.Exp: return Stabilize(e.Args[0]);
            case Op.Abs: return LogOfAbs(e.Args[0]);
            case Op.Expm1: return LogOfDifference(Stabilize(e.Args[0]), 0);
            case Op.IfPositive: return IfPositive(Stabilize(e.Args[0]), LogOfAbs(e.Args[1]), LogOfAbs(e.Args[2]));
            case Op.Sum when e.IsScaledTerm: return LogOfTerm(e.Args[0], e.Weights[0]);
            case Op.Sum when e.HasWideRange: return LogOfWideSum(e);
            case Op.Sum when e.Value > 0 && (e - e.Value) / e.Value is { IsNonNegative: true, HasWideRange: false } rest:
                return Log(e.Value) + Apply(Op.Log1p, Stabilize(rest));
            case Op.Product:
                var sum = new SumBuilder();
                for (int i = 0; i < e.Args.Length; i++) sum.Add(e.Weights[i], LogOfAbs(e.Args[i]));
                return sum.Build();
            default: return Log(Abs(Stabilize(e)));
        }
    }

    /// <summary>log |eᵃ - eᵇ|, in a form that is plainly at most the larger of a and b.</summary>
    private static Expr LogOfDifference(Expr a, Expr b) =>
        a.Is(double.NegativeInfinity) ? b : b.Is(double.NegativeInfinity) ? a : IfPositive(a - b, a, b) + Log(Abs(Apply(Op.Expm1, -Abs(a - b))));

    private Expr LogOfTerm(Expr term, double weight) => Log(Math.Abs(weight)) + LogOfAbs(term);

    private Expr LogOfWideSum(Expr e)
    {
        var terms = Terms(e).Append((Term: 1, Weight: e.Value)).Where(t => t.Weight != 0)
            .Select(t => (Size: LogOfTerm(t.Term, t.Weight), IsNegative: Stabilize(Signs.IsNegative(t.Term)), IsAdded: t.Weight > 0)).ToList();
        Expr plus = Side(positive: true), minus = Side(positive: false), stable = LogOfDifference(plus, minus);

        // Past two terms of known sign, the written form cancels better, wherever it stays in range.
        bool isPlain = terms.TrueForAll(t => t.IsNegative.Is(0)) && (terms.Count == 2 || plus.Is(double.NegativeInfinity) || minus.Is(double.NegativeInfinity));
        return isPlain ? stable : IfPositive(Abs(LogSumExp([.. terms.Select(t => t.Size)])) - 100, stable, Log(Abs(Stabilize(e))));

        Expr Side(bool positive) => LogSumExp([.. terms.Select(t => t.IsAdded == positive
            ? IfPositive(t.IsNegative, double.NegativeInfinity, t.Size)
            : IfPositive(t.IsNegative, t.Size, double.NegativeInfinity))]);
    }
}
