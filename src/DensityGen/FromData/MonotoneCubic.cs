namespace DensityGen;

/// <summary>
/// The slopes of Fritsch and Butland (1984), with a three-point rule at the ends and at jumps. All is in ratios, so no
/// scale can overflow.
/// </summary>
internal static class MonotoneCubic
{
    private const double Straight = 1.0 / 3;

    /// <summary>The inner control heights of a link in Bernstein form. They lie between its ends.</summary>
    public static (double Near, double Far) Controls(TablePoints points, int link)
    {
        double start = points.Ys[link], end = points.Ys[link + 1];
        if (start == end) return (start, end);
        double first = Pull(points, link, side: -1), second = Pull(points, link, side: 1);
        return ((1 - first) * start + first * end, (1 - second) * end + second * start);
    }

    /// <summary>A third of the slope at one end of a link, as a share of its chord's.</summary>
    private static double Pull(TablePoints points, int link, int side)
    {
        if (points.IsLink(link + side))
        {
            var (own, other, steepness) = Compare(points, link, link + side);
            return steepness > 0 ? 1 / ((1 + own) / steepness + 1 + other) : 0;
        }
        if (!points.IsLink(link - side)) return Straight;
        var (share, _, next) = Compare(points, link, link - side);
        double pull = (1 + share - share * next) / 3;
        return pull > 0 ? Math.Min(pull, 1) : 0;
    }

    /// <summary>Two widths as shares of their sum, and the second chord's slope over the first's.</summary>
    private static (double Own, double Other, double Steepness) Compare(TablePoints points, int link, int neighbour)
    {
        double[] xs = points.Xs, ys = points.Ys;
        double unit = double.IsFinite(points.Span.Width) ? 1 : 0.5;
        double ratio = Width(link) / Width(neighbour);
        double rises = (ys[neighbour + 1] - ys[neighbour]) / (ys[link + 1] - ys[link]);
        return (1 / (1 + 1 / ratio), 1 / (1 + ratio), rises * ratio);

        double Width(int i) => unit * xs[i + 1] - unit * xs[i];
    }
}
