using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// Intervals that enclose a value and its derivative. The second is unbounded where there may be a jump.
/// </summary>
internal readonly struct Sloped(Interval range, Interval slope) : IReal<Sloped>
{
    public readonly Interval Range = range, Slope = slope;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sloped Constant(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sloped Negated() => new(-Range, -Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sloped TakenFrom(double constant) => Negated().Plus(constant);

    public Sloped Plus(Sloped other) => new(Range + other.Range, Slope + other.Slope);

    public Sloped Plus(double constant) => new(Range + constant, Slope);

    public Sloped Times(Sloped other) => new(Range * other.Range, Slope * other.Range + Range * other.Slope);

    public Sloped Times(double constant) =>
        double.IsNaN(constant) ? new(Interval.All, Interval.All) : new(constant * Range, constant * Slope);

    public Sloped Over(Sloped divisor)
    {
        Interval quotient = Range / divisor.Range;
        if (divisor.Range.Contains(0)) return new(quotient, Interval.All);
        return new(quotient, (Slope - quotient * divisor.Slope) / divisor.Range);
    }

    public Sloped Power(double exponent)
    {
        Interval power = Range.Power(exponent);
        return Chain(power, IntervalRules.PowerDerivative(Range, power, exponent));
    }

    public Sloped Exp()
    {
        Interval power = Range.Exp();
        return Chain(power, power);
    }

    public Sloped Log() => Apply(Op.Log);

    public Sloped Apply(Op op) => Chain(IntervalRules.Value(op, Range), IntervalRules.Derivative(op, Range));

    public Sloped LogAddExp(Sloped other) =>
        new(Range.LogAddExp(other.Range), IntervalRules.Blend(Range, other.Range, Slope, other.Slope));

    public Sloped LogGammaRatio(double step) => Plus(step).Apply(Op.LogGamma).Plus(Apply(Op.LogGamma).Negated());

    public Sloped IfPositive(Sloped then, Sloped otherwise, Choice choice)
    {
        if (Range.Lo > 0) return then;
        if (Range.Hi <= 0) return otherwise;
        Interval slopes = choice == Choice.Either ? Interval.All : then.Slope.Hull(otherwise.Slope);
        return new(IntervalRules.Undecided(choice, then.Range, otherwise.Range), slopes);
    }

    public Sloped FloorOfQuotient(Sloped divisor) => Stepped(Range.FloorOfQuotient(divisor.Range));

    public Sloped AsRounded(Rounded operation, Sloped other) =>
        Stepped(operation.Over(Range, other.Range, Interval.All));

    private static Sloped Stepped(Interval values) => new(values, values.IsPoint ? 0 : Interval.All);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sloped Chain(Interval values, Interval derivative) =>
        new(values, Slope is { Lo: 1, Hi: 1 } ? derivative : derivative * Slope);
}
