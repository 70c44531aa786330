using DensityGen.Engine.Basics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>
/// Moves logarithms inward, so that a kernel is evaluated without the overflow and underflow of its written form.
/// </summary>
internal sealed class LogDomain
{
    /// <summary>Guards: below e⁻⁴⁰, log(1 + z) and exp(z) - 1 are z to the last bit.</summary>
    public const double LogOfTiny = -40;

    // Guards: above this, log(1 + z) is log z to the last bit.
    private const double Huge = 1e30;

    // Guards: within e^±100 a sum is evaluated as written, which cancels better than its logarithms.
    private const double LogOfOrdinaryRange = 100;

    private readonly Rewriter plain, logOfAbs, logOfFactor;
    private readonly bool reachesLargestDouble, keepsProducts;

    /// <param name="reachesLargestDouble">
    /// Whether the support ends near it. A square overflows on the way there, and no series takes over as it does
    /// toward infinity.
    /// </param>
    /// <param name="keepsProducts">
    /// Whether products keep their factors, for more algebra. <see cref="WithStableProducts"/> must follow.
    /// </param>
    public LogDomain(bool reachesLargestDouble = false, bool keepsProducts = false)
    {
        (this.reachesLargestDouble, this.keepsProducts) = (reachesLargestDouble, keepsProducts);
        logOfAbs = new Rewriter((e, recurse) => LogRule(e, recurse, Abs));
        logOfFactor = new Rewriter((e, recurse) => LogRule(e, recurse, WithoutSign));
        plain = new Rewriter(PlainRule);
    }

    /// <summary>The logarithm of a kernel, which is not negative though its factors may be.</summary>
    public Expr LogOfKernel(Expr kernel) => logOfFactor.Rewrite(kernel);

    /// <summary>e itself, where it is a number, with each logarithm inside it moved inward.</summary>
    public Expr Stabilize(Expr e) => plain.Rewrite(e);

    /// <summary>e as written, but that no branch hangs on terms that underflow or overflow.</summary>
    public Expr WithStableTests(Expr e) => new Rewriter((node, recurse) =>
        node is { Op: Op.IfPositive, Args: [{ HasWideRange: true } test, var then, var otherwise] }
            ? Choose((Choice)node.Value, Test(test), recurse(then), recurse(otherwise))
            : Rebuild(node, recurse)).Rewrite(e);

    /// <summary>e as it is, but for the products in which an overflow may meet an underflow.</summary>
    public Expr WithStableProducts(Expr e) => new Rewriter((node, recurse) =>
        node.Op == Op.Product && MayCancelOutOfRange(node) ? Stabilize(node) : Rebuild(node, recurse)).Rewrite(e);

    private static Expr SignOf(Expr e) => IfPositive(Signs.IsNegative(e), -1, 1);

    /// <summary>
    /// Whether one factor may overflow while another underflows. A constant factor is one that already has.
    /// </summary>
    private static bool MayCancelOutOfRange(Expr product)
    {
        Expr[] factors = product.Args;
        if (factors.Length == 1) return false;
        return factors.Count(factor => factor.HasWideRange) > 1 || factors.Any(factor => factor.Coordinates == 0);
    }

    /// <summary>log |eᵃ - eᵇ|, in a form that is plainly at most the larger of a and b.</summary>
    private static Expr LogOfDifference(Expr a, Expr b)
    {
        if (a.IsLogOfZero) return b;
        if (b.IsLogOfZero) return a;
        return IfPositive(a - b, a, b) + Log(Abs(Apply(Op.Expm1, -Abs(a - b))));
    }

    /// <summary>Past two terms of known sign, the written form cancels better, wherever it stays in range.</summary>
    private static bool IsPlain(List<SignedTerm> terms, Expr plus, Expr minus) =>
        terms.TrueForAll(term => term.IsNegative.Is(0)) && (terms.Count == 2 || plus.IsLogOfZero || minus.IsLogOfZero);

    private static Expr IsOutOfRange(List<SignedTerm> terms) =>
        Abs(LogSumExp([.. terms.Select(term => term.LogSize)])) - LogOfOrdinaryRange;

    /// <summary>The log of the sum of the terms that have one sign.</summary>
    private static Expr Side(List<SignedTerm> terms, bool positive)
    {
        return LogSumExp([.. terms.Select(OnThisSide)]);

        Expr OnThisSide(SignedTerm term) => term.IsAdded == positive
            ? IfPositive(term.IsNegative, double.NegativeInfinity, term.LogSize)
            : IfPositive(term.IsNegative, term.LogSize, double.NegativeInfinity);
    }

    private Expr LogOfAbs(Expr e) => logOfAbs.Rewrite(e);

    private Expr PlainRule(Expr e, Func<Expr, Expr> recurse) => e.Op switch
    {
        Op.Log => LogOfAbs(e.Args[0]),
        Op.Log1p when e.Args[0] is { HasWideRange: true, IsNonNegative: true } => LogAddExp(0, LogOfAbs(e.Args[0])),
        Op.Product when !keepsProducts && MayCancelOutOfRange(e) => Exp(LogOfAbs(e)) * SignOf(e),
        Op.IfPositive when e.Args[0].HasWideRange =>
            Choose((Choice)e.Value, Test(e.Args[0]), recurse(e.Args[1]), recurse(e.Args[2])),
        _ => Rebuild(e, recurse),
    };

