using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>The law of a quantile function alone.</summary>
internal class QuantileLaw : Law
{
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
        if (p < 1e-305) p = 0;
        return above == inUpperHalf ? p : 1 - p;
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
        bool above = part.Lo >= lower.Value.Value(0.5);
        double from = Tail(part.Lo, above), to = Tail(part.Hi, above);
        if (from == to) throw DensityException.ZeroMass(part.ToString());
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
        double median = lower.Value.Value(0.5), shift = Moment(median, 1, new(0.5, 1)) - Moment(median, 1, new(0, 0.5));
        if (!IsFinite(shift)) return (shift, Math.Abs(shift));
        return (median + shift, Moment(median, 2, new(0.5, 1)) + Moment(median, 2, new(0, 0.5)) - shift * shift);
    }

    private Side SideOf(bool above) => (above ? upper : lower).Value;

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
        Func<double, double> value = quantile.ToDelegate();
        Formula kernel = quantile.Expression is { } e
            ? new(Algebra.Power(Algebra.Abs(e - centre), k))
            : Formula.Of(u => Elementary.Power(Math.Abs(value(u) - centre), k));
        try
        {
            return Elementary.Exp(new KernelLaw(new Problem(half) { Kernel = kernel }, cancellation).LogNormalizer);
        }
        catch (DensityException refusal) when (!double.IsNaN(refusal.Mass))
        {
            return refusal.Mass;
        }
    }

    private sealed record Side(Expr? Expression, Func<double, double> Value, Func<double, double> Slope);
}
