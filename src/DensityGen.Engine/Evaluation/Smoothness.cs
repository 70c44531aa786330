using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// Tells whether a cell is narrow enough for quadrature nodes to see every feature. A needle too low to move the
/// enclosure still shows as a wide range in the argument of some inner function.
/// </summary>
/// <param name="evaluator">Encloses the tape.</param>
/// <param name="isLogarithm">Whether the tape is the logarithm of the kernel, and not the kernel.</param>
internal sealed class Smoothness(IntervalEvaluator evaluator, bool isLogarithm = true)
{
    // Guards: a term this far below another, in logarithms, does not reach its last bit.
    private const double Negligible = 45;

    // Guards: how far the argument of an exponential, a wave or any other function may range. Over more, a feature of
    // it could fall between two nodes.
    private const double WidestExponent = 12, WidestWave = 6, WidestOther = 2;

    // Guards, in the same way: the highest power, and the ratio of the ends of an argument that is singular at 0.
    private const double HighestPower = 8, WidestRatio = 4.5;

    private readonly double[] exponents = ExponentsInKernel(evaluator.Tape.Steps);
    private readonly bool[] smooth = new bool[evaluator.Tape.Size];

    /// <summary>Whether the kernel is smooth on the box that the evaluator last enclosed.</summary>
    public bool IsResolved()
    {
        Instruction[] steps = evaluator.Tape.Steps;
        Interval[] values = evaluator.Values;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            smooth[i] = step.Op switch
            {
                Op.Constant or Op.Variable => true,
                Op.Sum or Op.Product => smooth[step.A] && smooth[step.B],
                Op.Divide => smooth[step.A] && smooth[step.B] && IsFarFromZero(values[step.B]),
                Op.IfPositive => values[step.A].Lo > 0 ? smooth[step.B] : values[step.A].Hi <= 0 && smooth[step.C],
                Op.LogAddExp => IsSmoothSum(step, values[step.A], values[step.B]),
                Op.Log when isLogarithm && exponents[i] > 0 && Doubles.IsInteger(exponents[i]) =>
                    IsSmoothPower(step.A, exponents[i]),
                _ when step.Op.IsStepwise() => values[i].IsPoint,
                _ when step.Op.IsBessel() && !(smooth[step.B] && values[step.B].Width <= WidestOther) => false,
                _ => smooth[step.A] && IsGentle(step, values[step.A]),
            };
        }
        return smooth[steps.Length - 1];
    }

    /// <summary>The coefficient with which each step enters the result.</summary>
    private static double[] ExponentsInKernel(Instruction[] steps)
    {
        double[] weights = new double[steps.Length];
        weights[steps.Length - 1] = 1;
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            Instruction step = steps[i];
            switch (step.Op)
            {
                case Op.Sum:
                    weights[step.A] += weights[i];
                    weights[step.B] += step.K * weights[i];
                    break;
                case Op.Scale:
                    weights[step.A] += step.K * weights[i];
                    break;
                case Op.IfPositive:
                    weights[step.B] += weights[i];
                    weights[step.C] += weights[i];
                    break;
            }
        }
        return weights;
    }

    private static bool IsGentle(in Instruction step, Interval x) => step.Op switch
    {
        Op.Scale => true,
        Op.Power => (Doubles.IsInteger(step.K) && step.K is > 0 and <= HighestPower) || IsFarFromZero(x),
        Op.Abs => !x.Surrounds(0),
        Op.Exp or Op.Expm1 => x.Width <= WidestExponent || x.Hi < -2 * Negligible,
        Op.Log or Op.LogGamma or Op.LogReducedK => IsFarFromZero(x),
        Op.Log1p => IsFarFromZero(1 + x),
        Op.Sin or Op.Cos or Op.ReducedJ => x.Width <= WidestWave,
        _ => x.Width <= WidestOther || IsFarFromZero(x),
    };

    private static bool IsFarFromZero(Interval x)
    {
        Interval size = x.Abs();
        return size.Lo > 0 && size.Hi <= WidestRatio * size.Lo;
    }

    private bool IsSmoothSum(in Instruction step, Interval a, Interval b)
    {
        if (b.Hi < a.Lo - Negligible) return smooth[step.A];
        if (a.Hi < b.Lo - Negligible) return smooth[step.B];
        return smooth[step.A] && smooth[step.B] && (a - b).Width <= WidestExponent;
    }

    /// <summary>
    /// A whole power of a smooth factor stays smooth where the factor is 0. An absolute value adds no kink under an
    /// even power, nor where it only sets a sign aside.
    /// </summary>
    private bool IsSmoothPower(int factor, double exponent)
    {
        Instruction step = evaluator.Tape.Steps[factor];
        bool hasNoKink = step.Op == Op.Abs && exponent % (step.K == 0 ? 2 : 1) == 0;
        return smooth[hasNoKink ? step.A : factor];
    }
}
