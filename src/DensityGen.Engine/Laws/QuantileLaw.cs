using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>The law of a quantile function alone.</summary>
internal class QuantileLaw : Law
{
    /// <summary>
    /// Guards: a derivative is a difference over this share of the nearer tail, where its error and its rounding are
    /// both small.
    /// </summary>
    protected const double DifferenceStep = 1e-3;

    // Guards: a flat stretch shorter than this may be only the rounding of x, where the formula cannot be read.
    private const double LeastAtom = 1e-9;

    // Guards: a stretch is flat if it has one value this share of its length inside each end.
    private const double FlatMargin = 1e-9;

    // Guards: a probability may also be that of an x this many doubles away. An enclosure is wide by several a step.
    private const int BackwardUlps = 256;

    // Guards: a search that ends below this has only run into the end of the doubles, and the tail is 0.
    private const double LeastTail = 1e-305;

    // Tunes: a greater probability is no tail, and its rounding is not checked.
    private const double GreatestTail = 0.25;

    // Guards: a method that takes u cannot tell a smaller 1 - u well enough for a difference.
    private const double LeastProbedUpperTail = 1e-13;

    // Guards: x is taken to be reached, and in no jump, if the quantile comes within this share of it or of its scale.
    private const double ReachedWithin = 1e-6;

    // Guards: an end with no value is the limit of the quantile, if that has settled this well between these two tails.
    private const double FarTail = 1e-100, FartherTail = 1e-150, Settled = 1e-12;

    private readonly Formula quantile;
    private readonly CancellationToken cancellation;
    private readonly Lazy<Side> lower, upper;
    private readonly Lazy<Interval> support;

    public QuantileLaw(Formula quantile, Interval declared, CancellationToken cancellation) : base(cancellation)
    {
        (this.quantile, this.cancellation) = (quantile, cancellation);
        lower = new(() => BuildSide(above: false));
        upper = new(() => BuildSide(above: true));
        support = new(() => new Interval(End(above: false), End(above: true)).Clip(declared));
    }

    public override Interval Support => support.Value;

    public override bool HasCoarseUpperTail => TakesUniform(above: true);

    private double Median => lower.Value.Value(0.5);

    public override double Invert(double p, bool above) => Clamp(SideOf(above).Value(p), Support.Lo, Support.Hi);

    public override double Tail(double x, bool above)
    {
        bool inUpperHalf = x >= Median;
        double p = NearerTail(x, inUpperHalf);
        return above == inUpperHalf ? p : 1 - p;
    }

    public override double CheckedTail(double x, bool above)
    {
        double p = Tail(x, above);
        if (p > GreatestTail || x <= Support.Lo || x >= Support.Hi) return p;
        if (SideOf(above) is not { Expression: { } e, Value: var value }) return p;

        // The formula's rounding must not move p by more than the noise allowed, nor reach x from below the least
        // probability.
        double tried = Math.Max(p, Limits.LeastProbability);
        Interval computed = IntervalEvaluator.Of(e).EncloseRounding(tried);
        double perDoubling = Math.Abs(value(2 * tried) - value(tried));
        if (computed.Width <= Limits.WorstNoise * perDoubling + BackwardUlps * Ulp * Math.Abs(x)) return p;
        if (p < tried && !computed.Contains(x)) return p;
        throw DensityException.Inaccurate(NameOfTail(x, above), "the quantile has too few digits in that tail");
    }

    /// <summary>P(min ≤ X ≤ max), atoms at both ends included.</summary>
    public double Probability(Interval part)
    {
        var (from, to, _) = Ends(part);
        return Math.Abs(to - from);
    }

    /// <summary>The one value that has all of a part's mass, if there is one.</summary>
    public double? OnlyAtomIn(Interval part)
    {
        var (from, to, above) = Ends(part);
        double margin = (to - from) * FlatMargin;
        double first = Invert(from + margin, above), last = Invert(to - margin, above);
        bool isAtom = first == last && (part.Width > 0 || Math.Abs(to - from) > LeastAtom);
        return from != to && isAtom ? Clamp(first, part.Lo, part.Hi) : null;
    }

    /// <summary>The density is 1 / Q′.</summary>
    public override double LogPdf(double x)
    {
        if (!Support.Contains(x) || double.IsInfinity(x)) return double.IsNaN(x) ? x : -Infinity;
        bool above = x >= Median;
        Side side = SideOf(above);
        double p = Math.Max(Tail(x, above), TakesUniform(above) ? LeastProbedUpperTail : Nearest);
        double slope = Math.Abs(side.Slope(p));

        // Inside a jump of the quantile there is no mass.
        double scale = Math.Abs(x) + slope * Math.Max(p, LeastAtom);
        return Math.Abs(side.Value(p) - x) <= ReachedWithin * scale ? -Elementary.Log(slope) : -Infinity;
    }

    public override Problem Restrict(Interval part)
    {
        var (from, to, above) = Ends(part);
        if (from == to || part.IsPoint) throw DensityException.ZeroMass(part.ToString());

        // A method that takes u, or returns it, cannot tell apart the uniforms of so thin a slice.
        double resolution = Ulp * (TakesUniform(above) ? 1 : Math.Max(from, to));
        if (resolution > Limits.WorstNoise * Math.Abs(to - from))
        {
            throw new DensityException(
                Ids.BadMass,
                $"The range {part} holds too little of the mass for a quantile or a CDF to resolve. "
                + "Widen it, or declare a kernel.");
        }

        Side side = SideOf(above);
        Expr p = from + (to - from) * Expr.X;
        Formula restricted = side.Expression is { } e
            ? new(Rewriter.Substitute(e, variable => p + variable.Value))
            : Formula.Of(u => Clamp(side.Value(from + (to - from) * u), part.Lo, part.Hi));
        return new(part) { Quantile = restricted };
    }

