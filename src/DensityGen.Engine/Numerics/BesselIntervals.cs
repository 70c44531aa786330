using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// Enclosures of the reduced Bessel functions, and of their slopes in x. For I and K both are monotone, so the ends
/// give them.
/// </summary>
internal static class BesselIntervals
{
    public static Interval LogReducedI(Interval x, Interval order)
    {
        (x, order) = (x.Clip(IntervalFunctions.NonNegative), order.Clip(IntervalFunctions.NonNegative));
        Interval most = I(x.Lo, order.Lo), least = x.IsPoint && order.IsPoint ? most : I(x.Hi, order.Hi);
        return new Interval(least.Lo, most.Hi).Clip(new(-x.Hi, 0));
    }

    /// <summary>I of the next order over this, less 1. That ratio rises from 0 to 1.</summary>
    public static Interval SlopeOfI(Interval x, double order)
    {
        x = x.Clip(IntervalFunctions.NonNegative);
        return new Interval(Ratio(x.Lo).Lo, Ratio(x.Hi).Hi).Clip(new(0, 1)) - 1;

        Interval Ratio(double at) =>
            at == Infinity ? 1 : at / (2 * ((Interval)order + 1)) * (I(at, order + 1) - I(at, order)).Exp();
    }

    public static Interval LogReducedK(Interval x, Interval order)
    {
        (x, order) = (x.Clip(IntervalFunctions.NonNegative), order.Clip(IntervalFunctions.NonNegative));
        Interval most = K(x.Lo, order.Hi), least = x.IsPoint && order.IsPoint ? most : K(x.Hi, order.Lo);
        if (order.IsPoint) return new(least.Lo, most.Hi);

        // K itself rises with the order, and x^ν may not.
        Interval beyond = new Interval(0, order.Width) * x.Log();
        return new((least + beyond).Lo, (most - beyond).Hi);

        static Interval K(double at, double order) => at == Infinity ? -Infinity : LogScaledK(at, order) - at;
    }

    /// <summary>Minus K of the order below over this, which goes to 1: from ∞ below order 1/2, else from 0.</summary>
    public static Interval SlopeOfK(Interval x, double order)
    {
        x = x.Clip(IntervalFunctions.NonNegative);
        double below = Math.Abs(order - 1);
        return -Ratio(x.Lo).Hull(Ratio(x.Hi));

        Interval Ratio(double at)
        {
            if (at == Infinity || order == 0.5) return 1;
            if (at == 0) return order < 0.5 ? Infinity : 0;
            Interval powers = ((Interval)order - below) * ((Interval)at).Log();
            return (LogScaledK(at, below) - LogScaledK(at, order) + powers).Exp();
        }
    }

    public static Interval LogScaledK(double x, double order) => Blurred(ModifiedBessel.LogScaledK(x, order), x, order);

    /// <summary>Between its ends it strays from a line by at most w² / 8 times its second derivative.</summary>
    public static Interval ReducedJ(Interval x, int order)
    {
        x = x.Abs();
        double envelope = OrdinaryBessel.Envelope(x.Lo, order);
        var whole = Interval.PlusOrMinus(Math.Min(1, envelope + Nearest));
        if (!(x.Hi <= Trigonometry.Limit)) return whole;
        if (x.IsZero) return 1;

        double left = OrdinaryBessel.Reduced(x.Lo, order);
        double right = x.IsPoint ? left : OrdinaryBessel.Reduced(x.Hi, order);
        double bend = envelope + OrdinaryBessel.Envelope(x.Lo, order + 1);
        double error = envelope * (OrdinaryBessel.Error + 2 * Trigonometry.ReductionError(x.Hi));
        return (Interval.Between(left, right) + Interval.PlusOrMinus(x.Width * x.Width / 8 * bend + error)).Clip(whole);
    }

    public static Interval SlopeOfJ(Interval x, int order) => -0.5 / (order + 1) * x * ReducedJ(x, order + 1);

    private static Interval I(double x, double order) =>
        x == 0 ? 0 : Blurred(ModifiedBessel.LogReducedI(x, order), x, order);

    private static Interval Blurred(double value, double x, double order) => IsFinite(value)
        ? value + Interval.PlusOrMinus(ModifiedBessel.Error * ModifiedBessel.Size(x, order))
        : value;
}
