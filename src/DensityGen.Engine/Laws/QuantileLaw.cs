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
    // A flat stretch shorter than this may be only the rounding of x, where the formula cannot be read.
    private const double LeastAtom = 1e-9;

    // A stretch is flat if it has one value this share of its length inside each end.
    private const double FlatMargin = 1e-9;

    // A probability may also be that of an x this many doubles away. An enclosure is wide by several for each operation.
    private const int BackwardUlps = 256;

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

    public override double Invert(double p, bool above) => Clamp(SideOf(above).Value(p), Support.Lo, Support.Hi);

    public override double Tail(double x, bool above)
    {
        bool inUpperHalf = x >= lower.Value.Value(0.5);
        Func<double, double> side = SideOf(inUpperHalf).Value;
        double p = x < Support.Lo || x >= Support.Hi ? 0 : Least(double.Epsilon, 0.5, p => inUpperHalf ? side(p) <= x : side(p) > x);
        if (p < 1e-305 || (x == Support.Lo && !inUpperHalf && !IsFlatUpTo(p))) p = 0;
        return above == inUpperHalf ? p : 1 - p;
    }

    public override double CheckedTail(double x, bool above)
    {
        double p = Tail(x, above), tried = Math.Max(p, Limits.LeastProbability);
        if (p > 0.25 || x <= Support.Lo || x >= Support.Hi || SideOf(above) is not { Expression: { } e, Value: var value }) return p;

        // The formula's rounding must not reach x from below the least probability, nor move p by more than the noise allowed.
        Interval computed = new IntervalEvaluator(Tape.Of(e)).EncloseRounding(tried);
        double allowed = Limits.WorstNoise * Math.Abs(value(2 * tried) - value(tried)) + BackwardUlps * Ulp * Math.Abs(x);
        bool isSure = computed.Width <= allowed || (p < tried && !computed.Contains(x));
        return isSure ? p : throw DensityException.Inaccurate($"The probability {(above ? "above" : "below")} {Show.Point([x])}", "the quantile has too few digits in that tail");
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
        double first = Invert(from + (to - from) * FlatMargin, above), last = Invert(to - (to - from) * FlatMargin, above);
        bool isAtom = first == last && (part.Width > 0 || Math.Abs(to - from) > LeastAtom);
        return from != to && isAtom ? Clamp(first, part.Lo, part.Hi) : null;
    }

    public override double LogPdf(double x)
    {
        if (!Support.Contains(x) || double.IsInfinity(x)) return double.IsNaN(x) ? x : -Infinity;
        bool above = x >= lower.Value.Value(0.5);
        Side side = SideOf(above);
        double p = Math.Max(Tail(x, above), quantile.Probe is not null && above ? 1e-13 : 1e-300), slope = Math.Abs(side.Slope(p));

        // Inside a jump of the quantile there is no mass.
        bool isReached = Math.Abs(side.Value(p) - x) <= 1e-6 * (Math.Abs(x) + slope * Math.Max(p, 1e-9));
        return isReached ? -Elementary.Log(slope) : -Infinity;
    }

    public override Problem Restrict(Interval part)
    {
        var (from, to, above) = Ends(part);
        if (from == to || part.Width == 0) throw DensityException.ZeroMass(part.ToString());

        // A method that takes u, or returns it, cannot tell apart the uniforms of so thin a slice.
        double resolution = Ulp * (quantile.Probe is not null && above ? 1 : Math.Max(from, to));
        if (resolution > Limits.WorstNoise * Math.Abs(to - from))
        {
            throw new DensityException(Ids.BadMass, $"The range {part} holds too little of the mass for a quantile or a CDF to resolve. Widen it, or declare a kernel.");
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
        double median = lower.Value.Value(0.5);
        return WeightedMass.Moments(median, null, (order, above) => Moment(median, order, above ? new(0.5, 1) : new(0, 0.5)));
    }

    private Side SideOf(bool above) => (above ? upper : lower).Value;

    /// <summary>The probabilities at which a part begins and ends, measured from the nearer end of the support.</summary>
    private (double From, double To, bool Above) Ends(Interval part)
    {
        double before = Step(part.Lo, -1);
        bool above = before >= lower.Value.Value(0.5);
        return (CheckedTail(before, above), CheckedTail(part.Hi, above), above);
    }

    /// <summary>Whether the lower end is an atom, and not just the double that the first uniforms round to.</summary>
    private bool IsFlatUpTo(double p) => p > LeastAtom || (quantile.Expression is not null && lower.Value.Slope(p / 2) == 0);

    private double End(bool above)
    {
        double end = SideOf(above).Value(0);
        return double.IsInfinity(end) ? (above ? Infinity : -Infinity) : double.IsNaN(end) ? Limit(above) : end;
    }

    private double Limit(bool above)
    {
        Func<double, double> side = SideOf(above).Value;
        return Math.Abs(side(1e-100) - side(1e-150)) <= 1e-12 * (1 + Math.Abs(side(1e-100))) ? side(1e-150) : above ? Infinity : -Infinity;
    }

    /// <summary>The quantile as a function of the probability between it and one end.</summary>
    private Side BuildSide(bool above)
    {
        if (quantile.Expression is not { } e)
        {
            Func<double, double> whole = quantile.ToDelegate(), value = above ? p => whole(1 - p) : whole;
            return new(null, value, p => Difference(value, p, p * 1e-3));
        }
        Expr local = new Localizer(e, above ? 1 : 0).Localize(e);
        if (above) local = Rewriter.Substitute(local, variable => variable.Value - Expr.X);
        Func<double, double> function = new Formula(local).ToDelegate();
        return new(local, function, Calculus.CanDifferentiate(local) ? new Formula(Calculus.Derivative(local)).ToDelegate() : p => Difference(function, p, p * 1e-3));
    }

    /// <summary>The integral of |Q(u) - centre|ᵏ, found as the mass of a kernel so that divergence is proven too.</summary>
    private double Moment(double centre, int k, Interval half)
    {
        if (quantile.Expression is { } e)
        {
            Expr logKernel = k * new LogDomain().Stabilize(Algebra.Log(Algebra.Abs(e - centre)));
            return Elementary.Exp(WeightedMass.Log(() => ProvenCurve.Of(logKernel, half.Lo, half.Hi), Limits.WorstError, cancellation));
        }

        // Near 1 a uniform has few digits left, so a probed quantile's tail is only as good as that noise.
        Func<double, double> value = quantile.ToDelegate();
        return Elementary.Exp(WeightedMass.Log(() => new ProbedCurve(u => k * Elementary.Log(Math.Abs(value(u) - centre)), half.Lo, half.Hi), Limits.WorstNoise, cancellation));
    }

    private sealed record Side(Expr? Expression, Func<double, double> Value, Func<double, double> Slope);
}
