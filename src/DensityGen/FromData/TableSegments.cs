using DensityGen.Distributions;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Segments;

namespace DensityGen;

/// <summary>Turns the links of a table into segments.</summary>
internal static class TableSegments
{
    // Tunes: a link over log x is cut at this ratio, since bands halve in x.
    private const double WidestRatio = 16;

    /// <summary>Those with mass, in order.</summary>
    public static IEnumerable<Segment> Of(TablePoints points)
    {
        foreach (int i in points.Links)
        {
            if (points.Ys[i] == 0 && points.End(i) == 0) continue;
            var link = new Link(points.Xs[i], points.Xs[i + 1], points.HasLogX);
            for (double from = link.From, to; from < link.To; from = to)
            {
                to = link.IsLogarithmic ? Math.Min(link.To, from * WidestRatio)
                    : double.IsFinite(link.To - from) ? link.To : 0;
                if (Of(points, i, link, new(from, to)) is { } segment) yield return segment;
            }
        }
    }

    private static Segment? Of(TablePoints points, int i, Link link, Interval span)
    {
        double start = points.Ys[i], end = points.End(i), top = Math.Max(start, end);
        if (start == end) return LineSegment.Of(span, start, end);
        if (points.HasLogY) return Exponential.Of(span, link, Elementary.Log(start), Link.LogRatio(end, start));
        if (points.Interpolation == Interpolation.Linear) return LineSegment.Of(span, Line(span.Lo), Line(span.Hi));

        var (near, far) = points.HasLogX
            ? (start + (end - start) / 3, end + (start - end) / 3)
            : MonotoneCubic.Controls(points, i);
        return new Cubic(span, link, (start / top, near / top, far / top, end / top), Elementary.Log(top));

        double Line(double x) => start * link.Left(x) + end * link.Gone(x);
    }

    /// <summary>Each share is measured from its own end, so that it keeps its digits there.</summary>
    private readonly record struct Link(double From, double To, bool IsLogarithmic)
    {
        public static double LogRatio(double a, double b) => a < 2 * b && b < 2 * a
            ? Elementary.Log1p((a - b) / b)
            : Elementary.Log(a) - Elementary.Log(b);

        public double Gone(double x) => Distance(From, x) / Distance(From, To);

        public double Left(double x) => Distance(x, To) / Distance(From, To);

        private double Distance(double from, double to) =>
            IsLogarithmic ? LogRatio(to, from) : double.IsFinite(To - From) ? to - from : to / 2 - from / 2;
    }

    /// <summary>A monotone curve that is convex, concave or a cubic.</summary>
    private abstract class Monotone(Interval span, double logScale) : CurvedSegment(span, logScale)
    {
        // Guards: such a curve strays from its chord by at most 3/2 of what it does at one of the thirds. The rest is
        // for the rounding of those places, on a part that is no sliver.
        private const double Stray = 1.6;

        // Guards: the relative rounding of a height, whose logarithm may be near 1,400.
        private const double Rounding = 1e-12;

        public override double Noise(double x) => Rounding * At(x);

        public override Band Bound(Interval part)
        {
            double left = At(part.Lo), right = At(part.Hi), noise = Rounding * Math.Max(left, right);
            var range = new Interval(Math.Min(left, right) - noise, Math.Max(left, right) + noise);
            double miss = Math.Max(Miss(part.Lo + part.Width / 3), Miss(part.Hi - part.Width / 3));
            return Band.Of(part, range, left, right, Bands.CanSplit(part) ? Stray * miss + noise : Doubles.Infinity);

            double Miss(double x) => Math.Abs(At(x) - left - (x - part.Lo) / part.Width * (right - left));
        }
    }

    /// <summary>In Bernstein form, whose terms never cancel.</summary>
    private sealed class Cubic(Interval span, Link link, (double, double, double, double) controls, double logScale)
        : Monotone(span, logScale)
    {
        public override double At(double x)
        {
            var (start, near, far, end) = controls;
            double t = link.Gone(x), s = link.Left(x);
            return s * s * (start * s + 3 * near * t) + t * t * (3 * far * s + end * t);
        }

        public override Segment Within(Interval part) => new Cubic(part, link, controls, LogScale);
    }

    private sealed class Exponential(Interval span, Link link, double logStart, double rise, double peak)
        : Monotone(span, logStart + peak)
    {
        public static Exponential Of(Interval span, Link link, double logStart, double rise) =>
            new(span, link, logStart, rise, peak: rise * link.Gone(rise > 0 ? span.Hi : span.Lo));

        public override double At(double x) => Elementary.Exp(rise * link.Gone(x) - peak);

        public override double LogAt(double x) => logStart + rise * link.Gone(x);

        public override Segment Within(Interval part) => Of(part, link, logStart, rise);
    }
}
