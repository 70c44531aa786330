using System.Runtime.CompilerServices;

namespace DensityGen.Engine.Basics;

/// <summary>The shape of a double, and bit-level helpers that netstandard2.0 lacks.</summary>
internal static class Doubles
{
    public const double Infinity = double.PositiveInfinity;

    /// <summary>2⁻⁵², the largest relative gap between neighbouring doubles.</summary>
    public const double Ulp = 2.220446049250313e-16;

    public const int MantissaBits = 52;

    /// <summary>Guards: beyond this the next step may overflow, so it stands for the end of the doubles.</summary>
    public const double Farthest = 1e300;

    /// <summary>Guards: nearer to 0 than this the next step may underflow, so nothing is divided further.</summary>
    public const double Nearest = 1e-300;

    /// <summary>
    /// Guards: from here up, the last bit of a number is itself a normal double, so no digit is lost.
    /// </summary>
    public const double LeastOrdinary = 1e-290;

    /// <summary>Tunes: a share that keeps a trial point off round numbers, where zeros, poles and steps lie.</summary>
    public const double OffRoundNumbers = 0.4142;

    private const int ExponentBias = 1023, ExponentMask = 0x7FF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFinite(double x) => Math.Abs(x) <= double.MaxValue;

    public static bool IsInteger(double x) => x == Math.Floor(x);

    public static double Clamp(double x, double min, double max) => x < min ? min : x > max ? max : x;

    /// <summary>An infinity becomes the largest double.</summary>
    public static double HeldFinite(double x) => Clamp(x, -double.MaxValue, double.MaxValue);

    /// <summary>Numbers the doubles in order, so that bisection ends within 64 steps at any scale.</summary>
    public static long Ordinal(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        return bits < 0 ? long.MinValue - bits : bits;
    }

    /// <summary>Its bits, for a hash. The sign and payload of a NaN differ between processors.</summary>
    public static ulong Bits(double x) => double.IsNaN(x) ? ulong.MaxValue : (ulong)BitConverter.DoubleToInt64Bits(x);

    public static double FromOrdinal(long ordinal) =>
        BitConverter.Int64BitsToDouble(ordinal < 0 ? long.MinValue - ordinal : ordinal);

    public static double Step(double x, int ulps) => IsFinite(x) ? FromOrdinal(Ordinal(x) + ulps) : x;

    public static bool AreWithin(double a, double b, int ulps)
    {
        if (a == b) return true;
        return IsFinite(a) && IsFinite(b) && Math.Abs(a - b) <= ulps * Ulp * Math.Max(Math.Abs(a), Math.Abs(b));
    }

    public static int Exponent(double x) =>
        (int)((BitConverter.DoubleToInt64Bits(x) >> MantissaBits) & ExponentMask) - ExponentBias;

    /// <summary>2ⁿ, for n from -1022 to 1023.</summary>
    public static double PowerOfTwo(int n) => BitConverter.Int64BitsToDouble((long)(n + ExponentBias) << MantissaBits);

    /// <summary>The mean, rounded down, of two ordinals whose sum may overflow.</summary>
    public static long Midway(long low, long high) => (low >> 1) + (high >> 1) + (low & high & 1);

    /// <summary>The least double in [min, max] at which a monotone condition holds, or max.</summary>
    public static double Least(double min, double max, Func<double, bool> holds)
    {
        long low = Ordinal(min), high = Ordinal(max);
        while (low < high)
        {
            long middle = Midway(low, high);
            if (holds(FromOrdinal(middle))) high = middle;
            else low = middle + 1;
        }
        return FromOrdinal(low);
    }
}
