using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// The integral of |x - centre|ᵏ × a kernel, as the mass of a kernel of its own. So a tail's series decides whether it
/// diverges.
/// </summary>
internal static class WeightedMass
{
    private const string HardTail = "it lies in a tail that is too heavy or too irregular to integrate";

    public static Expr LogKernel(Expr logKernel, int order, double centre) =>
        logKernel + order * Algebra.Log(Algebra.Abs(Expr.X - centre));

    /// <summary>The log of a curve's mass: ∞ where it is shown to diverge, and -∞ where there is none.</summary>
    /// <exception cref="DensityException">It could not be found to within the tolerance.</exception>
    public static double Log(Func<Curve> curve, double tolerance, CancellationToken cancellation) =>
        Log(() => Quadrature.Of(Cover.Of(curve(), cancellation), cancellation).Accurate(tolerance).LogMass);

    /// <summary>The same for any integration that refuses a mass of 0 or ∞.</summary>
    public static double Log(Func<double> integrate)
    {
        try
        {
            return integrate();
        }
        catch (DensityException refusal) when (!double.IsNaN(refusal.Mass))
        {
            return Elementary.Log(refusal.Mass);
        }
    }

    /// <summary>The same for a log kernel that was read, to the promised accuracy.</summary>
    public static double Log(Expr logKernel, Interval part, CancellationToken cancellation) =>
        Log(() => ProvenCurve.Of(logKernel, part.Lo, part.Hi), Limits.WorstError, cancellation);

    /// <summary>
    /// The mean and variance from E |X - centre|ᵏ on each side of a centre that lies within the mass.
    /// </summary>
    /// <param name="centre">The median, or a point near it.</param>
    /// <param name="mean">The mean, if it is known.</param>
    /// <param name="moment">Takes the order, and whether the side is the upper one.</param>
    public static (double Mean, double Variance) Moments(double centre, double? mean, Func<int, bool, double> moment)
    {
        double shift = mean is { } known ? known - centre : FirstMoment(moment);
        if (!IsFinite(shift)) return (shift, Math.Abs(shift));
        double second = SecondMoment(moment);
        return (centre + shift, second == Infinity ? second : second - shift * shift);
    }

    /// <summary>
    /// The variance from a pair of moments. NaN beside a finite mean says that it could not be found.
    /// </summary>
    public static double CheckedVariance(this (double Mean, double Variance) moments) =>
        IsFinite(moments.Mean) && double.IsNaN(moments.Variance)
            ? throw DensityException.Inaccurate("The variance", HardTail)
            : moments.Variance;

    private static double FirstMoment(Func<int, bool, double> moment)
    {
        try
        {
            return moment(1, true) - moment(1, false);
        }
        catch (DensityException)
        {
            throw DensityException.Inaccurate("The mean", HardTail);
        }
    }

    /// <summary>NaN where it is refused, so that the mean still stands.</summary>
    private static double SecondMoment(Func<int, bool, double> moment)
    {
        try
        {
            double upper = moment(2, true);
            return upper == Infinity ? upper : upper + moment(2, false);
        }
        catch (DensityException)
        {
            return double.NaN;
        }
    }
}
