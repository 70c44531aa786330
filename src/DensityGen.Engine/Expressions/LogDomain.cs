using DensityGen.Engine.Basics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Moves logarithms inward, so that a kernel is evaluated without the overflow and underflow of its written form.</summary>
internal sealed class LogDomain
{
    // Below e⁻⁴⁰, log(1 + z) is z to the last bit.
    private const double LogOfTiny = -40;

    // Above this, log(1 + z) is log z to the last bit.
    private const double Huge = 1e30;

    // Within e^±100 a sum is evaluated as written, which cancels better than its logarithms.
    private const double LogOfOrdinaryRange = 100;

    private readonly Rewriter plain, logOfAbs, logOfFactor;

    private readonly bool reachesLargestDouble;

    /// <param name="reachesLargestDouble">
    /// Whether the support ends near it. A square overflows on the way there, and no series takes over as it does toward infinity.
    /// </param>
    public LogDomain(bool reachesLargestDouble = false)
    {
        this.reachesLargestDouble = reachesLargestDouble;
        logOfAbs = new Rewriter((e, recurse) => LogRule(e, recurse, Abs));
        logOfFactor = new Rewriter((e, recurse) => LogRule(e, recurse, WithoutSign));
        plain = new Rewriter((e, recurse) => e.Op switch
        {
            Op.Log => LogOfAbs(e.Args[0]),
            Op.Log1p when e.Args[0].HasWideRange && e.Args[0].IsNonNegative => LogAddExp(0, LogOfAbs(e.Args[0])),
            Op.Product when e.Args.Length > 1 && (e.Args.Count(factor => factor.HasWideRange) > 1 || e.Args.Any(factor => factor.Coordinates == 0)) => Exp(LogOfAbs(e)) * SignOf(e),
            Op.IfPositive when e.Args[0].HasWideRange => Choose((Choice)e.Value, Test(e.Args[0]), recurse(e.Args[1]), recurse(e.Args[2])),
            _ => Rebuild(e, recurse),
        });
    }

    /// <summary>The logarithm of a kernel, which is not negative though its factors may be.</summary>
    public Expr LogOfKernel(Expr kernel) => logOfFactor.Rewrite(kernel);

    /// <summary>e itself, where it is a number, with each logarithm inside it moved inward.</summary>
    public Expr Stabilize(Expr e) => plain.Rewrite(e);

    private static Expr SignOf(Expr e) => IfPositive(Signs.IsNegative(e), -1, 1);

    /// <summary>log |eᵃ - eᵇ|, in a form that is plainly at most the larger of a and b.</summary>
    private static Expr LogOfDifference(Expr a, Expr b) =>
        a.Is(double.NegativeInfinity) ? b : b.Is(double.NegativeInfinity) ? a : IfPositive(a - b, a, b) + Log(Abs(Apply(Op.Expm1, -Abs(a - b))));

    private Expr LogOfAbs(Expr e) => logOfAbs.Rewrite(e);

