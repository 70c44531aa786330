using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>Cuts a tile in two, where that takes the most volume off its top.</summary>
internal sealed class Cutter(Ruler[] rulers, Knots?[] knots, TileRanges ranges, Roofer roofer, TileProbe probe)
{
    // Tunes: a side matters as far as its top falls by this, plus so many times what the top is too high.
    private const double HeavyDepth = 2.2, DepthPerExcess = 2;

    // Tunes: curvature along one coordinate is to blame where it explains this share of the rejections, and the top is
    // tight to within this share of that.
    private const double Explained = 0.3, Tight = 0.5;

    // Tunes: a cut that removes less than this share of what is rejected shows no more promise than any other.
    private const double LeastGain = 0.08;

    // Tunes: a side that spans many scales often gains only later, so another must gain this share of its span.
    private const double GainPerSpan = 0.25;

    private double[]? entriesPerWidth;

    /// <summary>The parts that may have mass; null if no side can be cut.</summary>
    public Tile[]? Split(Tile tile)
    {
        int? evident = tile.HasOpenLookUp ? AcrossMostEntries(tile) : Blamed(tile);
        if (evident is { } side && Cut(tile, side) is { } halves) return Parts(tile, side, halves, tile.Turn);
        return BestOfAll(tile);
    }

    /// <summary>The part of a side that a cut should halve; all of it under a top that is far too high.</summary>
    private static Side HeavyPart(Tile tile, int index)
    {
        Side side = tile.Sides[index];
        if (tile.Profiles[index] is not { IsPower: false, Depth: > HeavyDepth } profile) return side;
        double end = profile.Edge - (HeavyDepth + DepthPerExcess * tile.Excess) / profile.Slope;
        return profile.Slope < 0
            ? side with { Hi = Math.Min(side.Hi, end) }
            : side with { Lo = Math.Max(side.Lo, end) };
    }

    /// <summary>
    /// Where no cut shows a gain, it cuts a side that may hide a pole at an anchor, else the widest, else one with a
    /// knot, else each in turn.
    /// </summary>
    private Tile[]? BestOfAll(Tile tile)
    {
        double finest = Math.Min(1, rulers.Select((ruler, side) => tile.Sides[side].Magnitude / ruler.Scale).Min());
        double[] spans = [.. rulers.Select((ruler, side) => ruler.LogSpan(HeavyPart(tile, side), finest))];
        int[] order = [.. Enumerable.Range(tile.Turn, rulers.Length)
            .Select(turn => turn % rulers.Length)
            .OrderByDescending(side => tile.Sides[side].SpansCharts && tile.LogMass == Doubles.Infinity)
            .ThenByDescending(side => spans[side])
            .ThenByDescending(side => KnotIn(tile, side) is not null)];
        double least = tile.LogMass + Elementary.Log1p(-LeastGain * (1 - tile.Acceptance)) - GainPerSpan * spans.Max();
        Tile[]? best = null;
        foreach (int side in order)
        {
            if (Cut(tile, side) is not { } halves) continue;
            Tile[] parts = Parts(tile, side, halves, best is null ? side + 1 : tile.Turn);
            double logMass = LogSum.Of(parts.Select(part => part.LogMass));
            if (best is null || logMass < least) (best, least) = (parts, Math.Min(least, logMass));
        }
        return best;
    }

    /// <summary>
    /// Of the sides with a knot, that which moves the indices most. An index such as row × width + column spans whole
    /// rows until the row is settled.
    /// </summary>
    private int? AcrossMostEntries(Tile tile)
    {
        entriesPerWidth ??= [.. rulers.Select((_, side) => EntriesPerWidth(tile.Sides, side))];
        int? most = null;
        for (int side = 0; side < rulers.Length; side++)
        {
            bool hasCut = knots[side] is not null && (tile.Sides[side].SpansCharts || KnotIn(tile, side) is not null);
            if (hasCut && (most is not { } other || Entries(side) > Entries(other))) most = side;
        }
        return most;

        double Entries(int side) => entriesPerWidth[side] * tile.Sides[side].Width;
    }

    private double EntriesPerWidth(Side[] sides, int index)
    {
        Side[] along = [.. sides.Select((side, i) => i == index ? side : Pinched(side))];
        return ranges.EntriesSpanned(along) / Math.Min(sides[index].Width, rulers[index].Scale);

        static Side Pinched(Side side)
        {
            double t = side.Lo + Doubles.OffRoundNumbers * side.Width;
            return side with { Lo = t, Hi = t };
        }
    }

    /// <summary>The coordinate along which the kernel bends away from a top that touches it, if there is one.</summary>
    private int? Blamed(Tile tile)
    {
        if (!Doubles.IsFinite(tile.LogMass)) return null;
        var (atMiddle, along) = probe.Misses(tile);
        double worst = along.Max();
        bool isToBlame = atMiddle < Tight * along.Sum() && along.Sum() > Explained * (1 - tile.Acceptance);
        return isToBlame ? Array.IndexOf(along, worst) : null;
    }

    private double? KnotIn(Tile tile, int index) =>
        tile.Sides[index] is { SpansCharts: false } side ? knots[index]?.Near(side, rulers[index].Middle(side)) : null;

    private Side[]? Cut(Tile tile, int index)
    {
        Side side = tile.Sides[index], heavy = HeavyPart(tile, index);
        if (side.SpansCharts) return rulers[index].CutBetweenCharts(side);
        if (KnotIn(tile, index) is { } knot && Ruler.CutAt(side, knot) is { } atKnot) return atKnot;
        bool isHalved = heavy != side && !rulers[index].IsWide(heavy);
        double inMass = isHalved ? heavy.Lo / 2 + heavy.Hi / 2 : rulers[index].Middle(heavy);
        return Ruler.CutAt(side, inMass) ?? Ruler.CutAt(side, rulers[index].Middle(side));
    }

    private Tile[] Parts(Tile tile, int index, Side[] halves, int turn)
    {
        List<Tile> parts = new(halves.Length);
        foreach (Side half in halves)
        {
            Side[] sides = [.. tile.Sides];
            sides[index] = half;
            if (roofer.Cover(sides, tile) is not { } part) continue;
            part.Turn = turn;
            parts.Add(part);
        }
        return [.. parts];
    }
}
