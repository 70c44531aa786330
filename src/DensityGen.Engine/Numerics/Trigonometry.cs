namespace DensityGen.Engine.Numerics;

/// <summary>Sine, cosine and arctangent with the same bits on every platform; see <see cref="Elementary"/>.</summary>
internal static class Trigonometry
{
    /// <summary>
    /// Guards: up to here the number of quadrants has 20 bits, so its products with the parts of π/2 are exact.
    /// </summary>
    public const double ExactLimit = 1e6;

    /// <summary>
    /// Guards: up to here it can be split in two such numbers. Beyond, only the range [-1, 1] is known.
    /// </summary>
    public const double Limit = 1e12;

    // π/2 in parts, the first two of 33 bits (Cody and Waite).
    public const double HalfPi1 = 1.5707963267341256;
    public const double HalfPi2 = 6.077100506303966e-11;
    public const double HalfPi3 = 2.0222662487959506e-21;

    private const double QuadrantSplit = 1 << 20;

    // Guards: what taking off the quadrants loses, as a share of x up to ExactLimit, and absolutely beyond.
    private const double NearReductionError = 1e-30, FarReductionError = 1e-15;

    // Guards: below π/4, so no quadrant is taken off.
    private const double Unreduced = 0.5;

    // Guards: the power at which the arctangent's series has reached the last bit, for |r| up to 3/16.
    private const int LastAtanPower = 23;

    private static readonly double[] AtanOfQuarters =
        [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];

    public static double Sin(double x) => ShiftedSine(x, quadrants: 0);

    public static double Cos(double x) => ShiftedSine(x, quadrants: 1);

    /// <summary>
    /// The absolute error of a sine or a cosine, beyond its relative one, for arguments up to a size.
    /// </summary>
    public static double ReductionError(double size)
    {
        if (size > ExactLimit) return FarReductionError;
        return size > Unreduced ? NearReductionError * size : 0;
    }

    /// <summary>atan x = atan q + atan((x - q) / (1 + x q)), with q a whole number of quarters near x.</summary>
    public static double Atan(double x)
    {
        if (double.IsNaN(x)) return x;
        if (x < 0) return -Atan(-x);
        if (x > 1) return Math.PI / 2 - Atan(1 / x);

        int quarters = (int)(4 * x + 0.25);
        double r = (x - quarters / 4.0) / (1 + x * quarters / 4);
        double z = r * r, sum = 0;
        for (int n = LastAtanPower; n > 1; n -= 2) sum = z * (1.0 / n - sum);
        return AtanOfQuarters[quarters] + (r - r * sum);
    }

    /// <summary>x = k π/2 + r, with |r| ≤ π/4.</summary>
    private static double ShiftedSine(double x, int quadrants)
    {
        if (!(Math.Abs(x) <= Limit)) x %= 2 * Math.PI;
        double k = x * (2 / Math.PI) + Elementary.Rounder - Elementary.Rounder;
        double r;
        if (Math.Abs(x) <= ExactLimit)
        {
            r = x - k * HalfPi1 - k * HalfPi2 - k * HalfPi3;
        }
        else
        {
            double low = k % QuadrantSplit, high = k - low;
            r = x - high * HalfPi1 - low * HalfPi1 - high * HalfPi2 - low * HalfPi2 - k * HalfPi3;
        }
        long quadrant = (long)k + quadrants;
        double value = (quadrant & 1) == 0 ? SineNear0(r) : CosineNear0(r);
        return (quadrant & 2) == 0 ? value : 0 - value;
    }

    /// <summary>Taylor's series up to r¹⁵.</summary>
    private static double SineNear0(double r)
    {
        double z = r * r;
        double rest = 1.0 / 362880 - z * (1.0 / 39916800 - z * (1.0 / 6227020800 - z * (1.0 / 1307674368000)));
        return r - r * z * (1.0 / 6 - z * (1.0 / 120 - z * (1.0 / 5040 - z * rest)));
    }

    /// <summary>Taylor's series up to r¹⁶.</summary>
    private static double CosineNear0(double r)
    {
        double z = r * r;
        double rest = 1.0 / 3628800 - z * (1.0 / 479001600 - z * (1.0 / 87178291200 - z * (1.0 / 20922789888000)));
        return 1 - z * (1.0 / 2 - z * (1.0 / 24 - z * (1.0 / 720 - z * (1.0 / 40320 - z * rest))));
    }
}
