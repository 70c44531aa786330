using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>A value with two derivatives. It only guides a search, so nothing rests on its accuracy.</summary>
internal readonly struct Jet(double value, double slope, double curvature) : IReal<Jet>
{
    public readonly double Value = value, Slope = slope, Curvature = curvature;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Constant(double value) => new(value, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Negated() => new(-Value, -Slope, -Curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet TakenFrom(double constant) => Negated().Plus(constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Plus(Jet other) => new(Value + other.Value, Slope + other.Slope, Curvature + other.Curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Plus(double constant) => new(Value + constant, Slope, Curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Times(Jet other) => new(
        Value * other.Value,
        Slope * other.Value + Value * other.Slope,
        Curvature * other.Value + 2 * Slope * other.Slope + Value * other.Curvature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Times(double constant) => new(Value * constant, Slope * constant, Curvature * constant);

    public Jet Over(Jet divisor) => Times(divisor.Power(-1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Power(double exponent) => exponent == 2 ? Chain(Value * Value, 2 * Value, 2) : OtherPower(exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Exp()
    {
        double power = Elementary.Exp(Value);
        return Chain(power, power, power);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Log()
    {
        double reciprocal = 1 / Value;
        return Chain(Elementary.Log(Value), reciprocal, -reciprocal * reciprocal);
    }

    public Jet Apply(Op op)
    {
        double x = Value, result = Primitives.At(op, x);
        double first = op switch
        {
            Op.Abs => x < 0 ? -1 : 1,
            Op.Expm1 => result + 1,
            Op.Log1p => 1 / (1 + x),
            Op.Sin => Trigonometry.Cos(x),
            Op.Cos => -Trigonometry.Sin(x),
            Op.Atan => 1 / (1 + x * x),
            Op.Erf => ErrorFunction.TwoOverRootPi * Elementary.Exp(-x * x),
            Op.LogErfc => -ErrorFunction.Hazard(x),
            _ => GammaFunction.Digamma(x),
        };
        double second = op switch
        {
            Op.Abs => 0,
            Op.Expm1 => first,
            Op.Log1p => -first * first,
            Op.Sin or Op.Cos => -result,
            Op.Atan => -2 * x * first * first,
            Op.Erf => -2 * x * first,
            Op.LogErfc => -first * (2 * x + first),

            // The trigamma function, within a few percent.
            _ => 1 / (x * x) + 1 / (x + 0.5),
        };
        return Chain(result, first, second);
    }

    public Jet LogAddExp(Jet other)
    {
        var (high, low) = Value >= other.Value ? (this, other) : (other, this);
        if (low.Value == double.NegativeInfinity) return high;
        Jet lag = low.Plus(high.Negated());
        double odds = Elementary.Exp(lag.Value), share = odds / (1 + odds);
        return high.Plus(lag.Chain(Elementary.Log1p(odds), share, share * (1 - share)));
    }

    public Jet LogGammaRatio(double step) => Plus(step).Apply(Op.LogGamma).Plus(Apply(Op.LogGamma).Negated());

    public Jet IfPositive(Jet then, Jet otherwise, Choice choice) => Value > 0 ? then : otherwise;

    public Jet FloorOfQuotient(Jet divisor) => Constant(Math.Floor(Value / divisor.Value));

    public Jet AsRounded(Rounded operation, Jet other) => Constant(operation.At(Value, other.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Jet Chain(double result, double first, double second) =>
        new(result, first * Slope, second * Slope * Slope + first * Curvature);

    private Jet OtherPower(double exponent)
    {
        double power = Elementary.Power(Value, exponent);
        if (Value == 0 && exponent > 1) return Constant(0);
        double first = exponent * power / Value;
        return Chain(power, first, (exponent - 1) * first / Value);
    }
}
