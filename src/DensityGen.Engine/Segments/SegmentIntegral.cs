using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Segments;

/// <summary>The integral over a part of a curved segment, to a small relative error.</summary>
/// <param name="MeanHeight">The integral, divided by the width.</param>
/// <param name="Centre">The mean, as a share of the way across.</param>
/// <param name="Spread">The standard deviation, as a share of the width.</param>
internal sealed record SegmentIntegral(double MeanHeight, double Centre, double Spread)
{
    // Tunes: the relative error that is aimed for, and the panels that it may take.
    private const double Tolerance = 1e-12;
    private const int MostPanels = 4_000;

    // Guards: a node is rounded by this share of x, which moves its value along the kernel's slope.
    private const double NodeRounding = 4 * Doubles.Ulp;

    /// <exception cref="DensityException">It could not be found to the promised accuracy.</exception>
    public static SegmentIntegral Of(CurvedSegment segment, Interval part)
    {
        Slice first = Measure(segment, part, part);
        if (first.Error <= Tolerance * first.Mass) return new(first.Mass, first.Centre, first.Spread);

        var open = new MaxHeap<Slice>();
        open.Push(first, first.Error);
        // The first errors may dwarf the last, so the sums are taken anew as the panels grow in number.
        for (int nextSum = 1; open.Count < MostPanels && open.TopPriority > 0;)
        {
            if (open.Count >= nextSum)
            {
                if (IsWithin(Tolerance, open)) break;
                nextSum += 1 + open.Count / 2;
            }
            Interval worst = open.Pop().Span;
            foreach (Interval half in (Interval[])[new(worst.Lo, worst.Middle), new(worst.Middle, worst.Hi)])
            {
                Slice slice = Measure(segment, half, part);
                open.Push(slice, slice.Error);
            }
        }
        if (!IsWithin(Limits.WorstError, open))
        {
            throw DensityException.Inaccurate($"The kernel's integral on {part}", "it varies too fast there");
        }
        return Pooled([.. open.Items]);
    }

    private static bool IsWithin(double tolerance, MaxHeap<Slice> slices) =>
        slices.Items.Sum(slice => slice.Error) <= tolerance * slices.Items.Sum(slice => slice.Mass);

    private static SegmentIntegral Pooled(Slice[] slices)
    {
        double mass = slices.Sum(slice => slice.Mass);
        if (mass == 0) return new(0, 0.5, 0);
        var (centre, variance) = Pooling.Moments(
            Array.ConvertAll(slices, slice => slice.Mass / mass), i => (slices[i].Centre, slices[i].Spread));
        return new(mass, centre, Math.Sqrt(variance));
    }

    /// <summary>Lengths are shares of the whole part, so that no scale of x can make a mass overflow.</summary>
    private static Slice Measure(CurvedSegment segment, Interval span, Interval whole)
    {
        Span<double> values = stackalloc double[Chebyshev.NodeCount];
        double sum = 0, first = 0, second = 0, least = Doubles.Infinity, most = 0;
        for (int j = 0; j < values.Length; j++)
        {
            double s = Chebyshev.Nodes[j], x = Doubles.Clamp(span.Middle + span.Width / 2 * s, span.Lo, span.Hi);
            double value = values[j] = Height(segment, x);
            double weighted = Chebyshev.Weights[j] * value;
            (sum, first, second) = (sum + weighted, first + weighted * s, second + weighted * s * s);
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        double length = span.Width / whole.Width, mean = sum > 0 ? first / sum : 0;
        double deviation = sum > 0 ? Math.Sqrt(Math.Max(0, second / sum - mean * mean)) : 0;
        double centre = (span.Lo - whole.Lo) / whole.Width + length * (1 + mean) / 2;
        double error = Miss(segment, span, values, most - least, sum / 2);
        return new(span, length * sum / 2, length * error, centre, length * deviation / 2);
    }

    /// <summary>A kernel may pass below 0 by its rounding, or by that of the knot at which it reaches 0.</summary>
    private static double Height(CurvedSegment segment, double x)
    {
        double value = segment.At(x);
        if (value >= 0) return value;
        bool isAtKnot = !segment.Span.Widened(-FaultSearch.RoundingUlps).Surrounds(x);
        return isAtKnot || value >= -segment.Noise(x) ? 0 : throw FaultSearch.NoLogarithm([x]);
    }

    /// <summary>The error of a mean height that splitting could reduce.</summary>
    private static double Miss(
        CurvedSegment segment, Interval span, ReadOnlySpan<double> values, double rise, double height)
    {
        if (!Bands.CanSplit(span)) return 0;
        if (!segment.IsResolved(span)) return Math.Min(segment.Bound(span).Gap, Doubles.Farthest);

        double residual = Chebyshev.ResidualOfValues(values);
        if (residual <= Tolerance * height) return residual;
        double ofNodes = NodeRounding * span.Magnitude / span.Width * rise;
        return residual <= ofNodes + segment.Noise(span.Middle) ? 0 : residual;
    }

    private readonly record struct Slice(Interval Span, double Mass, double Error, double Centre, double Spread);
}
