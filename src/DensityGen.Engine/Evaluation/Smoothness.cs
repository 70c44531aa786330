using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// Tells whether a cell is narrow enough for quadrature nodes to see every feature. A needle too low to move the
/// enclosure still shows as a wide range in the argument of some inner function.
/// </summary>
internal sealed class Smoothness(IntervalEvaluator evaluator)
{
    private const double Negligible = 45;

    private readonly double[] exponents = ExponentsInKernel(evaluator.Tape.Steps);
    private readonly bool[] smooth = new bool[evaluator.Tape.Size];

    /// <summary>Whether exp(tape) is smooth on the box that the evaluator last enclosed.</summary>
    public bool IsResolved()
    {
        Instruction[] steps = evaluator.Tape.Steps;
        Interval[] v = evaluator.Values;
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction s = ref steps[i];
            smooth[i] = s.Op switch
            {
                Op.Constant or Op.Variable => true,
                Op.Sum or Op.Product => smooth[s.A] && smooth[s.B],
                Op.Divide => smooth[s.A] && smooth[s.B] && IsFarFromZero(v[s.B]),
                Op.IfPositive => v[s.A].Lo > 0 ? smooth[s.B] : v[s.A].Hi <= 0 && smooth[s.C],
                Op.Floor or Op.Rounded => v[i].Lo == v[i].Hi,
                Op.LogAddExp when v[s.B].Hi < v[s.A].Lo - Negligible => smooth[s.A],
                Op.LogAddExp when v[s.A].Hi < v[s.B].Lo - Negligible => smooth[s.B],
                Op.LogAddExp => smooth[s.A] && smooth[s.B] && (v[s.A] - v[s.B]).Width <= 12,

                // A whole power of a smooth factor stays smooth where the factor is 0.
                Op.Log when exponents[i] > 0 && steps[s.A].Op == Op.Abs && exponents[i] % (steps[s.A].K == 0 ? 2 : 1) == 0 => smooth[steps[s.A].A],
                Op.Log when exponents[i] > 0 && Doubles.IsInteger(exponents[i]) => smooth[s.A],
                _ => smooth[s.A] && IsGentle(s, v[s.A]),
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
            Instruction s = steps[i];
            if (s.Op is Op.Sum or Op.Scale) weights[s.A] += s.Op == Op.Sum ? weights[i] : s.K * weights[i];
            if (s.Op is Op.Sum or Op.IfPositive) weights[s.B] += s.Op == Op.Sum ? s.K * weights[i] : weights[i];
            if (s.Op == Op.IfPositive) weights[s.C] += weights[i];
        }
        return weights;
    }

    private static bool IsGentle(in Instruction step, Interval x) => step.Op switch
    {
        Op.Scale => true,
        Op.Power => (Doubles.IsInteger(step.K) && step.K is > 0 and <= 8) || IsFarFromZero(x),
        Op.Abs => x.Lo >= 0 || x.Hi <= 0,
        Op.Exp or Op.Expm1 => x.Width <= 12 || x.Hi < -2 * Negligible,
        Op.Log or Op.LogGamma => IsFarFromZero(x),
        Op.Log1p => IsFarFromZero(1 + x),
        Op.Sin or Op.Cos => x.Width <= 6,
        _ => x.Width <= 2 || IsFarFromZero(x),
    };

    private static bool IsFarFromZero(Interval x) => x.Abs() is var size && size.Lo > 0 && size.Hi <= 4.5 * size.Lo;
}
