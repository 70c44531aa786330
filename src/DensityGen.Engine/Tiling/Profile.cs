using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// A tile's top along one coordinate: an exponential in t, or a power of t at a pole. A share s, from 0 to 1 with the
/// density exp(-Depth × s), stands for t = Edge + Reach × s, or Edge × exp(Reach × s); the log top falls by Fall × s.
/// </summary>
internal readonly record struct Profile(double Edge, double Reach, double Depth, double Fall)
{
    // Guards: a uniform of 52 bits reaches no further into an exponential, so the rest is left off.
    private const double Deepest = 40;

    // Guards: a power reaches this far toward its pole, as a logarithm, before the exponential underflows.
    private const double LongestPower = 690;

    // Guards: a top that falls by less stays at its highest, since so small a depth might lose its digits.
    private const double Level = 1e-12;

    // Tunes: below this depth the mean and the deviation are about those of a uniform.
    private const double Shallow = 1e-3, WidthsPerDeviation = 3.5;

    public bool IsPower => Fall != Depth;

    /// <summary>Of the log top, for an exponential.</summary>
    public double Slope => -Depth / Reach;

    /// <summary>Encloses the slope that it was made with.</summary>
    public Interval Slopes => Depth == 0 ? 0 : -(Interval.Around(Depth) / Reach);

    /// <summary>The share of the untruncated exponential that it holds.</summary>
    public double Held => -Elementary.Expm1(-Depth);

    /// <summary>The log of the area under the top, for a height of 1 at the edge.</summary>
    public double LogSpan => Elementary.Log(Math.Abs(Reach))
        + (Depth == 0 ? 0 : Elementary.Log(Held / Depth))
        + (IsPower ? Elementary.Log(Math.Abs(Edge)) : 0);

    public double Mean => At(Depth < Shallow ? 0.5 : 1 / Depth - 1 / Elementary.Expm1(Depth));

    /// <summary>Roughly, for an exponential.</summary>
    public double Deviation => Math.Abs(Reach) / Math.Max(Depth, WidthsPerDeviation);

    /// <summary>For a power: the share of its mass that lies too near the pole to be drawn or judged.</summary>
    public double LogShareAtPole =>
        Depth / Reach * Math.Min(LongestPower, Elementary.Log(Math.Abs(Edge)) - Elementary.Log(Ruler.NearZone));

    public static Profile Exponential(double lo, double hi, double slope)
    {
        double rate = Math.Abs(slope), width = Math.Min(hi - lo, Deepest / rate);
        double depth = rate * width < Level ? 0 : rate * width;
        return slope > 0 ? new(hi, -width, depth, depth) : new(lo, width, depth, depth);
    }

    public static bool IsIntegrablePole(Interval exponent) => exponent is { Lo: > -1, Hi: < 0 };

    /// <summary>|t / edge| to an exponent between -1 and 0.</summary>
    public static Profile Power(double edge, double exponent)
    {
        double length = Math.Min(LongestPower, Deepest / (1 + exponent));
        return new(edge, -length, (1 + exponent) * length, exponent * length);
    }

    public static double Share(double u, double depth, double held) =>
        depth == 0 ? u : Elementary.Log1p((0 - u) * held) / (0 - depth);

    public double Share(double u) => Share(u, Depth, Held);

    public double At(double share) => IsPower ? Edge * Elementary.Exp(Reach * share) : Edge + Reach * share;

    /// <summary>For an exponential: the log of the share of its mass that lies in a part of t.</summary>
    public double LogShareIn(Interval part)
    {
        part = part.Clip(Interval.Between(Edge, Edge + Reach));
        if (part.IsPoint) return double.NegativeInfinity;
        Profile inside = Exponential(part.Lo, part.Hi, Slope);
        return Slope * (inside.Edge - Edge) + inside.LogSpan - LogSpan;
    }
}
