using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>
/// Checks a recognised quantile Q against the kernel f by intervals: f(Q(u)) Q′(u) must be the mass, and Q must keep its
/// digits. Recognition trusts plain arithmetic on coefficients, which overflows and cancels at extreme scales.
/// </summary>
internal static class ClosedFormCertificate
{
    // The promised error in u, and how far the two sides may lie apart in their logarithms.
    private const double WorstErrorInU = 1e-12, WorstMismatch = 1e-10;

    // Where x itself is the coarser, its enclosure may span this many doubles instead. Each function adds some ten.
    private const int BackwardUlps = 64;

    // Near 0 doubles are sparse or missing, and a draw is returned at the nearest.
    private const double LeastResolved = 1e-290;

    // The two extreme uniforms, and points between them that no join of two pieces falls on.
    private static readonly double[] Uniforms = [Ulp / 2, 1e-9, 1e-4, 0.0414, 0.3141, 0.6931, 0.9586, 1 - 1e-4, 1 - 1e-9, 1 - Ulp / 2];

    public static bool Holds(ClosedForm form, Expr logKernel)
    {
        IntervalEvaluator quantile = new(Tape.Of(form.Quantile)), kernel = new(Tape.Of(logKernel));
        foreach (double u in Uniforms)
        {
            Interval x = quantile.Enclose([u]), slope = quantile.Slope(0);
            double drawn = quantile.Tape.At(u);
            bool isExtreme = Math.Min(u, 1 - u) < WorstErrorInU;
            if (!IsFinite(drawn) || (!x.IsBounded && !isExtreme)) return false;
            if (isExtreme || x.Magnitude < LeastResolved) continue;

            // The steps of the formula must not cost more than the last few bits of x, or else the promised error in u.
            Interval logDensity = kernel.Enclose([x]) - form.LogMass;
            bool isSharp = x.Width <= BackwardUlps * Ulp * x.Magnitude || x.Width * logDensity.Exp().Hi <= WorstErrorInU;
            Interval mismatch = logDensity + slope.Log();
            if (!isSharp || mismatch.Lo > WorstMismatch || mismatch.Hi < -WorstMismatch) return false;
        }
        return HidesNoBranch(form, logKernel, quantile.Tape);
    }

    /// <summary>A branch was not judged within rounding of an end, which matters if there is mass there, as at a pole.</summary>
    private static bool HidesNoBranch(ClosedForm form, Expr logKernel, Tape quantile)
    {
        if (!logKernel.Nodes().Exists(node => node.Op == Op.IfPositive)) return true;
        bool isClearOfLow = quantile.At(Limits.WorstError) > Step(form.Support.Lo, ClosedForm.RootUlps);
        return isClearOfLow && quantile.At(1 - Limits.WorstError) < Step(form.Support.Hi, -ClosedForm.RootUlps);
    }
}
