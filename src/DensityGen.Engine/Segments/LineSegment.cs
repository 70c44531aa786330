using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Segments;

/// <summary>A segment on which the kernel is a straight line, so that everything has a closed form.</summary>
internal sealed class LineSegment : Segment
{
    private readonly double logSum;

    private LineSegment(Interval span, double left, double right, double logScale) : base(span)
    {
        double top = Math.Max(left, right), sum = left / top + right / top;
        (Left, Right) = (left / top / sum, right / top / sum);
        logSum = logScale + Elementary.Log(top) + Elementary.Log(sum);
        LogMass = logSum + Elementary.Log(span.Width) - Elementary.Ln2;
    }

    /// <summary>The heights at the two ends, as shares of their sum.</summary>
    public double Left { get; }

    public double Right { get; }

    public override double LogMass { get; }

    /// <summary>Null for a line that is 0. The heights are finite, not negative, and in units of the scale.</summary>
    public static LineSegment? Of(Interval span, double left, double right, double logScale = 0) =>
        left > 0 || right > 0 ? new(span, left, right, logScale) : null;

    public override double LogAt(double x) => logSum + Elementary.Log(At(x));

    public override double Share(double x, bool above) =>
        (above ? Span.Hi - x : x - Span.Lo) / Span.Width * ((above ? Right : Left) + At(x));

    /// <summary>The share t from an end has the mass 2 near t + (far - near) t². This root does not cancel.</summary>
    public override double Locate(double share, bool above)
    {
        var (near, far) = above ? (Right, Left) : (Left, Right);
        double root = Math.Sqrt(near * near * (1 - share) + far * far * share);
        double distance = Span.Width * (share / (near + root));
        return Doubles.Clamp(above ? Span.Hi - distance : Span.Lo + distance, Span.Lo, Span.Hi);
    }

    public override (double Mean, double Deviation) Moments(double origin) =>
        (Span.Lo - origin + Span.Width * ((1 + Right) / 3), Span.Width * Math.Sqrt((1 + 2 * Left * Right) / 18));

    public override Segment? Within(Interval part) => Of(part, At(part.Lo), At(part.Hi), logSum);

    private double At(double x) => Left * ((Span.Hi - x) / Span.Width) + Right * ((x - Span.Lo) / Span.Width);
}
