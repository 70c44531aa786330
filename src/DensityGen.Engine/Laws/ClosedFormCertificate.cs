using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>
/// Checks a recognised quantile Q against the kernel f by intervals: f(Q(u)) Q′(u) must be the mass, and Q must keep
/// its digits. Recognition trusts plain arithmetic on coefficients, which overflows and cancels at extreme scales.
/// </summary>
internal static class ClosedFormCertificate
{
    // Guards: the promised error in u, and how far the two sides may lie apart in their logarithms.
    private const double WorstErrorInU = 1e-12, WorstMismatch = 1e-10;

    // Guards: where x itself is the coarser, its enclosure may span this many doubles instead. Each function adds some
    // ten.
    private const int BackwardUlps = 64;

    // Guards: the two extreme uniforms, and points between them that no join of two pieces falls on.
    private static readonly double[] Uniforms =
        [Ulp / 2, 1e-9, 1e-4, 0.0414, 0.3141, 0.6931, 0.9586, 1 - 1e-4, 1 - 1e-9, 1 - Ulp / 2];

    public static bool Holds(ClosedForm form, Expr logKernel)
    {
        var quantile = IntervalEvaluator.Of(form.Quantile);
        var kernel = IntervalEvaluator.Of(logKernel);
        return Uniforms.All(u => HoldsAt(u, quantile, kernel, form.LogMass))
            && HidesNoBranch(form, logKernel, quantile.Tape);
    }

    private static bool HoldsAt(double u, IntervalEvaluator quantile, IntervalEvaluator kernel, double logMass)
    {
        if (!IsFinite(quantile.Tape.At(u))) return false;
        if (Math.Min(u, 1 - u) < WorstErrorInU) return true;
        Interval x = quantile.Enclose([u]);
        if (!x.IsBounded) return false;

        // Near 0 doubles are sparse or missing, and a draw is returned at the nearest.
        if (x.Magnitude < LeastOrdinary) return true;

        // The steps of the formula must not cost more than the last few bits of x, or else the promised error in u.
        Interval logDensity = kernel.Enclose([x]) - logMass;
        bool isSharp = x.Width <= BackwardUlps * Ulp * x.Magnitude || x.Width * logDensity.Exp().Hi <= WorstErrorInU;
        Interval mismatch = logDensity + quantile.Slope(0).Log();
        return isSharp && mismatch.Lo <= WorstMismatch && mismatch.Hi >= -WorstMismatch;
    }

    /// <summary>
    /// A branch was not judged within rounding of an end, which matters if there is mass there, as at a pole.
    /// </summary>
    private static bool HidesNoBranch(ClosedForm form, Expr logKernel, Tape quantile)
    {
        if (!logKernel.Nodes().Exists(node => node.Op == Op.IfPositive)) return true;
        Interval judged = form.Support.Widened(-ClosedForm.RootUlps);
        return quantile.At(Limits.WorstError) > judged.Lo && quantile.At(1 - Limits.WorstError) < judged.Hi;
    }
}