    /// <summary>log |e|.</summary>
    /// <param name="e">The expression.</param>
    /// <param name="logOfPart">The same rule, for a part whose sign carries over to e.</param>
    /// <param name="size">Takes the sign off what cannot be taken apart.</param>
    private Expr LogRule(Expr e, Func<Expr, Expr> logOfPart, Func<Expr, Expr> size) => e.Op switch
    {
        Op.Exp => Stabilize(e.Args[0]),
        Op.Abs => LogOfAbs(e.Args[0]),
        Op.Expm1 => LogOfDifference(Stabilize(e.Args[0]), 0),
        Op.IfPositive => LogOfBranch(e, logOfPart),
        Op.Product => LogOfProduct(e, logOfPart),
        Op.Sum when e.IsScaledTerm => Log(Math.Abs(e.Weights[0])) + logOfPart(e.Args[0]),
        Op.Sum when PowerSeries.Of(e) is { } series => LogOfSeries(series, logOfPart, size),
        Op.Sum => LogOfSum(e, size),
        _ => LogOfWhole(e, size),
    };

    /// <summary>log |·| keeps the order of two sides only where neither is negative.</summary>
    private Expr LogOfBranch(Expr e, Func<Expr, Expr> logOfPart)
    {
        Choice choice = e.Args[1].IsNonNegative && e.Args[2].IsNonNegative ? (Choice)e.Value : Choice.Either;
        return Choose(choice, Test(e.Args[0]), logOfPart(e.Args[1]), logOfPart(e.Args[2]));
    }

    private Expr LogOfProduct(Expr e, Func<Expr, Expr> logOfPart)
    {
        var sum = new SumBuilder();
        for (int i = 0; i < e.Args.Length; i++)
        {
            double exponent = e.Weights[i];
            sum.Add(exponent, Doubles.IsInteger(exponent) ? logOfPart(e.Args[i]) : LogOfAbs(e.Args[i]));
        }
        return sum.Build();
    }

    private Expr LogOfSeries(PowerSeries series, Func<Expr, Expr> logOfPart, Func<Expr, Expr> size)
    {
        Expr ratio = Stabilize(series.Ratio);
        Expr near = logOfPart(series.First) + Log(size(series.Rising(ratio)));
        Expr far = logOfPart(series.Last) + Log(size(series.Falling(ratio)));
        return Log(series.Scale) + IfPositive(Test(Abs(series.Ratio) - series.Radius), far, near);
    }

    private Expr LogOfSum(Expr e, Func<Expr, Expr> size)
    {
        if (e.HasWideRange) return LogOfWideSum(e, size);

        // log(c + r) = log c + log1p(r / c), which keeps the digits of a small r.
        if (e.Value > 0 && (e - e.Value) / e.Value is { IsNonNegative: true, HasWideRange: false } rest)
        {
            Expr log1p = Apply(Op.Log1p, Stabilize(rest));
            return Log(e.Value) + (reachesLargestDouble ? IfPositive(rest - Huge, LogOfAbs(rest), log1p) : log1p);
        }
        bool powersMayOverflow = reachesLargestDouble && e.Value == 0 && e.Args.All(term => term.Op == Op.Product);
        return powersMayOverflow ? LogOfWideSum(e, size) : LogOfWhole(e, size);
    }

    private Expr LogOfWideSum(Expr e, Func<Expr, Expr> size)
    {
        List<SignedTerm> terms = SignedTerms(e);
        Expr plus = Side(terms, positive: true), minus = Side(terms, positive: false);
        Expr stable = LogOfDifference(plus, minus);
        return IsPlain(terms, plus, minus) ? stable : IfPositive(IsOutOfRange(terms), stable, Log(size(Stabilize(e))));
    }

    /// <summary>
    /// The logarithm stays outside. Only log(1 + eᶻ) is looked into, since it underflows where z does not.
    /// </summary>
    private Expr LogOfWhole(Expr e, Func<Expr, Expr> size)
    {
        Expr value = Stabilize(e);
        if (value is not { Op: Op.LogAddExp, Args: [var a, var b] } || !(a.Is(0) || b.Is(0))) return Log(size(value));
        Expr exponent = a.Is(0) ? b : a;
        return IfPositive(LogOfTiny - exponent, exponent, Log(value));
    }

    /// <summary>
    /// An expression with the sign of a test. Terms that may underflow or overflow are compared by their logarithms.
    /// </summary>
    private Expr Test(Expr test)
    {
        if (!test.HasWideRange) return Stabilize(test);
        if (test.Op != Op.Sum || test.IsScaledTerm) return Stabilize(Signs.Carrier(test));

        List<SignedTerm> terms = SignedTerms(test);
        Expr plus = Side(terms, positive: true), minus = Side(terms, positive: false);
        if (plus.IsLogOfZero) return 0;
        if (minus.IsLogOfZero) return HasMass(plus);

        // Where both sides are 0 their logarithms have no difference, and the test fails.
        bool isNeverZero = test.Args.All(term => term.Sign == KnownSign.Positive);
        Expr lead = isNeverZero ? plus - minus : IfPositive(plus + double.MaxValue, plus - minus, 0);
        return IsPlain(terms, plus, minus) ? lead : IfPositive(IsOutOfRange(terms), lead, Stabilize(test));
    }

    private List<SignedTerm> SignedTerms(Expr sum)
    {
        List<SignedTerm> terms = [];
        foreach (var (term, weight) in Terms(sum).Append((1, sum.Value)))
        {
            if (weight == 0) continue;
            Expr logSize = Log(Math.Abs(weight)) + LogOfAbs(term);
            terms.Add(new(logSize, Stabilize(Signs.IsNegative(term)), IsAdded: weight > 0));
        }
        return terms;
    }

    private sealed record SignedTerm(Expr LogSize, Expr IsNegative, bool IsAdded);
}
