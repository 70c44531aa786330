using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>Runs a generated formula on each kind of number.</summary>
internal struct Evaluator<T>(T formula) : IEnclosing where T : struct, IFormula
{
    private T formula = formula;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(double x) => formula.At(new Real<Scalar>(new(x))).Value.Value;

    /// <summary>The acceptance test. Intervals take over where doubles meet 0 × ∞ or ∞ - ∞.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(double x, double level)
    {
        double value = Value(x);
        return level <= (double.IsNaN(value) ? At(x).Middle : value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Ball Touch(double x) => formula.At(new Real<Ball>(new(x, 0, 1, 0))).Value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Jet WithDerivatives(double x) => formula.At(new Real<Jet>(new(x, 1, 0))).Value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Sloped WithSlope(Interval x) => formula.At(new Real<Sloped>(new(x, 1))).Value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Interval At(Interval point) => formula.At(new Real<Bounded>(new(point))).Value.Range;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Asymptote Along(in Asymptote x) => formula.At(new Real<Asymptotic>(new(x))).Value.Form;

    /// <summary>The plain range, narrowed by the mean value theorem.</summary>
    public Interval Over(Interval points, double middle, Interval atMiddle)
    {
        if (points.IsPoint) return atMiddle;
        Sloped enclosure = WithSlope(points);
        if (!enclosure.Slope.IsBounded || !atMiddle.IsBounded) return enclosure.Range;
        return enclosure.Range.Clip(atMiddle + enclosure.Slope * (points - middle));
    }
}
