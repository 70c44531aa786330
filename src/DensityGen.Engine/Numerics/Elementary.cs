using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// Exponentials and logarithms built from + - × ÷ alone. System.Math differs between platforms in the last bit and
/// states no error; these give the same bits everywhere, within 4 ulps of the truth.
/// </summary>
internal static class Elementary
{
    public const double Ln2 = 0.6931471805599453;
    public const double Ln2Head = 0.6931471803691238;
    public const double Ln2Tail = 1.9082149292705877e-10;
    public const double Log2E = 1.4426950408889634;

    /// <summary>1.5 × 2⁵²: adding it rounds to an integer, which then stands in the low bits.</summary>
    public const double Rounder = 6755399441055744;

    public const long RootHalfBits = 0x3FE6A09E667F3BCD;
    public const double SmallestNormal = 2.2250738585072014e-308;
    public const double LogOfRange = 700;
    public const double RoughLogError = 2e-5;

    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 750)) return x < 0 ? 0 : x * Doubles.Infinity;
        double k = x * Log2E + Rounder - Rounder;
        double value = 1 + Expm1Near0(x - k * Ln2Head - k * Ln2Tail);
        int half = (int)k >> 1;
        return value * Doubles.PowerOfTwo(half) * Doubles.PowerOfTwo((int)k - half);
    }

    public static double Expm1(double x)
    {
        if (Math.Abs(x) <= 0.35) return Expm1Near0(x);
        if (!(Math.Abs(x) <= 0.7)) return Exp(x) - 1;
        double half = Expm1Near0(x / 2);
        return half * (half + 2);
    }

    public static double Log(double x)
    {
        double exponent = 0;
        if (!(x >= SmallestNormal && x <= double.MaxValue))
        {
            if (!(x > 0)) return x == 0 ? double.NegativeInfinity : double.NaN;
            if (x > 1) return x;
            x *= Doubles.PowerOfTwo(54);
            exponent = -54;
        }
        long bits = BitConverter.DoubleToInt64Bits(x), shift = (bits - RootHalfBits) >> 52;
        exponent += shift;

        // log(1 + f) = 2 atanh(s), as a Taylor series.
        double f = BitConverter.Int64BitsToDouble(bits - (shift << 52)) - 1, s = f / (2 + f), z = s * s, w = z * z;
        double even = 2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19))));
        double odd = 2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17 + w * (2.0 / 21))));
        return exponent * Ln2Head + (f - (s * (f - (z * even + w * odd)) - exponent * Ln2Tail));
    }

    /// <summary>Within <see cref="RoughLogError"/>, with no division. For normal, positive, finite arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double RoughLog(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x), shift = (bits - RootHalfBits) >> 52;
        double f = BitConverter.Int64BitsToDouble(bits - (shift << 52)) - 1, z = f * f;
        return shift * Ln2 + (-0.0000044 + 0.999877 * f) + z * (-0.4992144 + 0.3384123 * f + z * (-0.2728849 + 0.1686238 * f));
    }

    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum > 0 && sum <= double.MaxValue ? Log(sum) + (x - (sum - 1)) / sum : Log(sum);
    }

    public static double LogAddExp(double a, double b)
    {
        if (a < b) (a, b) = (b, a);
        return double.IsInfinity(a) && !double.IsNaN(b) ? a : a + Log1p(Exp(b - a));
    }

    /// <summary>log((eᶻ - 1) / z): the mean of an exponential over a unit interval.</summary>
    public static double LogMeanExp(double z) =>
        Math.Abs(z) < 0.01 ? z / 2 + z * z * (1.0 / 24 - z * z / 2880) : Math.Max(z, 0) + Log(-Expm1(-Math.Abs(z)) / Math.Abs(z));

    /// <summary>xᵖ. The relative error is below <see cref="PowerError"/>.</summary>
    public static double Power(double x, double p)
    {
        if (p == 2) return x * x;
        if (p == 0.5) return Math.Sqrt(x);
        if (p == -0.5) return 1 / Math.Sqrt(x);
        if (!Doubles.IsInteger(p)) return Exp(p * Log(x));
        if (Math.Abs(p) > 64) return (x < 0 && p % 2 != 0 ? -1 : 1) * Exp(p * Log(Math.Abs(x)));
        double result = 1;
        for (int n = (int)Math.Abs(p); n > 0; n >>= 1, x *= x)
        {
            if ((n & 1) != 0) result *= x;
        }
        return p < 0 ? 1 / result : result;
    }

    public static double PowerError(double result, double p) =>
        Doubles.Ulp * (Math.Abs(p) == 0.5 || (Doubles.IsInteger(p) && Math.Abs(p) <= 64)
            ? Math.Abs(p) + 2
            : 8 + 4 * Math.Abs(Doubles.Exponent(result)));

    private static double Expm1Near0(double r)
    {
        double z = r * r;
        double even = 1.0 / 2 + z * (1.0 / 24 + z * (1.0 / 720 + z * (1.0 / 40320 + z * (1.0 / 3628800 + z * (1.0 / 479001600)))));
        double odd = 1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880 + z * (1.0 / 39916800 + z * (1.0 / 6227020800)))));
        return r + z * (even + r * odd);
    }
}
