using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>An interval that encloses a value.</summary>
internal readonly struct Bounded(Interval range) : IReal<Bounded>
{
    public readonly Interval Range = range;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded Constant(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded Negated() => new(-Range);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded TakenFrom(double constant) => Negated().Plus(constant);

    public Bounded Plus(Bounded other) => new(Range + other.Range);

    public Bounded Plus(double constant) => new(Range + constant);

    public Bounded Times(Bounded other) => new(Range * other.Range);

    public Bounded Times(double constant) => new(double.IsNaN(constant) ? Interval.All : constant * Range);

    public Bounded Over(Bounded divisor) => new(Range / divisor.Range);

    public Bounded Power(double exponent) => new(Range.Power(exponent));

    public Bounded Exp() => new(Range.Exp());

    public Bounded Log() => new(Range.Log());

    public Bounded Apply(Op op) => new(IntervalRules.Value(op, Range));

    public Bounded LogAddExp(Bounded other) => new(Range.LogAddExp(other.Range));

    public Bounded LogGammaRatio(double step) => new((Range + step).LogGamma() - Range.LogGamma());

    public Bounded IfPositive(Bounded then, Bounded otherwise, Choice choice)
    {
        if (Range.Lo > 0) return then;
        return Range.Hi <= 0 ? otherwise : new(IntervalRules.Undecided(choice, then.Range, otherwise.Range));
    }

    public Bounded FloorOfQuotient(Bounded divisor) => new(Range.FloorOfQuotient(divisor.Range));

    public Bounded AsRounded(Rounded operation, Bounded other) => new(operation.Over(Range, other.Range, Interval.All));
}