    /// <summary>log |e|.</summary>
    /// <param name="e">The expression.</param>
    /// <param name="logOfPart">The same rule, for a part whose sign carries over to e.</param>
    /// <param name="size">Takes the sign off what cannot be taken apart.</param>
    private Expr LogRule(Expr e, Func<Expr, Expr> logOfPart, Func<Expr, Expr> size)
    {
        switch (e.Op)
        {
            case Op.Exp: return Stabilize(e.Args[0]);
            case Op.Abs: return LogOfAbs(e.Args[0]);
            case Op.Expm1: return LogOfDifference(Stabilize(e.Args[0]), 0);
            case Op.IfPositive:
                Choice choice = e.Args[1].IsNonNegative && e.Args[2].IsNonNegative ? (Choice)e.Value : Choice.Either;
                return Choose(choice, Test(e.Args[0]), logOfPart(e.Args[1]), logOfPart(e.Args[2]));
            case Op.Sum when e.IsScaledTerm: return Log(Math.Abs(e.Weights[0])) + logOfPart(e.Args[0]);
            case Op.Sum when e.HasWideRange: return LogOfWideSum(e, size);
            case Op.Sum when e.Value > 0 && (e - e.Value) / e.Value is { IsNonNegative: true, HasWideRange: false } rest:
                Expr log1p = Apply(Op.Log1p, Stabilize(rest));
                return Log(e.Value) + (reachesLargestDouble ? IfPositive(rest - Huge, LogOfAbs(rest), log1p) : log1p);
            case Op.Sum when reachesLargestDouble && e.Value == 0 && e.Args.All(term => term.Op == Op.Product): return LogOfWideSum(e, size);
            case Op.Product:
                var sum = new SumBuilder();
                for (int i = 0; i < e.Args.Length; i++) sum.Add(e.Weights[i], Doubles.IsInteger(e.Weights[i]) ? logOfPart(e.Args[i]) : LogOfAbs(e.Args[i]));
                return sum.Build();
            default:
                Expr value = Stabilize(e);
                Expr? exponent = value.Op != Op.LogAddExp ? null : value.Args[0].Is(0) ? value.Args[1] : value.Args[1].Is(0) ? value.Args[0] : null;
                return exponent is null ? Log(size(value)) : IfPositive(LogOfTiny - exponent, exponent, Log(value));
        }
    }

    /// <summary>An expression with the sign of a test. Terms that may underflow or overflow are compared by their logarithms.</summary>
    private Expr Test(Expr test)
    {
        if (test.Op != Op.Sum || !test.HasWideRange || test.IsScaledTerm) return Stabilize(test.HasWideRange ? Signs.Carrier(test) : test);
        List<SignedTerm> terms = SignedTerms(test);
        Expr plus = Side(terms, positive: true), minus = Side(terms, positive: false);
        if (plus.Is(double.NegativeInfinity) || minus.Is(double.NegativeInfinity)) return plus.Is(double.NegativeInfinity) ? 0 : IfPositive(plus + double.MaxValue, 1, 0);

        // Where both sides are 0 their logarithms have no difference, and the test fails.
        Expr lead = test.Args.All(term => term.Sign == KnownSign.Positive) ? plus - minus : IfPositive(plus + double.MaxValue, plus - minus, 0);
        return IsPlain(terms, plus, minus) ? lead : IfPositive(IsOutOfRange(terms), lead, Stabilize(test));
    }

    private Expr LogOfWideSum(Expr e, Func<Expr, Expr> size)
    {
        List<SignedTerm> terms = SignedTerms(e);
        Expr plus = Side(terms, positive: true), minus = Side(terms, positive: false), stable = LogOfDifference(plus, minus);
        return IsPlain(terms, plus, minus) ? stable : IfPositive(IsOutOfRange(terms), stable, Log(size(Stabilize(e))));
    }

    /// <summary>Past two terms of known sign, the written form cancels better, wherever it stays in range.</summary>
    private static bool IsPlain(List<SignedTerm> terms, Expr plus, Expr minus) =>
        terms.TrueForAll(t => t.IsNegative.Is(0)) && (terms.Count == 2 || plus.Is(double.NegativeInfinity) || minus.Is(double.NegativeInfinity));

    private static Expr IsOutOfRange(List<SignedTerm> terms) => Abs(LogSumExp([.. terms.Select(t => t.LogSize)])) - LogOfOrdinaryRange;

    /// <summary>The log of the sum of the terms that have one sign.</summary>
    private static Expr Side(List<SignedTerm> terms, bool positive) => LogSumExp([.. terms.Select(t => t.IsAdded == positive
        ? IfPositive(t.IsNegative, double.NegativeInfinity, t.LogSize)
        : IfPositive(t.IsNegative, t.LogSize, double.NegativeInfinity))]);

    private List<SignedTerm> SignedTerms(Expr sum) => [.. Terms(sum).Append((Term: 1, Weight: sum.Value)).Where(t => t.Weight != 0)
        .Select(t => new SignedTerm(Log(Math.Abs(t.Weight)) + LogOfAbs(t.Term), Stabilize(Signs.IsNegative(t.Term)), t.Weight > 0))];

    private sealed record SignedTerm(Expr LogSize, Expr IsNegative, bool IsAdded);
}
