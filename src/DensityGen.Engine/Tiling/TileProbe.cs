using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>Tries the kernel at a few points of a tile, to steer the cuts and find where the tape overflows.</summary>
internal sealed class TileProbe(Tape anchored, Ruler[] rulers, Effort effort)
{
    // Tunes: the points of one estimate.
    private const int Points = 6;

    // Tunes: the quantiles of a top at which its miss along one coordinate is measured.
    private const double LowQuantile = 0.12, HighQuantile = 0.88;

    // Guards: a value this far outside its proven bounds, and this share of its size, is not rounding but overflow.
    private const double Astray = 1, AstrayShare = 1e-6;

    // Each coordinate has a point in each of its strata, in an order of its own.
    private static readonly double[][] Uniforms = [.. Enumerable.Range(0, Reducing.Axes.Most).Select(Strata)];

    private readonly double[] point = new double[AnchoredTape.PointLength], uniforms = new double[rulers.Length];

    /// <summary>Sets the tile's acceptance, its excess and its doubtful mass.</summary>
    public void Estimate(Tile tile)
    {
        double sum = 0;
        bool isAstray = false;
        for (int index = 0; index < Points && tile.LogMass < Doubles.Infinity; index++)
        {
            for (int i = 0; i < uniforms.Length; i++) uniforms[i] = Uniforms[i][index];
            var (value, top) = At(tile);
            isAstray |= !(value <= top + Margin(top) && value >= tile.Floor - Margin(tile.Floor));
            sum += Chance(value, top);
            if (top - value < tile.Excess) tile.Excess = Math.Max(0, top - value);
        }
        tile.Acceptance = sum / Points;
        tile.LogDoubtfulMass = isAstray ? tile.LogMass : LogMassInZones(tile);

        static double Margin(double bound) => Astray + AstrayShare * Math.Abs(bound);
    }

    /// <summary>The chance of rejection at the tile's middle, and what a move along each coordinate adds.</summary>
    public (double AtMiddle, double[] Along) Misses(Tile tile)
    {
        double atMiddle = Miss(0, 0.5);
        return (atMiddle, [.. rulers.Select((_, i) => (Miss(i, LowQuantile) + Miss(i, HighQuantile)) / 2 - atMiddle)]);

        double Miss(int side, double quantile)
        {
            for (int i = 0; i < uniforms.Length; i++) uniforms[i] = i == side ? quantile : 0.5;
            var (value, top) = At(tile);
            return 1 - Chance(value, top);
        }
    }

    private static double[] Strata(int axis) => [.. Enumerable.Range(0, Points)
        .OrderBy(stratum => axis == 0 ? stratum : QuasiRandom.At(1 + stratum + Points * axis, axis - 1))
        .Select(stratum => (stratum + 0.5) / Points)];

    private static double Chance(double value, double top) =>
        value <= top + Astray ? Elementary.Exp(Math.Min(value - top, 0)) : 0;

    private double LogMassInZones(Tile tile)
    {
        var share = default(LogSum);
        for (int i = 0; i < rulers.Length; i++)
        {
            Profile profile = tile.Profiles[i];
            if (profile.IsPower) share.Add(profile.LogShareAtPole);
            foreach (Interval zone in rulers[i].Zones(tile.Sides[i]))
            {
                if (!profile.IsPower) share.Add(profile.LogShareIn(zone));
                else if (!zone.IsBounded) share.Add(0);
            }
        }
        return share.Value == -Doubles.Infinity ? share.Value : tile.LogMass + Math.Min(0, share.Value);
    }

    private (double Value, double Top) At(Tile tile)
    {
        double top = tile.Peak;
        for (int i = 0; i < rulers.Length; i++)
        {
            Profile profile = tile.Profiles[i];
            double share = profile.Depth == 0 ? uniforms[i] : profile.Share(uniforms[i]);
            point[rulers[i].Axis] = profile.At(share);
            point[AnchoredTape.OriginOf(rulers[i].Axis)] = tile.Sides[i].Origin;
            top -= profile.Fall * share;
        }
        effort.AtPoint(anchored.Cost);
        return (anchored.At(point), top);
    }
}
