using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// Enclosures of functions. Arguments outside a function's domain are ignored; the search for faults finds them.
/// </summary>
internal static class IntervalFunctions
{
    /// <summary>The error allowed for <see cref="Elementary"/> and <see cref="Trigonometry"/>.</summary>
    public const double ElementaryError = 5 * Ulp;

    /// <summary>The error allowed for <see cref="ErrorFunction"/> and <see cref="GammaFunction"/>.</summary>
    public const double SpecialError = 16 * Ulp;

    private const double Underflow = 64 * double.Epsilon;

    public static Interval NonNegative => new(0, Infinity);

    public static Interval Exp(this Interval x)
    {
        if (x.IsZero) return 1;
        double lo = Elementary.Exp(x.Lo), hi = x.Hi == x.Lo ? lo : Elementary.Exp(x.Hi);
        return Interval.Around(lo, hi == 0 && x.Hi > -Infinity ? Underflow : hi, ElementaryError);
    }

    /// <summary>log(exp(Hi) - exp(Lo)): how much of a value its logarithm's enclosure leaves open.</summary>
    public static double LogSpread(this Interval logarithm) =>
        logarithm.Hi == -Infinity ? -Infinity : logarithm.Hi + Elementary.Log(-Elementary.Expm1(-logarithm.Width));

    public static Interval Expm1(this Interval x) =>
        Interval.Around(Elementary.Expm1(x.Lo), Elementary.Expm1(x.Hi), ElementaryError).Clip(new(-1, Infinity));

    public static Interval Log(this Interval x)
    {
        if (x.Hi <= 0) return -Infinity;
        double hi = Elementary.Log(x.Hi);
        return x.Lo == Infinity ? x : Interval.Around(x.Lo == x.Hi ? hi : x.Lo <= 0 ? -Infinity : Elementary.Log(x.Lo), hi, ElementaryError);
    }

    public static Interval Log1p(this Interval x) =>
        x.Hi <= -1 ? -Infinity : Interval.Around(x.Lo <= -1 ? -Infinity : Elementary.Log1p(x.Lo), Elementary.Log1p(x.Hi), ElementaryError);

    public static Interval LogAddExp(this Interval a, Interval b)
    {
        if (a.Hi == -Infinity) return b;
        if (b.Hi == -Infinity) return a;

        // Beside an exact 0 nothing cancels, so a tiny result keeps its digits.
        if (a.IsZero || b.IsZero)
        {
            Interval other = a.IsZero ? b : a;
            if (other.Hi <= 0) return other.Exp().Log1p();
        }
        return Interval.Around(Elementary.LogAddExp(a.Lo, b.Lo), Elementary.LogAddExp(a.Hi, b.Hi), ElementaryError)
            + new Interval(-ElementaryError, ElementaryError);
    }

    public static Interval Power(this Interval x, double p)
    {
        if (p == 0) return 1;
        if (p == 1) return x;
        if (p == 2) return x.Abs() * x.Abs();
        if (p < 0) return x.Power(-p).Reciprocal();
        if (IsInteger(p)) x = p % 2 == 0 ? x.Abs() : x;
        else x = x.Clip(NonNegative);
        double lo = Elementary.Power(x.Lo, p), hi = Elementary.Power(x.Hi, p);
        return new(
            lo == 0 && x.Lo < 0 ? -Underflow : Interval.Around(lo, lo, Elementary.PowerError(lo, p)).Lo,
            hi == 0 && x.Hi > 0 ? Underflow : Interval.Around(hi, hi, Elementary.PowerError(hi, p)).Hi);
    }

    public static Interval Sin(this Interval x) => Wave(x, Trigonometry.Sin(x.Lo), Trigonometry.Sin(x.Hi), 0.25);

    public static Interval Cos(this Interval x) => x.IsZero ? 1 : Wave(x, Trigonometry.Cos(x.Lo), Trigonometry.Cos(x.Hi), 0);

    public static Interval Atan(this Interval x) => Interval.Around(Trigonometry.Atan(x.Lo), Trigonometry.Atan(x.Hi), ElementaryError);

    public static Interval Erf(this Interval x) =>
        Interval.Around(ErrorFunction.Erf(x.Lo), ErrorFunction.Erf(x.Hi), SpecialError).Clip(new(-1, 1));

    public static Interval LogErfc(this Interval x) => Interval.Around(ErrorFunction.LogErfc(x.Hi), ErrorFunction.LogErfc(x.Lo), SpecialError);

    public static Interval Hazard(this Interval x) =>
        Interval.Around(ErrorFunction.Hazard(x.Lo), ErrorFunction.Hazard(x.Hi) + Underflow, 1e-12);

    public static Interval LogGamma(this Interval x)
    {
        if (x.Hi <= 0) return Infinity;
        double left = GammaFunction.Log(Math.Max(x.Lo, 0)), right = GammaFunction.Log(x.Hi);
        double least = x.Contains(GammaFunction.ArgumentOfMinimum) ? -0.1214862905358497 : Math.Min(left, right);
        return Interval.Around(least, Math.Max(left, right), SpecialError);
    }

    public static Interval Digamma(this Interval x) =>
        Interval.Around(GammaFunction.Digamma(x.Lo), GammaFunction.Digamma(x.Hi), 1e-13) + new Interval(-1e-13, 1e-13);

    /// <summary>
    /// floor(a / b), with the quotient rounded as C# rounds it; rounding keeps order, so the corners bound it.
    /// </summary>
    public static Interval FloorOfQuotient(this Interval a, Interval b)
    {
        if (b.Contains(0)) return Interval.All;
        Interval quotient = ((Interval)(a.Lo / b.Lo)).Hull(a.Lo / b.Hi).Hull(a.Hi / b.Lo).Hull(a.Hi / b.Hi);
        return new(Math.Floor(quotient.Lo), Math.Floor(quotient.Hi));
    }

    private static Interval Wave(Interval x, double left, double right, double turnsAtPeak)
    {
        var range = new Interval(-1, 1);
        if (!(x.Magnitude <= Trigonometry.Limit) || x.Width > 7) return range;
        double reduction = x.Magnitude > Trigonometry.ExactLimit ? 1e-15 : x.Magnitude > 0.5 ? 1e-30 * x.Magnitude : 0;
        Interval ends = Interval.Around(Math.Min(left, right), Math.Max(left, right), ElementaryError) + new Interval(-reduction, reduction);
        Interval turns = Interval.Around(x.Lo / (2 * Math.PI), x.Hi / (2 * Math.PI), 4 * Ulp) - turnsAtPeak;
        if (Math.Floor(turns.Hi) >= turns.Lo) ends = ends.Hull(1);
        turns -= 0.5;
        if (Math.Floor(turns.Hi) >= turns.Lo) ends = ends.Hull(-1);
        return ends.Clip(range);
    }
}
