using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// A value and its derivative at a point, each with a bound on its rounding. It encloses what <see cref="Sloped"/> does
/// at a point, but with no branch, and so several times faster. An overflow leaves a NaN, which encloses everything.
/// </summary>
internal readonly struct Ball(double value, double error, double slope, double slopeError) : IReal<Ball>
{
    private readonly double value = value, error = error, slope = slope, slopeError = slopeError;

    // Guards: twice what one operation rounds away. The other half covers the rounding of the bounds themselves.
    private const double Step = Doubles.Ulp;

    // Guards: above what a product loses when it underflows.
    private const double Underflow = Doubles.Nearest;

    // Guards: while an argument's error is below the first, relatively for a logarithm, a function's derivative varies
    // over it by less than the second factor.
    private const double SmallError = 1e-3, Variation = 1.01;

    public Interval Value => Enclose(value, error);

    public Interval Slope => Enclose(slope, slopeError);

    private Sloped AsIntervals => new(Value, Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Constant(double value) => new(value, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Negated() => new(-value, error, -slope, slopeError);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball TakenFrom(double constant) => Negated().Plus(constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Plus(Ball other) =>
        Rounded(value + other.value, error + other.error, slope + other.slope, slopeError + other.slopeError);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Plus(double constant) =>
        new(value + constant, error + Step * Math.Abs(value + constant), slope, slopeError);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Times(Ball other)
    {
        double first = slope * other.value, second = value * other.slope;
        double ofSlope = ProductError(slope, slopeError, other.value, other.error)
            + ProductError(value, error, other.slope, other.slopeError)
            + Step * (Math.Abs(first) + Math.Abs(second));
        double ofValue = ProductError(value, error, other.value, other.error);
        return Rounded(value * other.value, ofValue, first + second, ofSlope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Times(double constant)
    {
        double size = Math.Abs(constant);
        return Rounded(value * constant, size * error + Underflow, slope * constant, size * slopeError + Underflow);
    }

    public Ball Over(Ball divisor) => Of(AsIntervals.Over(divisor.AsIntervals));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Power(double exponent) => exponent == 2 ? Times(this) : OtherPower(exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Exp()
    {
        double power = Elementary.Exp(value);
        double ofPower = (power + Underflow) * (Grown(error) + IntervalFunctions.ElementaryError) + Underflow;
        return Chain(power, ofPower, power, ofPower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ball Log()
    {
        double logarithm = Elementary.Log(value), reciprocal = 1 / value, share = Grown(error * reciprocal);
        double ofLogarithm = share + IntervalFunctions.ElementaryError * Math.Abs(logarithm);
        return Chain(logarithm, ofLogarithm, reciprocal, reciprocal * (share + Step) + Underflow);
    }

    public Ball Apply(Op op) => Of(AsIntervals.Apply(op));

    /// <summary>The larger, plus log(1 + eᵈ) of the difference. Both derivatives of that are at most 1.</summary>
    public Ball LogAddExp(Ball other)
    {
        var (high, low) = value >= other.value ? (this, other) : (other, this);
        if (low.value == double.NegativeInfinity) return Of(AsIntervals.LogAddExp(other.AsIntervals));
        Ball lag = low.Plus(high.Negated());
        double odds = Elementary.Exp(lag.value), doubt = lag.error + 2 * IntervalFunctions.ElementaryError;
        return high.Plus(lag.Chain(Elementary.Log1p(odds), doubt, odds / (1 + odds), doubt));
    }

    public Ball LogGammaRatio(double step) => Of(AsIntervals.LogGammaRatio(step));

    public Ball IfPositive(Ball then, Ball otherwise, Choice choice)
    {
        if (value > error) return then;
        if (value <= -error) return otherwise;
        return Of(AsIntervals.IfPositive(then.AsIntervals, otherwise.AsIntervals, choice));
    }

    public Ball FloorOfQuotient(Ball divisor) => Of(AsIntervals.FloorOfQuotient(divisor.AsIntervals));

    public Ball AsRounded(Rounded operation, Ball other) => Of(AsIntervals.AsRounded(operation, other.AsIntervals));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval Enclose(double middle, double radius)
    {
        double reach = radius == 0 ? 0 : Variation * radius + Step * Math.Abs(middle);
        return reach < Doubles.Infinity && !double.IsNaN(middle) ? new(middle - reach, middle + reach) : Interval.All;
    }

    private static Ball Of(Sloped intervals)
    {
        var (values, slopes) = (intervals.Range, intervals.Slope);
        return new(values.Middle, values.Width, slopes.Middle, slopes.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Ball Rounded(double value, double error, double slope, double slopeError) =>
        new(value, error + Step * Math.Abs(value), slope, slopeError + Step * Math.Abs(slope));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductError(double a, double ofA, double b, double ofB) =>
        Math.Abs(a) * ofB + ofA * (Math.Abs(b) + ofB) + Underflow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Grown(double error) => error < SmallError ? Variation * error : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Ball Chain(double result, double ofResult, double derivative, double ofDerivative)
    {
        double product = derivative * slope;
        double ofProduct = ProductError(derivative, ofDerivative, slope, slopeError) + Step * Math.Abs(product);
        return new(result, ofResult, product, ofProduct);
    }

    private Ball OtherPower(double exponent) => Of(AsIntervals.Power(exponent));
}
