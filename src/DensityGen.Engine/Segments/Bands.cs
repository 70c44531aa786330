using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Segments;

/// <summary>
/// Tiles a curved segment with bands. Each holds its bounds, so where splitting stops decides speed alone.
/// </summary>
internal static class Bands
{
    /// <summary>Tunes: the share of a mass that may stay between the lines.</summary>
    public const double Tolerance = 0.005;

    // Tunes: past so many bands a segment is left to a cover, unless no more than this share is undecided.
    private const int MostBands = 400;
    private const double LoosestBands = 0.25;

    // Guards: beside a narrower band, heights that underflow could still hold mass.
    private const double NarrowestShare = 1e-12;

    public static bool CanSplit(Interval span) => !TapeFolder.IsSliver(span);

    /// <summary>Null where bands do not serve: at a pole, or a needle.</summary>
    /// <param name="segment">What is to be bounded.</param>
    /// <param name="first">Its band as a whole.</param>
    /// <param name="allowance">A mean height that may stay undecided, however light the segment is.</param>
    public static Band[]? Of(CurvedSegment segment, Band first, double allowance)
    {
        if (IsTight(first.SureHeight, first.Gap, Tolerance, allowance)) return [first];

        double width = segment.Span.Width;
        var open = new MaxHeap<Band>();
        open.Push(first, first.Gap);
        for (int nextSum = 2; open.Count < MostBands;)
        {
            Interval worst = open.Top.Span;
            if (!CanSplit(worst) || worst.Width < NarrowestShare * width) break;
            open.Pop();
            foreach (Interval half in (Interval[])[new(worst.Lo, worst.Middle), new(worst.Middle, worst.Hi)])
            {
                Band band = segment.Bound(half);
                open.Push(band, band.Gap * (half.Width / width));
            }
            if (open.Count < nextSum) continue;
            if (AreTight(Tolerance)) break;
            nextSum += 1 + open.Count / 4;
        }
        return AreTight(LoosestBands) ? [.. open.Items.OrderBy(band => band.Span.Lo)] : null;

        bool AreTight(double tolerance)
        {
            double sure = 0, gap = 0;
            foreach (Band band in open.Items)
            {
                sure += band.SureHeight * (band.Span.Width / width);
                gap += band.Gap * (band.Span.Width / width);
            }
            return IsTight(sure, gap, tolerance, allowance);
        }
    }

    private static bool IsTight(double sure, double gap, double tolerance, double allowance) =>
        Doubles.IsFinite(gap) && gap <= Math.Max(tolerance * sure, allowance);
}
