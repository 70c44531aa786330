using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>A step of one argument, as a function: its values, its slopes and which way it bends.</summary>
/// <param name="Op">The operation.</param>
/// <param name="K">The exponent of a power, or the order of a Bessel function.</param>
internal readonly record struct Bend(Op Op, double K)
{
    /// <summary>Where it is a number.</summary>
    public Interval Domain => new(Expressions.Domain.LeastArgument(Op, K), Infinity);

    public static Bend Of(in Instruction step, Interval[] values) =>
        new(step.Op, step.Op.IsBessel() ? values[step.B].Lo : step.K);

    public Interval Value(Interval x) =>
        Op == Op.Power ? x.Power(K) : Op.IsBessel() ? BesselRules.Value(Op, x, K) : IntervalRules.Value(Op, x);

    public Interval Slope(Interval x, Interval value) => Op switch
    {
        Op.Power => IntervalRules.PowerDerivative(x, value, K),
        Op.Exp => value,
        _ => Op.IsBessel() ? BesselRules.Derivative(Op, x, K) : IntervalRules.Derivative(Op, x),
    };

    /// <summary>1 if it is convex on x, -1 if concave, else 0, for an x in its domain.</summary>
    public int Sign(Interval x, Interval value) => Op switch
    {
        Op.Abs or Op.Exp or Op.Expm1 or Op.LogGamma => 1,
        Op.Log or Op.Log1p or Op.LogErfc => -1,
        Op.Atan or Op.Erf => -SideOfZero(x),
        Op.Sin or Op.Cos => -SideOfZero(value),
        Op.Power when !IsInteger(K) => K is > 0 and < 1 ? -1 : 1,
        Op.Power when Signs.IsOdd(K) => SideOfZero(x),
        Op.Power => K > 0 || SideOfZero(x) != 0 ? 1 : 0,
        _ => 0,
    };

    private static int SideOfZero(Interval x) => x.Lo >= 0 ? 1 : x.Hi <= 0 ? -1 : 0;
}