    /// <summary>The five-point central difference.</summary>
    protected static double Difference(Func<double, double> f, double x, double step) =>
        (8 * (f(x + step) - f(x - step)) - (f(x + 2 * step) - f(x - 2 * step))) / (12 * step);

    protected override (double Mean, double Variance) ComputeMoments()
    {
        double median = Median;
        return WeightedMass.Moments(median, mean: null, (order, above) =>
            Elementary.Exp(LogMoment(median, order, above ? new(0.5, 1) : new(0, 0.5))));
    }

    private Side SideOf(bool above) => (above ? upper : lower).Value;

    /// <summary>Whether a side has to go through u = 1 - p, which loses the digits of a small p.</summary>
    private bool TakesUniform(bool above) => above && quantile.Probe is not null;

    private double NearerTail(double x, bool inUpperHalf)
    {
        Func<double, double> side = SideOf(inUpperHalf).Value;
        bool isOutside = x < Support.Lo || x >= Support.Hi;
        double tail = isOutside ? 0 : Least(double.Epsilon, 0.5, p => inUpperHalf ? side(p) <= x : side(p) > x);
        if (tail < LeastTail) return 0;
        return x == Support.Lo && !inUpperHalf && !IsFlatUpTo(tail) ? 0 : tail;
    }

    /// <summary>
    /// The probabilities at which a part begins and ends, measured from the nearer end of the support.
    /// </summary>
    private (double From, double To, bool Above) Ends(Interval part)
    {
        double before = Step(part.Lo, -1);
        bool above = before >= Median;
        return (CheckedTail(before, above), CheckedTail(part.Hi, above), above);
    }

    /// <summary>Whether the lower end is an atom, and not just the double that the first uniforms round to.</summary>
    private bool IsFlatUpTo(double p) =>
        p > LeastAtom || (quantile.Expression is not null && lower.Value.Slope(p / 2) == 0);

    private double End(bool above)
    {
        Func<double, double> side = SideOf(above).Value;
        double end = side(0), open = above ? Infinity : -Infinity;
        if (double.IsInfinity(end)) return open;
        if (HoldsAllDraws(end)) return end;
        double far = side(FarTail), farther = side(FartherTail);
        bool hasSettled = Math.Abs(far - farther) <= Settled * (1 + Math.Abs(far));
        return hasSettled && HoldsAllDraws(farther) ? farther : open;

        // A pole or a branch nearer to the end than any uniform can leave the value at the end itself among the draws.
        bool HoldsAllDraws(double candidate)
        {
            double last = side(Problem.Uniforms.Lo);
            double shortfall = above ? last - candidate : candidate - last;
            double rounding = ReachedWithin * Math.Abs(candidate - Median) + BackwardUlps * Ulp * Math.Abs(candidate);
            return IsFinite(candidate) && !(shortfall > rounding);
        }
    }

    /// <summary>The quantile as a function of the probability between it and one end.</summary>
    private Side BuildSide(bool above)
    {
        if (quantile.Expression is not { } e)
        {
            Func<double, double> ofUniform = quantile.ToDelegate();
            return ByDifferences(null, above ? p => ofUniform(1 - p) : ofUniform);
        }
        Expr local = new Localizer(e, above ? 1 : 0).Localize(e);
        if (above) local = Rewriter.Substitute(local, variable => variable.Value - Expr.X);
        Func<double, double> value = new Formula(local).ToDelegate();
        if (!Calculus.CanDifferentiate(local)) return ByDifferences(local, value);
        return new(local, value, new Formula(Calculus.Derivative(local)).ToDelegate());

        static Side ByDifferences(Expr? expression, Func<double, double> value) =>
            new(expression, value, p => Difference(value, p, p * DifferenceStep));
    }

    /// <summary>
    /// The log of the integral of |Q(u) - centre|ᵏ, found as the mass of a kernel so that divergence is proven too.
    /// </summary>
    private double LogMoment(double centre, int k, Interval half)
    {
        if (quantile.Expression is { } e)
        {
            Expr logDistance = new LogDomain().Stabilize(Algebra.Log(Algebra.Abs(e - centre)));
            var weighted = Problem.OfLogKernel(k * logDistance, half.Lo, half.Hi);
            return KernelSegments.Suits(weighted)
                ? WeightedMass.Log(() => PiecewiseLaw.Of(weighted, cancellation).LogNormalizer)
                : WeightedMass.Log(k * logDistance, half, cancellation);
        }

        // Near 1 a uniform has few digits left, so a probed quantile's tail is only as good as that noise.
        Func<double, double> value = quantile.ToDelegate();
        double LogPower(double u) => k * Elementary.Log(Math.Abs(value(u) - centre));
        return WeightedMass.Log(() => new ProbedCurve(LogPower, half.Lo, half.Hi), Limits.WorstNoise, cancellation);
    }

    private sealed record Side(Expr? Expression, Func<double, double> Value, Func<double, double> Slope);
}
