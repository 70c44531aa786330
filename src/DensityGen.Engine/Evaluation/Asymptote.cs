using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// Encloses a function, for every t ≥ 1, as Constant + Factor × t ^ Exponent + LogFactor × log t. A tail is x = a t,
/// and the way to a pole is x = a + d / t. Unlike a <see cref="Series"/> it has one power only, and so needs no heap.
/// </summary>
/// <remarks>Exponents are doubles, and are taken as exact, as a series takes them.</remarks>
internal readonly struct Asymptote
{
    public readonly Interval Constant, Factor, LogFactor;

    /// <summary>0 just where there is no power.</summary>
    public readonly double Exponent;

    public Asymptote(Interval constant, Interval factor, double exponent, Interval logFactor = default)
    {
        if (exponent == 0) (constant, factor) = (constant + factor, 0);
        if (double.IsNaN(exponent)) (constant, factor) = (Interval.All, 0);

        // The logarithm of 0 wins a sum.
        if (constant.Hi == -Infinity) (factor, logFactor) = (0, 0);
        (Constant, Factor, LogFactor) = (constant, factor, logFactor);
        Exponent = factor.IsZero ? 0 : exponent;
    }

    public bool Grows => Exponent > 0;

    /// <summary>Whether it tends to its constant.</summary>
    public bool Settles => Exponent <= 0 && LogFactor.IsZero;

    public Interval Range
    {
        get
        {
            if (Grows) return AsPower().Factor * FromOne;
            return Constant + Factor.Hull(0) + LogFactor * IntervalFunctions.NonNegative;
        }
    }

    /// <summary>Whether it is above 0 all the way, though it may tend to 0.</summary>
    public bool IsPositive => AsPower().Factor.Lo > 0;

    /// <summary>A line in log t that lies above it. Its height is infinite if there is none.</summary>
    public (double Height, double Slope) UpperLine
    {
        get
        {
            if (!Grows) return ((Constant + Factor.Hull(0)).Hi, LogFactor.Hi);
            if (Factor.Hi > 0) return (Infinity, 0);

            // tᵖ ≥ 1 + p log t.
            return ((Constant + Factor.Hi).Hi, (LogFactor + Exponent * (Interval)Factor.Hi).Hi);
        }
    }

    public (double Height, double Slope) LowerLine
    {
        get
        {
            var (height, slope) = (-this).UpperLine;
            return (-height, -slope);
        }
    }

    private static Interval FromOne => new(1, Infinity);

    public static implicit operator Asymptote(Interval constant) => new(constant, 0, 0);

    public static Asymptote operator -(in Asymptote a) => new(-a.Constant, -a.Factor, a.Exponent, -a.LogFactor);

    public static Asymptote operator +(in Asymptote a, in Asymptote b)
    {
        var (factor, exponent) = a.Exponent >= b.Exponent ? AddPowers(a, b) : AddPowers(b, a);
        return new(a.Constant + b.Constant, factor, exponent, a.LogFactor + b.LogFactor);
    }

    public static Asymptote operator -(in Asymptote a, in Asymptote b) => a + -b;

    public static Asymptote operator *(Interval k, in Asymptote a) =>
        new(k * a.Constant, k * a.Factor, a.Exponent, k * a.LogFactor);

    public static Asymptote operator *(in Asymptote a, in Asymptote b)
    {
        if (a.Exponent == 0 && a.LogFactor.IsZero) return a.Constant * b;
        if (b.Exponent == 0 && b.LogFactor.IsZero) return b.Constant * a;

        // Beside a growing power the other terms are small, and taking them in keeps the sign of the whole.
        Asymptote left = a.Grows ? a.Merged() : a, right = b.Grows ? b.Merged() : b;
        Asymptote ofConstants = left.Constant * right + right.Constant * left.WithoutConstant();
        Asymptote ofPowers = new(0, left.Factor * right.Factor, left.Exponent + right.Exponent);
        Asymptote ofLogs = left.LogFactor * right.LogFactor * IntervalFunctions.NonNegative;
        Asymptote mixed = left.PowerTimesLog(right.LogFactor) + right.PowerTimesLog(left.LogFactor);
        return ofConstants + ofPowers + ofLogs + mixed;
    }

    /// <summary>Encloses it as a single power, whose exponent may be 0.</summary>
    public (Interval Factor, double Exponent) AsPower()
    {
        if (Grows) return (Factor + Constant.Hull(0) + LogFactor * LogOverPower(Exponent), Exponent);
        return Constant.IsZero && LogFactor.IsZero ? (Factor, Exponent) : (Range, 0);
    }

    public Asymptote WithoutConstant() => new(0, Factor, Exponent, LogFactor);

    /// <summary>Encloses both.</summary>
    public Asymptote Hull(in Asymptote other)
    {
        if (Constant.Hi == -Infinity) return other + new Interval(-Infinity, 0);
        if (other.Constant.Hi == -Infinity) return other.Hull(this);

        // A power that falls faster than anything in the other would lose its factor, which its line keeps.
        if (Exponent < other.Exponent && other.Grows && other.Factor.Hi < 0) return Hull(other.UnderLine());
        if (other.Exponent < Exponent && Grows && Factor.Hi < 0) return other.Hull(UnderLine());

        bool otherLeads = Exponent == 0 || (other.Exponent != 0 && other.Exponent > Exponent);
        double exponent = otherLeads ? other.Exponent : Exponent;
        Interval mine = Exponent == exponent ? Factor : Factor.Hull(0);
        Interval theirs = other.Exponent == exponent ? other.Factor : other.Factor.Hull(0);
        return new(Constant.Hull(other.Constant), mine.Hull(theirs), exponent, LogFactor.Hull(other.LogFactor));
    }

    /// <summary>The first exponent is at least the second.</summary>
    private static (Interval Factor, double Exponent) AddPowers(in Asymptote high, in Asymptote low)
    {
        if (low.Exponent == 0) return (high.Factor, high.Exponent);
        if (high.Exponent == 0) return (low.Factor, low.Exponent);
        if (high.Exponent == low.Exponent) return (high.Factor + low.Factor, high.Exponent);

        // A leading term that may vanish would hide a lower one of its own sign.
        bool mayVanish = (high.Factor.Lo == 0 && low.Factor.Lo > 0) || (high.Factor.Hi == 0 && low.Factor.Hi < 0);
        return mayVanish && low.Grows
            ? (high.Factor * FromOne + low.Factor, low.Exponent)
            : (high.Factor + low.Factor.Hull(0), high.Exponent);
    }

    /// <summary>log t / tᵖ is at most 1 / (e p), and so below 1 / 2p.</summary>
    private static Interval LogOverPower(double exponent) => new(0, 1 / (2 * exponent));

    private Asymptote UnderLine()
    {
        var (height, slope) = UpperLine;
        return new(new(-Infinity, height), 0, 0, HeldFinite(slope));
    }

    private Asymptote Merged() => new(0, AsPower().Factor, Exponent);

    private Asymptote PowerTimesLog(Interval logFactor)
    {
        if (Exponent == 0 || logFactor.IsZero) return default;
        return Grows
            ? new(0, Factor * logFactor * IntervalFunctions.NonNegative, Exponent)
            : new(0, Factor * logFactor * LogOverPower(-Exponent / 2), Exponent / 2);
    }
}
