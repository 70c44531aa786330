using System.Runtime.CompilerServices;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>A Poisson, binomial or hypergeometric law, on the integers from 0.</summary>
internal interface ICountLaw
{
    double Mean { get; }

    double Variance { get; }

    double Mode { get; }

    double Max { get; }

    /// <summary>log P(mode + step) - log P(mode).</summary>
    double LogRatio(double step);

    /// <summary>Bounds on that, which may be quicker to find.</summary>
    Interval RoughLogRatio(double step);
}

/// <summary>
/// Rejection under a flat top with tails of 1 / x², whose width follows from the variance (Stadlober, 1990). It accepts
/// 73% for a large variance.
/// </summary>
internal static class RatioOfUniforms
{
    private const int MostAttempts = 1_000;

    // Guards: √(2 / e) and 3/2 - √(3 / e), rounded up. With less, the hat would cut the law.
    private const double WidthPerDeviation = 0.857763885, ExtraWidth = 0.449458082;

    public static double Centre<TLaw>(in TLaw law) where TLaw : struct, ICountLaw => law.Mean + 0.5;

    /// <summary>The hat is min(1, (this / (x - centre))²) times the probability of the mode.</summary>
    public static double HalfWidth<TLaw>(in TLaw law) where TLaw : struct, ICountLaw =>
        WidthPerDeviation * Math.Sqrt(law.Variance + 0.5) + ExtraWidth;

    public static double Draw<TLaw>(Random rng, TLaw law) where TLaw : struct, ICountLaw
    {
        double centre = Centre(law), width = 2 * HalfWidth(law);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double u = Words.NextOpen(rng);
            double k = Math.Floor(centre + width * (Words.NextOpen(rng) - 0.5) / u);
            if (k >= 0 && k <= law.Max && IsUnder(u, law, k - law.Mode)) return k;
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <summary>Whether 2 log u ≤ the log ratio. Since u - 1/u ≤ 2 log u ≤ u (4 - u) - 3, few need the log.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnder<TLaw>(double u, TLaw law, double step) where TLaw : struct, ICountLaw
    {
        Interval logRatio = law.RoughLogRatio(step);
        if (u * (4 - u) - 3 <= logRatio.Lo) return true;
        if (u * (u - logRatio.Hi) > 1) return false;
        double level = 2 * Elementary.InlinedLog(u);
        return level <= logRatio.Lo || (level <= logRatio.Hi && level <= law.LogRatio(step));
    }
}
