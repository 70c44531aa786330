using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// A Zipf draw with no setup. A draw from x⁻ˢ on [1, n + 1) is rounded down, which gives k the weight k⁻ˢ times a
/// factor that rises with k from its value at 1 toward 1. Rejection takes that factor out.
/// </summary>
internal static class ZipfSampler
{
    private const int MostAttempts = 1_000;

    public static int Draw(Random rng, double exponent, int count)
    {
        double power = 1 - exponent;
        double whole = Area(power, Elementary.Log(count + 1.0)), first = Area(power, Elementary.Ln2);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double area = whole * Words.NextOpen(rng);
            if (area <= first) return 1;
            double k = Math.Floor(Elementary.Exp(power == 0 ? area : Elementary.Log1p(power * area) / power));
            double level = Words.NextOpen(rng);
            if (k <= count && (level <= first || level * Factor(power, k) <= first)) return (int)k;
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <summary>The integral of x⁻ˢ from k to k + 1, over k⁻ˢ.</summary>
    private static double Factor(double power, double k) => k * Area(power, Elementary.Log1p(1 / k));

    /// <summary>The integral of x⁻ˢ from 1 to an end, where the power is 1 - s.</summary>
    private static double Area(double power, double logOfEnd) =>
        power == 0 ? logOfEnd : Elementary.Expm1(power * logOfEnd) / power;
}
