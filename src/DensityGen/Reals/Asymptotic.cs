using DensityGen.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>A value all the way out a tail, or in to a pole.</summary>
internal readonly struct Asymptotic(Asymptote form) : IReal<Asymptotic>
{
    public readonly Asymptote Form = form;

    public Asymptotic Constant(double value) => new((Interval)value);

    public Asymptotic Negated() => new(-Form);

    public Asymptotic TakenFrom(double constant) => Negated().Plus(constant);

    public Asymptotic Plus(Asymptotic other) => new(Form + other.Form);

    public Asymptotic Plus(double constant) => new(Form + (Interval)constant);

    public Asymptotic Times(Asymptotic other) => new(Form * other.Form);

    public Asymptotic Times(double constant) => new((Interval)constant * Form);

    public Asymptotic Over(Asymptotic divisor) => new(Form * divisor.Form.Power(-1));

    public Asymptotic Power(double exponent) => new(Form.Power(exponent));

    public Asymptotic Exp() => Apply(Op.Exp);

    public Asymptotic Log() => Apply(Op.Log);

    public Asymptotic Apply(Op op) => new(Form.Apply(op));

    public Asymptotic LogAddExp(Asymptotic other) => new(Form.LogAddExp(other.Form));

    public Asymptotic LogGammaRatio(double step) => new(Form.LogGammaRatio(step));

    public Asymptotic IfPositive(Asymptotic then, Asymptotic otherwise, Choice choice) =>
        new(Form.IfPositive(then.Form, otherwise.Form));

    public Asymptotic FloorOfQuotient(Asymptotic divisor) => new(Form.FloorOfQuotient(divisor.Form));

    public Asymptotic AsRounded(Rounded operation, Asymptotic other) => new(Form.AsRounded(operation, other.Form));
}
