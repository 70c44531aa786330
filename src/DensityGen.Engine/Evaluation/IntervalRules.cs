using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>The range and the derivative of each instruction, from those of its arguments.</summary>
internal static class IntervalRules
{
    /// <summary>The last side of the box stands for every parameter.</summary>
    public static Interval Value(
        in Instruction step, Interval[] values, ReadOnlySpan<Interval> box, NumberTable[] tables) => step.Op switch
        {
            Op.Constant => step.K,
            Op.Variable => box[step.A] + step.K,
            Op.Sum => values[step.A] + step.K * values[step.B],
            Op.Scale => step.K * values[step.A],
            Op.Product => values[step.A] * values[step.B],
            Op.Divide => values[step.A] / values[step.B],
            Op.Power => values[step.A].Power(step.K),
            Op.IfPositive when values[step.A].Lo > 0 => values[step.B],
            Op.IfPositive when values[step.A].Hi <= 0 => values[step.C],
            Op.IfPositive => Undecided((Choice)step.K, values[step.B], values[step.C]),
            Op.Floor => values[step.A].FloorOfQuotient(values[step.B]),
            Op.Rounded => ((Rounded)step.K).Over(values[step.A], values[step.B], values[step.C]),
            Op.LogAddExp => values[step.A].LogAddExp(values[step.B]),
            Op.Element => tables[(int)step.K].Over(values[step.A], values[step.B]),
            Op.Rank => tables[(int)step.K].Rank(values[step.A]),
            Op.Parameter => box[box.Length - 1],
            Op.Loop => IntervalFunctions.NonNegative * values[step.A],
            Op.Fold => Interval.All,
            _ when step.Op.IsBessel() => BesselRules.Value(step.Op, values[step.A], values[step.B]),
            _ => Value(step.Op, values[step.A]),
        };

    /// <summary>
    /// Unbounded where there may be a jump. A maximum or a minimum has none, and slopes as one of its sides.
    /// </summary>
    public static Interval Slope(
        in Instruction step, Interval value, Interval[] values, Interval[] slopes, int coordinate) => step.Op switch
        {
            Op.Constant => 0,
            Op.Variable => step.A == coordinate ? 1 : 0,
            Op.Sum => slopes[step.A] + step.K * slopes[step.B],
            Op.Scale => step.K * slopes[step.A],
            Op.Product => slopes[step.A] * values[step.B] + values[step.A] * slopes[step.B],
            Op.Divide when values[step.B].Contains(0) => Interval.All,
            Op.Divide => (slopes[step.A] - value * slopes[step.B]) / values[step.B],
            Op.Power => PowerDerivative(values[step.A], value, step.K) * slopes[step.A],
            Op.IfPositive when values[step.A].Lo > 0 => slopes[step.B],
            Op.IfPositive when values[step.A].Hi <= 0 => slopes[step.C],
            Op.IfPositive => (Choice)step.K == Choice.Either ? Interval.All : slopes[step.B].Hull(slopes[step.C]),
            Op.LogAddExp => Blend(values[step.A], values[step.B], slopes[step.A], slopes[step.B]),
            Op.Exp => value * slopes[step.A],
            _ when step.Op.IsStepwise() => value.IsPoint ? 0 : Interval.All,
            _ when step.Op.IsBessel() => slopes[step.B].IsZero
                ? BesselRules.Derivative(step.Op, values[step.A], values[step.B]) * slopes[step.A]
                : Interval.All,
            _ => Derivative(step.Op, values[step.A]) * slopes[step.A],
        };

    /// <summary>Of a function of one argument.</summary>
    public static Interval Value(Op op, Interval x) => op switch
    {
        Op.Abs => x.Abs(),
        Op.Exp => x.Exp(),
        Op.Expm1 => x.Expm1(),
        Op.Log => x.Log(),
        Op.Log1p => x.Log1p(),
        Op.Sin => x.Sin(),
        Op.Cos => x.Cos(),
        Op.Atan => x.Atan(),
        Op.Erf => x.Erf(),
        Op.LogErfc => x.LogErfc(),
        Op.LogGamma => x.LogGamma(),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static Interval Derivative(Op op, Interval x) => op switch
    {
        Op.Abs => x.Lo >= 0 ? 1 : x.Hi <= 0 ? -1 : Interval.PlusOrMinus(1),
        Op.Exp or Op.Expm1 => x.Exp(),
        Op.Log => x.Lo > 0 ? x.Reciprocal() : Interval.All,
        Op.Log1p => x.Lo > -1 ? (1 + x).Reciprocal() : Interval.All,
        Op.Sin => x.Cos(),
        Op.Cos => -x.Sin(),
        Op.Atan => (1 + x.Power(2)).Reciprocal(),
        Op.Erf => Interval.Around(ErrorFunction.TwoOverRootPi) * (-x.Power(2)).Exp(),
        Op.LogErfc => -x.Hazard(),
        Op.LogGamma => x.Lo > 0 ? x.Digamma() : Interval.All,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static Interval Undecided(Choice choice, Interval a, Interval b) => choice switch
    {
        Choice.Larger => new(Math.Max(a.Lo, b.Lo), Math.Max(a.Hi, b.Hi)),
        Choice.Smaller => new(Math.Min(a.Lo, b.Lo), Math.Min(a.Hi, b.Hi)),
        _ => a.Hull(b),
    };

    public static Interval PowerDerivative(Interval x, Interval power, double p)
    {
        if (IsInteger(p) && p > 0) return p * x.Power(p - 1);
        bool isSmooth = x.Lo > 0 || (x.Hi < 0 && IsInteger(p));
        return isSmooth ? p * (power / x) : Interval.All;
    }

    /// <summary>The derivative of log(eᵃ + eᵇ): a weighted mean of the two derivatives.</summary>
    public static Interval Blend(Interval a, Interval b, Interval slopeA, Interval slopeB)
    {
        if (a.Hi == -Infinity) return slopeB;
        if (b.Hi == -Infinity) return slopeA;
        if (a.Hi < b.Hi) return Blend(b, a, slopeB, slopeA);
        Interval weight = (1 + (a - b).Exp()).Reciprocal();
        return (slopeA + weight * (slopeB - slopeA)).Clip(slopeA.Hull(slopeB));
    }
}
