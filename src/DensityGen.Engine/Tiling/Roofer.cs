using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Gives a box the top with the least volume that it can find. The log volume is convex in the plane, and falls fastest
/// toward the plane that is tight at the centre of its mass; so it takes steps that way (Frank and Wolfe, 1956).
/// </summary>
internal sealed class Roofer(TileRanges ranges, Relaxation relaxation, Ruler[] rulers, Effort effort)
{
    // Tunes: the planes that are tried, and those for each coordinate while the top still rises along a wide side.
    private const int UsualPlanes = 2, PlanesPerSide = 4;

    // Tunes: a flat top is quicker to draw from, so a plane must save this much of the log volume.
    private const double LeastSaving = 0.02;

    // Tunes: no further plane is tried for a centre within so many deviations of the last point.
    private const double NearCentre = 0.35;

    // Tunes: while a top has this much more log volume beyond so many times the usual distance, it is judged within.
    private const double Blown = 30, NearReach = 12;

    // Tunes: the shortest step.
    private const double LeastShare = 1.0 / 64;

    // Tunes: what laying a plane over one side costs.
    private const int CostOfSide = 6;

    /// <summary>Null where the kernel is 0 on the box.</summary>
    /// <param name="sides">The box.</param>
    /// <param name="whole">A tile of which it is a part, if there is one.</param>
    public Tile? Cover(Side[] sides, Tile? whole)
    {
        Interval range = ranges.Enclose(sides);
        if (range.Hi == -Infinity) return null;
        Profile[] flat = Array.ConvertAll(sides, side => Profile.Exponential(side.Lo, side.Hi, slope: 0));
        var best = new Tile(sides, flat, range.Hi);
        bool staysFlat = range.Width < LeastSaving || (ranges.HasOpenLookUp && !IsWide(sides));
        Tile? sloped = staysFlat ? null : Sloped(sides, whole);
        if (sloped?.LogMass < best.LogMass - LeastSaving) best = sloped;
        (best.Floor, best.HasOpenLookUp) = (range.Lo, ranges.HasOpenLookUp);
        return best;
    }

    /// <summary>A chance below which an attempt in a tile is sure to be accepted.</summary>
    public double Squeeze(Tile tile)
    {
        if (tile.Floor == -Infinity || tile.HasPower) return 0;
        double gap = ((Interval)tile.Peak - tile.Floor).Hi;
        if (tile.HasSlope && !IsWide(tile.Sides)) gap = Math.Min(gap, GapBetweenPlanes(tile));
        return Math.Min(1, ((Interval)(-gap)).Exp().Lo);
    }

    private bool IsBlown(Plane plane, Side[] sides, Side[] near) =>
        near != sides && !(Over(plane, sides).LogMass < Over(plane, near).LogMass + Blown);

    /// <summary>The best of a few planes on the way from one to another.</summary>
    private Plane Between(Plane from, Plane to, Side[] sides)
    {
        double atStart = Over(from, sides).LogMass, least = Over(to, sides).LogMass;
        if (from.Powers is not null || to.Powers is not null) return least < atStart ? to : from;
        Plane best = to;
        for (double share = 0.5; share >= LeastShare; share /= 2)
        {
            Plane mixed = from.Toward(to, share);
            double logMass = Over(mixed, sides).LogMass;
            if (!(logMass < least)) break;
            (best, least) = (mixed, logMass);
        }
        return least < atStart ? best : from;
    }

    private Tile? Sloped(Side[] sides, Tile? whole)
    {
        Side[] near = IsWide(sides) ? Near(sides) : sides;
        Plane? plane = whole is null ? null : Plane.Inherited(whole, sides);
        Tile? best = plane is null ? null : Over(plane, sides);
        double[]? last = null;
        for (int tried = 0; tried < PlanesPerSide * sides.Length; tried++)
        {
            bool isBlown = plane is null || IsBlown(plane, sides, near);
            Tile? judged = plane is null ? null : Over(plane, isBlown ? near : sides);
            double[] centre = judged?.Centre ?? Start(sides);
            if (!isBlown && (tried >= UsualPlanes || IsNear(last, centre, judged!))) break;
            if (TightAt(sides, last = centre) is not { } tight) break;

            Plane? before = plane;
            plane = plane is null ? tight : Between(plane, tight, isBlown ? near : sides);
            if (ReferenceEquals(plane, before)) break;
            Tile tile = Over(plane, sides);
            if (best is null || tile.LogMass < best.LogMass) best = tile;
            if (plane.Powers is not null) break;
        }
        return best;
    }

    private static bool IsNear(double[]? last, double[] centre, Tile tile)
    {
        for (int i = 0; i < centre.Length; i++)
        {
            if (last is null || Math.Abs(centre[i] - last[i]) > NearCentre * tile.Profiles[i].Deviation) return false;
        }
        return true;
    }

    private Tile Over(Plane plane, Side[] sides)
    {
        effort.Spend(CostOfSide * sides.Length);
        return plane.Over(sides);
    }

    private Plane? TightAt(Side[] sides, double[] point)
    {
        relaxation.Run(sides, point, sign: 1);
        Interval[]? powers = Array.TrueForAll(relaxation.Powers, power => power.IsZero) ? null : [.. relaxation.Powers];
        return Plane.Through(sides, point, relaxation.Height, [.. relaxation.Slopes], powers);
    }

    private double[] Start(Side[] sides) => [.. sides.Select((side, i) => rulers[i].IsWide(side)
        ? Clamp(side.Lo / 2 + side.Hi / 2, side.Home - Usual(side, i), side.Home + Usual(side, i))
        : side.Lo / 2 + side.Hi / 2)];

    private Side[] Near(Side[] sides) => [.. sides.Select((side, i) => side with
    {
        Lo = Math.Max(side.Lo, side.Home - NearReach * Usual(side, i)),
        Hi = Math.Min(side.Hi, side.Home + NearReach * Usual(side, i)),
    })];

    /// <summary>How far from its home a side is expected to have its mass.</summary>
    private double Usual(Side side, int index) => Math.Max(Math.Abs(side.Home) / 2, rulers[index].Scale);

    private double GapBetweenPlanes(Tile tile)
    {
        double[] point = tile.Centre;
        ranges.Enclose(tile.Sides);
        relaxation.Run(tile.Sides, point, sign: -1);
        Interval gap = (Interval)tile.Peak + relaxation.Height;
        for (int i = 0; i < rulers.Length; i++)
        {
            Interval slope = tile.Profiles[i].Slopes, at = point[i];
            gap += slope * (at - tile.Profiles[i].Edge) + (slope + relaxation.Slopes[i]) * (tile.Sides[i].Range - at);
        }
        return gap.Hi;
    }

    private bool IsWide(Side[] sides)
    {
        for (int i = 0; i < sides.Length; i++)
        {
            if (rulers[i].IsWide(sides[i])) return true;
        }
        return false;
    }
}
