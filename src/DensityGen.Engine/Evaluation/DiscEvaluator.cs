using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>Bounds how far a tape moves on a disc of the complex plane, which limits the error of a polynomial through its values.</summary>
internal static class DiscEvaluator
{
    /// <summary>The most that |f(z) - f(centre)| reaches for |z - centre| ≤ radius. NaN or infinite unless f is shown to be analytic there.</summary>
    public static double Swing(Tape tape, double centre, double radius)
    {
        double[] centres = new double[tape.Size], radii = new double[tape.Size];
        PointEvaluator.Run(tape, [centre], centres);
        for (int i = 0; i < radii.Length; i++)
        {
            Instruction step = tape.Steps[i];
            double swing = step.Op switch { Op.Constant => 0, Op.Variable => radius, _ => SwingOf(step, centres[i], centres, radii) };

            // Far above the rounding of any step, in its centre or its radius.
            radii[i] = swing * (1 + 1e-6) + 1e-12 * Math.Abs(centres[i]) + 1e-300;
        }
        return 2 * radii[tape.Size - 1];
    }

    private static double SwingOf(in Instruction s, double value, double[] centres, double[] radii)
    {
        double a = centres[s.A], b = centres[s.B], r = radii[s.A], rb = radii[s.B];
        return s.Op switch
        {
            Op.Sum => r + Math.Abs(s.K) * (rb + 1e-15 * Math.Abs(b)),
            Op.Scale => Math.Abs(s.K) * r,
            Op.Product => Math.Abs(a) * rb + Math.Abs(b) * r + r * rb,
            Op.Divide => rb < 0.99 * Math.Abs(b) ? (r + Math.Abs(value) * rb) / (Math.Abs(b) - rb) : Infinity,
            Op.Power when s.K == 2 => r * (2 * Math.Abs(a) + r),
            Op.Power when s.K > 0 && IsInteger(s.K) => s.K * r * Elementary.Power(Math.Abs(a) + r, s.K - 1),
            Op.Power => Math.Abs(value) * Elementary.Expm1(Math.Abs(s.K) * OfLog(r / Math.Abs(a))),
            Op.IfPositive => r < Math.Abs(a) ? radii[a > 0 ? s.B : s.C] : Infinity,
            Op.Abs => r < Math.Abs(a) ? r : Infinity,
            Op.Exp or Op.Expm1 => Elementary.Exp(a + r) * -Elementary.Expm1(-r),
            Op.Log => OfLog(r / a),
            Op.Log1p => OfLog(r / (1 + a)),
            Op.LogAddExp => OfLog(Elementary.Exp(a - value + r) * -Elementary.Expm1(-r) + Elementary.Exp(b - value + rb) * -Elementary.Expm1(-rb)) + 1e-15,
            Op.Sin or Op.Cos => Elementary.Expm1(r) + 1e-14,
            Op.Atan => r < 0.99 * Math.Sqrt(1 + a * a) ? r / Elementary.Power(Math.Sqrt(1 + a * a) - r, 2) : Infinity,
            Op.Erf => ErrorFunction.TwoOverRootPi * r * Elementary.Exp(r * r),
            Op.LogErfc => OfLog(((Interval)a).Hazard().Hi * r * Elementary.Exp(r * (2 * Math.Abs(a) + r))),
            Op.LogGamma => r < 0.99 * a ? r * (((Interval)a).Digamma().Magnitude + r * (1 + a - r) / ((a - r) * (a - r))) : Infinity,
            _ => Infinity,
        };
    }

    /// <summary>The most that |log(1 + z)| reaches for |z| ≤ share.</summary>
    private static double OfLog(double share) => share is >= 0 and < 0.99 ? -Elementary.Log1p(-share) : Infinity;
}
