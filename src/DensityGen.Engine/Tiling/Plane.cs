using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Lies over a log kernel on a box: Height + Σ Slopes × (t - home) + Σ Powers × log |t|, for some slopes and powers in
/// their intervals. A weighted mean of two such planes is one too.
/// </summary>
internal sealed record Plane(double Height, Interval[] Slopes, Interval[]? Powers = null)
{
    /// <summary>From its height at another point; null unless it is finite.</summary>
    public static Plane? Through(Side[] sides, double[] point, Interval height, Interval[] slopes, Interval[]? powers)
    {
        for (int i = 0; i < sides.Length; i++)
        {
            if (!slopes[i].IsBounded) return null;
            height += slopes[i] * ((Interval)sides[i].Home - point[i]);
        }
        return height.IsBounded ? new(height.Hi, slopes, powers) : null;
    }

    /// <summary>A tile's top, on a part of it; null where that is flat or has a power.</summary>
    public static Plane? Inherited(Tile whole, Side[] sides)
    {
        Profile[] profiles = whole.Profiles;
        if (!whole.HasSlope || whole.HasPower) return null;
        Interval height = whole.Peak;
        var slopes = new Interval[sides.Length];
        for (int i = 0; i < sides.Length; i++)
        {
            Side side = sides[i], before = whole.Sides[i];
            Interval edge = profiles[i].Edge;
            if (side.Origin != before.Origin) edge += (Interval)before.Origin - side.Origin;
            slopes[i] = profiles[i].Slopes;
            height += slopes[i] * (side.Home - edge);
        }
        return height.IsBounded ? new(height.Hi, slopes) : null;
    }

    /// <summary>For two with no powers, and a share whose complement is exact.</summary>
    public Plane Toward(Plane other, double share)
    {
        var slopes = new Interval[Slopes.Length];
        for (int i = 0; i < slopes.Length; i++) slopes[i] = (1 - share) * Slopes[i] + share * other.Slopes[i];
        return new(((1 - share) * (Interval)Height + share * (Interval)other.Height).Hi, slopes);
    }

    public Tile Over(Side[] sides)
    {
        Interval peak = Height;
        var profiles = new Profile[sides.Length];
        for (int i = 0; i < sides.Length; i++)
        {
            Side side = sides[i];
            Interval power = Powers?[i] ?? 0;
            bool isPower = Profile.IsIntegrablePole(power);

            // Away from the highest edge, the end of the interval that is nearest 0 lies over every slope in it.
            double slope = isPower ? 0 : Doubles.Clamp(0, Slopes[i].Lo, Slopes[i].Hi);
            profiles[i] = isPower
                ? Profile.Power(side.Lo + side.Hi, power.Lo)
                : Profile.Exponential(side.Lo, side.Hi, slope);
            Interval highest = slope == 0 ? side.Closed : profiles[i].Edge;
            peak += Slopes[i] * (highest - side.Home);
            if (!power.IsZero) peak += power * (isPower ? side.Magnitude : side.Range.Abs()).Log();
        }
        return new(sides, profiles, peak.Hi);
    }
}
