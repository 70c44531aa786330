namespace DensityGen.Engine.Numerics;

/// <summary>Sine, cosine and arctangent with the same bits on every platform; see <see cref="Elementary"/>.</summary>
internal static class Trigonometry
{
    /// <summary>Up to here the reduction is exact enough for a relative error; beyond, the error is 1e-15 absolute.</summary>
    public const double ExactLimit = 1e6;

    /// <summary>Beyond this only the range [-1, 1] is known.</summary>
    public const double Limit = 1e12;

    // π/2 in pieces of 33 bits, so that products with the quadrant number are exact (Cody and Waite).
    public const double HalfPi1 = 1.5707963267341256;
    public const double HalfPi2 = 6.077100506303966e-11;
    public const double HalfPi3 = 2.0222662487959506e-21;

    private static readonly double[] AtanOfQuarters = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];

    public static double Sin(double x) => ShiftedSine(x, 0);

    public static double Cos(double x) => ShiftedSine(x, 1);

    public static double Atan(double x)
    {
        if (double.IsNaN(x)) return x;
        if (x < 0) return -Atan(-x);
        if (x > 1) return Math.PI / 2 - Atan(1 / x);
        int quarter = (int)(4 * x + 0.25);
        double r = (x - quarter / 4.0) / (1 + x * quarter / 4), z = r * r, sum = 0;
        for (int n = 23; n >= 3; n -= 2) sum = z * (1.0 / n - sum);
        return AtanOfQuarters[quarter] + (r - r * sum);
    }

    private static double ShiftedSine(double x, int quadrants)
    {
        if (!(Math.Abs(x) <= Limit)) x %= 2 * Math.PI;
        double k = x * (2 / Math.PI) + Elementary.Rounder - Elementary.Rounder, r;
        if (Math.Abs(x) <= ExactLimit)
        {
            r = x - k * HalfPi1 - k * HalfPi2 - k * HalfPi3;
        }
        else
        {
            double low = k % 1048576, high = k - low;
            r = x - high * HalfPi1 - low * HalfPi1 - high * HalfPi2 - low * HalfPi2 - k * HalfPi3;
        }
        long quadrant = (long)k + quadrants;
        double z = r * r;
        double value = (quadrant & 1) == 0
            ? r - r * z * (1.0 / 6 - z * (1.0 / 120 - z * (1.0 / 5040 - z * (1.0 / 362880 - z * (1.0 / 39916800 - z * (1.0 / 6227020800 - z * (1.0 / 1307674368000)))))))
            : 1 - z * (1.0 / 2 - z * (1.0 / 24 - z * (1.0 / 720 - z * (1.0 / 40320 - z * (1.0 / 3628800 - z * (1.0 / 479001600 - z * (1.0 / 87178291200 - z * (1.0 / 20922789888000))))))));
        return (quadrant & 2) == 0 ? value : 0 - value;
    }
}
