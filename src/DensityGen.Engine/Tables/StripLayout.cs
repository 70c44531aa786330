using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Tables.StripTable;

namespace DensityGen.Engine.Tables;

/// <summary>Cuts bounded pieces into strips of one area. A power law at either end is a strip by itself.</summary>
internal sealed record StripLayout(
    double LogArea, double[] Edges, byte[] Squeezes, double LeftSlope, double RightSlope)
{
    // Tunes: the halvings in the search for the least area, between the mean area and this many times that.
    private const int Halvings = 10;
    private const double WorstWaste = 16;

    // Guards: covers the rounding of the logarithms that give a strip's height, relatively and absolutely.
    private const double HeightError = 1e-13;

    /// <summary>Null if a power law lies inside, or the strips do not go round.</summary>
    /// <param name="pieces">In order, each with a finite bound.</param>
    public static StripLayout? Of(Piece[] pieces)
    {
        int first = Array.FindIndex(pieces, HasMass), last = Array.FindLastIndex(pieces, HasMass);
        Piece left = pieces[first], right = pieces[last];
        if (left is { IsPowerLaw: true, Poles: Poles.AtHi } || right is { IsPowerLaw: true, Poles: Poles.AtLo })
        {
            return null;
        }
        int before = left.IsPowerLaw ? 1 : 0, after = right.IsPowerLaw ? 1 : 0;
        Piece[] levels = [.. pieces.Take(last + 1 - after).Skip(first + before)];
        if (levels.Length == 0 || Array.Exists(levels, piece => piece.IsPowerLaw)) return null;
        if (Cut(levels, Strips - before - after) is not { } inner) return null;

        // Strips that are left over have no width, and reject.
        double[] edges = [.. Enumerable.Repeat(inner[inner.Count - 1], Strips + 1)];
        inner.CopyTo(edges, before);
        (edges[0], edges[Strips]) = (left.Stretch.Lo, after > 0 ? right.Stretch.Hi : edges[Strips]);

        // The area is taken from the edges as they were rounded, so the search for them needs no proof.
        Interval[] areas = LogAreas(levels, inner);
        IEnumerable<double> ofEnds = new[] { left, right }.Where(end => end.IsPowerLaw).Select(end => end.LogMass);
        double logArea = areas.Select(area => area.Hi).Concat(ofEnds).Max();
        double margin = HeightError * (1 + Math.Abs(logArea));
        byte[] squeezes = new byte[Strips];
        for (int i = 0; i < areas.Length; i++)
        {
            double share = Elementary.Exp(areas[i].Lo - logArea - 2 * margin);
            squeezes[before + i] = (byte)Math.Min(SqueezeSteps - 1, SqueezeSteps * share);
        }
        return new(logArea + margin, edges, squeezes, left.Slope, right.Slope);
    }

    private static bool HasMass(Piece piece) => piece.LogMass > -Infinity;

    /// <summary>For each strip, its width times the least and the greatest value of the kernel on it.</summary>
    private static Interval[] LogAreas(Piece[] levels, List<double> edges)
    {
        var areas = new Interval[edges.Count - 1];
        for (int strip = 0, at = 0; strip < areas.Length; strip++)
        {
            while (levels[at].Stretch.Hi <= edges[strip]) at++;
            var bounds = new Interval(levels[at].Lower, levels[at].Upper);
            for (int i = at + 1; i < levels.Length && levels[i].Stretch.Lo < edges[strip + 1]; i++)
            {
                bounds = bounds.Hull(new(levels[i].Lower, levels[i].Upper));
            }
            areas[strip] = bounds + ((Interval)edges[strip + 1] - edges[strip]).Log();
        }
        return areas;
    }

    /// <summary>The edges for about the least area with which so many strips cover the pieces.</summary>
    private static List<double>? Cut(Piece[] levels, int strips)
    {
        double peak = levels.Max(piece => piece.Upper);
        double[] heights = Array.ConvertAll(levels, piece => Elementary.Exp(piece.Upper - peak));
        double whole = levels.Select((piece, i) => heights[i] * (piece.Stretch.Hi - piece.Stretch.Lo)).Sum();
        double tooSmall = whole / strips;
        double enough = WorstWaste * tooSmall;
        List<double>? best = Sweep(levels, heights, enough, strips);
        for (int halving = 0; halving < Halvings && best is not null; halving++)
        {
            double area = Math.Sqrt(tooSmall) * Math.Sqrt(enough);
            if (Sweep(levels, heights, area, strips) is { } edges) (best, enough) = (edges, area);
            else tooSmall = area;
        }
        return best;
    }

    /// <summary>Makes each strip as wide as the area allows. Null if that takes too many.</summary>
    private static List<double>? Sweep(Piece[] levels, double[] heights, double area, int strips)
    {
        List<double> edges = [levels[0].Stretch.Lo];
        double tallest = 0;
        for (int at = 0; at < levels.Length;)
        {
            double start = edges[edges.Count - 1];
            tallest = Math.Max(tallest, heights[at]);
            double end = Math.Max(start + area / tallest, levels[at].Stretch.Lo);
            if (end >= levels[at].Stretch.Hi)
            {
                at++;
                continue;
            }
            if (!(end > start) || edges.Count == strips) return null;
            edges.Add(end);
            tallest = 0;
        }
        edges.Add(levels[levels.Length - 1].Stretch.Hi);
        return edges;
    }
}
