using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Segments;

/// <summary>A bounded segment on which the kernel is smooth. It is drawn from by bands, and integrated.</summary>
/// <param name="span">Its ends.</param>
/// <param name="logScale">The log of the unit of its heights, which keeps them ordinary.</param>
internal abstract class CurvedSegment(Interval span, double logScale) : Segment(span)
{
    // Guards: Newton's method doubles its digits, so a miss of this share leaves only rounding after one more step.
    // Bisection alone would have ended within so many steps.
    private const double LastMiss = 1e-8;
    private const int MostSteps = 80;

    private SegmentIntegral? whole;

    public double LogScale => logScale;

    public override double LogMass => logScale + Elementary.Log(Whole.MeanHeight) + Elementary.Log(Span.Width);

    /// <summary>The kernel on the span as a problem of its own, for where bands do not serve; or null.</summary>
    public virtual Problem? AsProblem => null;

    private SegmentIntegral Whole => whole ??= SegmentIntegral.Of(this, Span);

    /// <summary>The kernel, in its unit.</summary>
    public abstract double At(double x);

    public abstract Band Bound(Interval part);

    /// <summary>The rounding error of <see cref="At"/>.</summary>
    public abstract double Noise(double x);

    /// <summary>Whether quadrature nodes would see every feature of the kernel on a part.</summary>
    public virtual bool IsResolved(Interval part) => true;

    public override double LogAt(double x) => logScale + Elementary.Log(At(x));

    public override double Share(double x, bool above)
    {
        Interval part = above ? new(x, Span.Hi) : new(Span.Lo, x);
        return part.IsPoint ? 0 : SegmentIntegral.Of(this, part).MeanHeight / Whole.MeanHeight * Length(part.Width);
    }

    /// <summary>
    /// Newton's method on the logs of the share and of the distance, which is exact for a power law, as at a zero.
    /// </summary>
    public override double Locate(double share, bool above)
    {
        var (end, sign) = above ? (Span.Hi, -1) : (Span.Lo, 1);
        double low = 0, high = Span.Width, distance = share * Span.Width;
        for (int step = 0; step < MostSteps; step++)
        {
            double x = Place(distance), reached = Share(x, above);
            if (reached > share) high = distance;
            else low = distance;

            double exponent = Length(distance) * At(x) / (Whole.MeanHeight * reached);
            double next = distance * Elementary.Exp(Elementary.Log(share / reached) / exponent);
            bool isInside = next >= low && next <= high;
            if (isInside && (Math.Abs(reached - share) < LastMiss * share || Place(next) == x)) return Place(next);
            distance = isInside && step < MostSteps / 4 ? next : Between(low, high);
        }
        return Place(distance);

        double Place(double from) => Doubles.Clamp(end + sign * from, Span.Lo, Span.Hi);
    }

    public override (double Mean, double Deviation) Moments(double origin) =>
        (Span.Lo - origin + Span.Width * Whole.Centre, Span.Width * Whole.Spread);

    private static double Between(double low, double high) =>
        Doubles.FromOrdinal(Doubles.Ordinal(low) / 2 + Doubles.Ordinal(high) / 2);

    private double Length(double distance) => distance / Span.Width;
}
