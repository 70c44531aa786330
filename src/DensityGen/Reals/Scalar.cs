using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>One double.</summary>
internal readonly struct Scalar(double value) : IReal<Scalar>
{
    public readonly double Value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Constant(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Negated() => new(-Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar TakenFrom(double constant) => new(constant - Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Plus(Scalar other) => new(Value + other.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Plus(double constant) => new(Value + constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Times(Scalar other) => new(Value * other.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Times(double constant) => new(Value * constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Over(Scalar divisor) => new(Value / divisor.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Power(double exponent) =>
        new(exponent == 2 ? Value * Value : exponent == 0.5 ? Math.Sqrt(Value) : Elementary.Power(Value, exponent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Exp() => new(Elementary.Exp(Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Log() => new(Elementary.InlinedLog(Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar Apply(Op op) => new(op == Op.Abs ? Math.Abs(Value) : Primitives.At(op, Value));

    public Scalar LogAddExp(Scalar other) => new(Elementary.LogAddExp(Value, other.Value));

    public Scalar LogGammaRatio(double step) => new(GammaFunction.Log(Value + step) - GammaFunction.Log(Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scalar IfPositive(Scalar then, Scalar otherwise, Choice choice) => Value > 0 ? then : otherwise;

    public Scalar FloorOfQuotient(Scalar divisor) => new(Math.Floor(Value / divisor.Value));

    public Scalar AsRounded(Rounded operation, Scalar other) => new(operation.At(Value, other.Value));
}
