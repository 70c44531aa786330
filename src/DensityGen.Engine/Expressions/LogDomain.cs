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
            Op.Product when e.Args.Length > 1 && e.Args.Count(factor => factor.HasWideRange) > 1 => Exp(LogOfAbs(e)) * SignOf(e),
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
            case Op.Expm1: return LogOfAbsExpm1(Stabilize(e.Args[0]));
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

    private static Expr LogOfAbsExpm1(Expr z) => IfPositive(z, z + Log(Abs(Apply(Op.Expm1, -z))), Log(Abs(Apply(Op.Expm1, z))));

    private Expr LogOfTerm(Expr term, double weight) => Log(Math.Abs(weight)) + LogOfAbs(term);

    private Expr LogOfWideSum(Expr e)
    {
        List<Expr> added = [], subtracted = [];
        var negativeTerms = new SumBuilder();
        foreach (var (term, weight) in Terms(e).Append((1, e.Value)).Where(t => t.Item2 != 0))
        {
            (weight > 0 ? added : subtracted).Add(LogOfTerm(term, weight));
            negativeTerms.Add(1, Signs.IsNegative(term));
        }
        Expr plus = LogSumExp([.. added]), minus = LogSumExp([.. subtracted]), written = Log(Abs(Stabilize(e)));
        Expr stable = subtracted.Count == 0 ? plus : added.Count == 0 ? minus : plus + LogOfAbsExpm1(minus - plus);

        // With three or more terms of mixed sign the written form cancels better, wherever it stays in range.
        if (added.Count > 0 && subtracted.Count > 0 && added.Count + subtracted.Count > 2)
        {
            stable = IfPositive(Abs(LogAddExp(plus, minus)) - 100, stable, written);
        }
        return IfPositive(Stabilize(negativeTerms.Build()), written, stable);
    }
}
