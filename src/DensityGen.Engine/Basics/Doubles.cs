using System.Runtime.CompilerServices;

namespace DensityGen.Engine.Basics;

/// <summary>Bit-level helpers, which netstandard2.0 lacks.</summary>
internal static class Doubles
{
    public const double Infinity = double.PositiveInfinity;

    /// <summary>2⁻⁵², the largest relative gap between neighbouring doubles.</summary>
    public const double Ulp = 2.220446049250313e-16;

    /// <summary>Beyond this a draw is about to be held at the largest double.</summary>
    public const double Farthest = 1e300;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFinite(double x) => Math.Abs(x) <= double.MaxValue;

    public static bool IsInteger(double x) => x == Math.Floor(x);

    public static double Clamp(double x, double min, double max) => x < min ? min : x > max ? max : x;

    /// <summary>Numbers the doubles in order, so that bisection ends within 64 steps at any scale.</summary>
    public static long Ordinal(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        return bits < 0 ? long.MinValue - bits : bits;
    }

    public static double FromOrdinal(long ordinal) => BitConverter.Int64BitsToDouble(ordinal < 0 ? long.MinValue - ordinal : ordinal);

    public static double Step(double x, int ulps) => IsFinite(x) ? FromOrdinal(Ordinal(x) + ulps) : x;

    public static bool AreWithin(double a, double b, int ulps) =>
        a == b || (IsFinite(a) && IsFinite(b) && Math.Abs(a - b) <= ulps * Ulp * Math.Max(Math.Abs(a), Math.Abs(b)));

    public static int Exponent(double x) => (int)((BitConverter.DoubleToInt64Bits(x) >> 52) & 0x7FF) - 1023;

    /// <summary>2ⁿ, for n from -1022 to 1023.</summary>
    public static double PowerOfTwo(int n) => BitConverter.Int64BitsToDouble((long)(n + 1023) << 52);

    /// <summary>The least double in [min, max] at which a monotone condition holds, or max.</summary>
    public static double Least(double min, double max, Func<double, bool> holds)
    {
        long low = Ordinal(min), high = Ordinal(max);
        while (low < high)
        {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            if (holds(FromOrdinal(middle))) high = middle;
            else low = middle + 1;
        }
        return FromOrdinal(low);
    }
}
