using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Laws;

/// <summary>
/// How much of a tail of segments rounding leaves open. A piece is run as written, and 1 - cos x has no digits near 0.
/// </summary>
internal sealed class TailNoise
{
    private readonly IReadOnlyList<Segment> segments;
    private readonly double logMass;
    private readonly double[] before, from;

    /// <param name="segments">In order.</param>
    /// <param name="logMass">Of them all.</param>
    public TailNoise(IReadOnlyList<Segment> segments, double logMass)
    {
        (this.segments, this.logMass) = (segments, logMass);
        (before, from) = CompensatedSum.FromBothEnds([.. segments.Select(segment => On(segment, segment.Span))]);
    }

    /// <summary>The probability in doubt on one side of an x that lies in the given segment, or next to it.</summary>
    public double Beyond(int at, double x, bool above)
    {
        Interval span = segments[at].Span;
        double cut = Doubles.Clamp(x, span.Lo, span.Hi);
        return Beyond(at, above) + On(segments[at], above ? new(cut, span.Hi) : new(span.Lo, cut));
    }

    /// <summary>The same on one side of a whole segment.</summary>
    public double Beyond(int at, bool above) => above ? from[at + 1] : before[at];

    private double On(Segment segment, Interval part)
    {
        if (segment is not CurvedSegment curve || part.IsPoint) return 0;
        double noise = Math.Max(curve.Noise(part.Middle), Math.Max(curve.Noise(part.Lo), curve.Noise(part.Hi)));
        return Elementary.Exp(curve.LogScale - logMass + Elementary.Log(noise) + Elementary.Log(part.Width));
    }
}
