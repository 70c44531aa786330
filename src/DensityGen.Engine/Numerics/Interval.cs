using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// A closed interval of the extended reals. Every operation rounds outward and never returns NaN.
/// A zero factor wins over an infinite one, and a term that is exactly -∞ (the logarithm of 0) wins a sum.
/// </summary>
/// <remarks>
/// .NET rounds to nearest, which misses by half a gap between doubles at most. |x| × Ulp is at least one gap, so moving
/// each end out by that much encloses the exact result. Results that are known to be exact are not moved.
/// </remarks>
internal readonly struct Interval(double lo, double hi)
{
    public readonly double Lo = lo, Hi = hi;

    // Guards: below this an end can be moved out without overflow.
    private const double GreatestOrdinary = 1e308;

    // Guards: among the subnormal numbers a relative margin vanishes, so this one is added.
    private const double SubnormalMargin = 4 * double.Epsilon;

    public static Interval All => new(-Infinity, Infinity);

    /// <summary>The values of an int.</summary>
    public static Interval Ints => new(int.MinValue, int.MaxValue);

    public double Middle => Lo / 2 + Hi / 2;

    public double Width => Lo == Hi ? 0 : Hi - Lo;

    public double Magnitude => Greater(-Lo, Hi);

    public bool IsBounded => Lo > -Infinity && Hi < Infinity;

    public bool IsPoint => Lo == Hi;

    public bool IsZero => Lo == 0 && Hi == 0;

    public static implicit operator Interval(double x) => double.IsNaN(x) ? All : new(x, x);

    public static Interval operator -(Interval a) => new(-a.Hi, -a.Lo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b)
    {
        double lo = a.Lo + b.Lo, hi = a.Hi + b.Hi;
        return IsOrdinary(lo) && IsOrdinary(hi) && a.Lo != 0 && b.Lo != 0
            ? new(lo - Math.Abs(lo) * Ulp, hi + Math.Abs(hi) * Ulp)
            : AddCarefully(a, b);
    }

    public static Interval operator -(Interval a, Interval b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator *(double k, Interval a)
    {
        if (k == 1) return a;
        return k >= 0 ? new(ProductDown(k, a.Lo), ProductUp(k, a.Hi)) : new(ProductDown(k, a.Hi), ProductUp(k, a.Lo));
    }

    /// <summary>A product is least and greatest at corners, and the signs tell at which.</summary>
    public static Interval operator *(Interval a, Interval b)
    {
        if (a.Lo >= 0)
        {
            return new(ProductDown(b.Lo >= 0 ? a.Lo : a.Hi, b.Lo), ProductUp(b.Hi >= 0 ? a.Hi : a.Lo, b.Hi));
        }
        if (a.Hi <= 0)
        {
            return new(ProductDown(b.Hi >= 0 ? a.Lo : a.Hi, b.Hi), ProductUp(b.Lo >= 0 ? a.Hi : a.Lo, b.Lo));
        }
        double least = Lesser(ProductDown(a.Lo, b.Hi), ProductDown(a.Hi, b.Lo));
        double greatest = Greater(ProductUp(a.Lo, b.Lo), ProductUp(a.Hi, b.Hi));
        return new(least, greatest);
    }

    public static Interval operator /(Interval a, Interval b) => a * b.Reciprocal();

    /// <summary>From one number to another, in either order.</summary>
    public static Interval Between(double a, double b) => ((Interval)a).Hull(b);

    public static Interval PlusOrMinus(double size) => new(-size, size);

    /// <summary>Encloses a constant that was rounded to the nearest double.</summary>
    public static Interval Around(double constant) => Around(constant, constant, Ulp);

    /// <summary>Encloses the true values of two results that have at most the given relative error.</summary>
    public static Interval Around(double lo, double hi, double error) => new(
        IsOrdinary(lo) ? lo - Math.Abs(lo) * error : lo == 0 ? 0 : Down(lo, error),
        IsOrdinary(hi) ? hi + Math.Abs(hi) * error : hi == 0 ? 0 : -Down(-hi, error));

    public Interval Reciprocal()
    {
        if (!(Lo >= 0)) return Hi <= 0 ? -(-this).Reciprocal() : All;
        double least = Hi == 0 ? Infinity : Greater(0, Down(1 / Hi));
        double greatest = Lo == 0 ? Infinity : Lo == Infinity ? 0 : Up(1 / Lo);
        return new(least, greatest);
    }

    public Interval Abs() => Lo >= 0 ? this : Hi <= 0 ? -this : new(0, Magnitude);

    public Interval Hull(Interval other) => new(Lesser(Lo, other.Lo), Greater(Hi, other.Hi));

    /// <summary>The common part; where there is none, the nearest end of <paramref name="limits"/>.</summary>
    public Interval Clip(Interval limits) => new(Clamp(Lo, limits.Lo, limits.Hi), Clamp(Hi, limits.Lo, limits.Hi));

    /// <summary>With each end moved out by so many doubles, or in for a negative count.</summary>
    public Interval Widened(int ulps) => new(Step(Lo, -ulps), Step(Hi, ulps));

    public bool Contains(double x) => Lo <= x && x <= Hi;

    /// <summary>Whether x lies strictly between the ends.</summary>
    public bool Surrounds(double x) => Lo < x && x < Hi;

    public override string ToString() => Show.Range(Lo, Hi);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOrdinary(double x) => Math.Abs(x) is > LeastOrdinary and < GreatestOrdinary;

    private static double Lesser(double a, double b) => a < b ? a : b;

    private static double Greater(double a, double b) => a > b ? a : b;

    /// <summary>An overflow stands for a finite number, and a positive result stays at or above 0.</summary>
    private static double Down(double x, double error = Ulp)
    {
        if (x == Infinity) return double.MaxValue * (1 - error);
        double lower = x - Math.Abs(x) * error - SubnormalMargin;
        return x > 0 && lower < 0 ? 0 : lower;
    }

    private static double Up(double x) => -Down(-x);

    private static Interval AddCarefully(Interval a, Interval b) => a.Hi == -Infinity || b.Hi == -Infinity
        ? -Infinity
        : new Interval(SumDown(a.Lo, b.Lo), -SumDown(-a.Hi, -b.Hi));

    private static double SumDown(double a, double b)
    {
        double sum = a + b;
        if (double.IsNaN(sum)) return -Infinity;
        bool isExact = sum == 0 || a == 0 || b == 0 || !IsFinite(a) || !IsFinite(b);
        return isExact ? sum : Down(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductDown(double a, double b)
    {
        double product = a * b;
        return IsOrdinary(product) && Math.Abs(a) != 1 && Math.Abs(b) != 1
            ? product - Math.Abs(product) * Ulp
            : ProductDownCarefully(a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductUp(double a, double b) => -ProductDown(-a, b);

    private static double ProductDownCarefully(double a, double b)
    {
        if (a == 0 || b == 0) return 0;
        double product = a * b;
        bool isExact = Math.Abs(a) == 1 || Math.Abs(b) == 1 || !IsFinite(a) || !IsFinite(b);
        if (isExact) return product;
        bool underflowedFromAbove = product == 0 && (a > 0) == (b > 0);
        return underflowedFromAbove ? 0 : Down(product);
    }
}
