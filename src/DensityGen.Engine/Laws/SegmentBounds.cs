using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Laws;

/// <summary>
/// The segments of a kernel, once each can be drawn from: a line as it is, a curve by its bands, and any other by a
/// cover.
/// </summary>
internal sealed class SegmentBounds
{
    // Tunes: the segments that may need a cover. Each takes about a millisecond and 50 KB.
    private const int MostCovers = 256;

    // Guards: the log of the greatest allowance, beside which a height of 1 is nothing.
    private const double LogAnyHeight = 600;

    private readonly List<Segment> segments = [];
    private readonly List<Band[]?> bands = [];
    private readonly List<double> logAreas = [];

    public SegmentBounds(Segment[] found, CancellationToken cancellation)
    {
        CurvedSegment[] curves = [.. found.OfType<CurvedSegment>()];
        Band[] firsts = Array.ConvertAll(curves, curve => curve.Bound(curve.Span));
        double logSure = Elementary.LogAddExp(
            LogSum.Of(found.Where(segment => segment is not CurvedSegment).Select(segment => segment.LogMass)),
            LogSum.Of(curves.Select((curve, i) => LogArea(curve, firsts[i].SureHeight))));
        double logAllowance = logSure + Elementary.Log(Bands.Tolerance / curves.Length);

        int next = 0, covers = 0;
        foreach (Segment segment in found)
        {
            cancellation.ThrowIfCancellationRequested();
            if (segment is not CurvedSegment curve)
            {
                Add(segment);
                continue;
            }
            double allowance = Elementary.Exp(Math.Min(logAllowance - LogArea(curve, 1), LogAnyHeight));
            if (Bands.Of(curve, firsts[next++], allowance) is { } tight)
            {
                Add(curve, tight);
                continue;
            }
            if (++covers > MostCovers || curve.AsProblem is not { } problem)
            {
                throw DensityException.Unresolved(curve.Span.ToString(), "too many pieces have a pole or a needle");
            }
            Add(CoveredSegment.Of(problem, cancellation));
        }
        RequireDigits();
    }

    public IReadOnlyList<Segment> Segments => segments;

    /// <summary>For each segment; null unless it is curved.</summary>
    public IReadOnlyList<Band[]?> BandsOf => bands;

    /// <summary>For each segment, the log of the area that draws are thrown at, which is at least its mass.</summary>
    public IReadOnlyList<double> LogAreas => logAreas;

    private static double LogArea(CurvedSegment curve, double meanHeight) =>
        curve.LogScale + Elementary.Log(meanHeight) + Elementary.Log(curve.Span.Width);

    private static double MeanHeight(CurvedSegment curve, Band[] tiles, Func<Band, double> height)
    {
        double sum = 0;
        foreach (Band band in tiles) sum += height(band) * (band.Span.Width / curve.Span.Width);
        return sum;
    }

    private void Add(Segment? segment)
    {
        if (segment is not null) Add(segment, null, segment.LogMass);
    }

    private void Add(CurvedSegment curve, Band[] tiles) =>
        Add(curve, tiles, LogArea(curve, MeanHeight(curve, tiles, band => band.SureHeight + band.Gap)));

    private void Add(Segment segment, Band[]? tiles, double logArea)
    {
        if (logArea == -Doubles.Infinity) return;
        segments.Add(segment);
        bands.Add(tiles);
        logAreas.Add(logArea);
    }

    /// <summary>A draw between the lines evaluates the kernel, so its rounding must leave little open.</summary>
    private void RequireDigits()
    {
        double logLimit = LogSum.Of(logAreas) + Elementary.Log(Limits.BoundedNoise);
        var open = default(LogSum);
        for (int i = 0; i < segments.Count; i++)
        {
            if (segments[i] is not CurvedSegment curve) continue;
            open.Add(LogArea(curve, MeanHeight(curve, bands[i]!, band => curve.Noise(band.Span.Middle))));
            if (open.Value > logLimit) throw DensityException.Swamped(curve.Span.ToString());
        }
    }
}
