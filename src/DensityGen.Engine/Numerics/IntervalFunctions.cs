using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// Enclosures of functions. A monotone function is evaluated at the two ends, which are then moved out by its error.
/// Arguments outside a function's domain are ignored; the search for faults finds them.
/// </summary>
internal static class IntervalFunctions
{
    /// <summary>
    /// Guards: the relative error allowed for <see cref="Elementary"/> and <see cref="Trigonometry"/>.
    /// </summary>
    public const double ElementaryError = 5 * Ulp;

    /// <summary>Guards: the same for <see cref="ErrorFunction"/> and <see cref="GammaFunction"/>.</summary>
    public const double SpecialError = 16 * Ulp;

    // Guards: the errors of the two derivatives. The digamma function has a zero, so its error is absolute too.
    private const double HazardError = 1e-12, DigammaError = 1e-13;

    // Guards: lies above any positive result that was computed as 0.
    private const double Underflow = 64 * double.Epsilon;

    // Guards: the relative error of x / 2π.
    private const double TurnsError = 4 * Ulp;

    // Tunes: wider than a period, so a wave takes all its values.
    private const double OverOnePeriod = 7;

    public static Interval NonNegative => new(0, Infinity);

    private static Interval WithinOne => Interval.PlusOrMinus(1);

    public static Interval Exp(this Interval x)
    {
        if (x.IsZero) return 1;
        double lo = Elementary.Exp(x.Lo);
        double hi = x.IsPoint ? lo : Elementary.Exp(x.Hi);
        if (hi == 0 && x.Hi > -Infinity) hi = Underflow;
        return Interval.Around(lo, hi, ElementaryError);
    }

    /// <summary>log(exp(Hi) - exp(Lo)): how much of a value its logarithm's enclosure leaves open.</summary>
    public static double LogSpread(this Interval logarithm) =>
        logarithm.Hi == -Infinity ? -Infinity : logarithm.Hi + Elementary.Log(-Elementary.Expm1(-logarithm.Width));

    public static Interval Expm1(this Interval x) =>
        Interval.Around(Elementary.Expm1(x.Lo), Elementary.Expm1(x.Hi), ElementaryError).Clip(new(-1, Infinity));

    public static Interval Log(this Interval x)
    {
        if (x.Hi <= 0) return -Infinity;
        if (x.Lo == Infinity) return x;
        double hi = Elementary.Log(x.Hi);
        double lo = x.IsPoint ? hi : x.Lo <= 0 ? -Infinity : Elementary.Log(x.Lo);
        return Interval.Around(lo, hi, ElementaryError);
    }

    public static Interval Log1p(this Interval x)
    {
        if (x.Hi <= -1) return -Infinity;
        double lo = x.Lo <= -1 ? -Infinity : Elementary.Log1p(x.Lo);
        return Interval.Around(lo, Elementary.Log1p(x.Hi), ElementaryError);
    }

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

        // Elsewhere the larger argument may cancel the logarithm that is added to it, so the error is absolute too.
        double lo = Elementary.LogAddExp(a.Lo, b.Lo), hi = Elementary.LogAddExp(a.Hi, b.Hi);
        return Interval.Around(lo, hi, ElementaryError) + Interval.PlusOrMinus(ElementaryError);
    }

    public static Interval Power(this Interval x, double p)
    {
        if (p == 0) return 1;
        if (p == 1) return x;
        if (p == 2) return x.Abs() * x.Abs();
        if (p < 0) return x.Power(-p).Reciprocal();

        // What is left rises with x.
        if (!IsInteger(p)) x = x.Clip(NonNegative);
        else if (p % 2 == 0) x = x.Abs();
        double lo = Elementary.Power(x.Lo, p), hi = Elementary.Power(x.Hi, p);
        return new(
            lo == 0 && x.Lo < 0 ? -Underflow : Interval.Around(lo, lo, Elementary.PowerError(lo, p)).Lo,
            hi == 0 && x.Hi > 0 ? Underflow : Interval.Around(hi, hi, Elementary.PowerError(hi, p)).Hi);
    }

    public static Interval Sin(this Interval x) =>
        Wave(x, Trigonometry.Sin(x.Lo), Trigonometry.Sin(x.Hi), turnsAtPeak: 0.25);

    public static Interval Cos(this Interval x) =>
        x.IsZero ? 1 : Wave(x, Trigonometry.Cos(x.Lo), Trigonometry.Cos(x.Hi), turnsAtPeak: 0);

    public static Interval Atan(this Interval x) =>
        Interval.Around(Trigonometry.Atan(x.Lo), Trigonometry.Atan(x.Hi), ElementaryError);

    public static Interval Erf(this Interval x) =>
        Interval.Around(ErrorFunction.Erf(x.Lo), ErrorFunction.Erf(x.Hi), SpecialError).Clip(WithinOne);

    public static Interval LogErfc(this Interval x) =>
        Interval.Around(ErrorFunction.LogErfc(x.Hi), ErrorFunction.LogErfc(x.Lo), SpecialError);

    public static Interval Hazard(this Interval x) =>
        Interval.Around(ErrorFunction.Hazard(x.Lo), ErrorFunction.Hazard(x.Hi) + Underflow, HazardError);

    /// <summary>log Γ is convex, so it is greatest at an end, and least at an end or at its one minimum.</summary>
    public static Interval LogGamma(this Interval x)
    {
        if (x.Hi <= 0) return Infinity;
        double left = GammaFunction.Log(Math.Max(x.Lo, 0)), right = GammaFunction.Log(x.Hi);
        double least = x.Contains(GammaFunction.ArgumentOfMinimum) ? GammaFunction.LeastLog : Math.Min(left, right);
        return Interval.Around(least, Math.Max(left, right), SpecialError);
    }

    public static Interval Digamma(this Interval x) =>
        Interval.Around(GammaFunction.Digamma(x.Lo), GammaFunction.Digamma(x.Hi), DigammaError)
        + Interval.PlusOrMinus(DigammaError);

    /// <summary>
    /// floor(a / b), with the quotient rounded as C# rounds it; rounding keeps order, so the corners bound it.
    /// </summary>
    public static Interval FloorOfQuotient(this Interval a, Interval b)
    {
        if (b.Contains(0)) return Interval.All;
        Interval quotient = Interval.Between(a.Lo / b.Lo, a.Lo / b.Hi).Hull(a.Hi / b.Lo).Hull(a.Hi / b.Hi);
        return new(Math.Floor(quotient.Lo), Math.Floor(quotient.Hi));
    }

    /// <summary>A wave lies between its values at the ends, unless a peak or a trough may lie between them.</summary>
    private static Interval Wave(Interval x, double left, double right, double turnsAtPeak)
    {
        if (!(x.Magnitude <= Trigonometry.Limit) || x.Width > OverOnePeriod) return WithinOne;
        Interval range = Interval.Around(Math.Min(left, right), Math.Max(left, right), ElementaryError);
        range += Interval.PlusOrMinus(Trigonometry.ReductionError(x.Magnitude));

        Interval fromPeak = Interval.Around(x.Lo / (2 * Math.PI), x.Hi / (2 * Math.PI), TurnsError) - turnsAtPeak;
        if (HoldsInteger(fromPeak)) range = range.Hull(1);
        if (HoldsInteger(fromPeak - 0.5)) range = range.Hull(-1);
        return range.Clip(WithinOne);
    }

    private static bool HoldsInteger(Interval x) => Math.Floor(x.Hi) >= x.Lo;
}
