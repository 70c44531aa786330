using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>
/// The law of a CDF that can only be called. It has no derivative for Newton's method, so it is inverted by bisection.
/// </summary>
/// <param name="cdf">The user's method.</param>
/// <param name="knots">Some of its quantiles, out to both ends.</param>
/// <param name="declared">Its support.</param>
/// <param name="cancellation">Ends a search.</param>
internal sealed class ProbedCdfLaw(
    Func<double, double> cdf, double[] knots, Interval declared, CancellationToken cancellation)
    : QuantileLaw(Formula.Of(u => Root(cdf, declared, u)), declared, cancellation)
{
    // Guards: a difference is taken over at least this share of x, which rounding then moves little.
    private const double LeastStep = 1e-11;

    private readonly Lazy<CdfSketch> sketch = new(() => new(cdf, knots, declared, cancellation));

    public override Interval Support { get; } = declared;

    protected override IInvertible Tabulated => sketch.Value;

    public override double Tail(double x, bool above)
    {
        double below = x <= Support.Lo ? 0 : x >= Support.Hi ? 1 : Clamp(cdf(x), 0, 1);
        return above ? 1 - below : below;
    }

    public override double LogPdf(double x)
    {
        double p = Tail(x, above: false);
        double spread = DifferenceStep * Math.Min(p, 1 - p);
        if (!(spread > 0)) return double.IsNaN(x) ? x : -Infinity;
        double step = Math.Min(Root(cdf, Support, p + spread) - x, x - Root(cdf, Support, p - spread));
        double density = Difference(at => Tail(at, above: false), x, Math.Max(step, LeastStep * Math.Abs(x)));
        return Elementary.Log(Math.Max(0, density));
    }

    protected override (double Mean, double Variance) ComputeMoments() => sketch.Value.Moments();

    private static double Root(Func<double, double> cdf, Interval support, double u) =>
        Least(HeldFinite(support.Lo), HeldFinite(support.Hi), x => cdf(x) >= u);
}
