using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// What a kernel has beyond the ints, at an end that the user left open and that so stands for infinity.
/// </summary>
/// <param name="logKernel">Of the whole support.</param>
/// <param name="sign">1 for the upper end, -1 for the lower.</param>
/// <param name="cancellation">Ends a search.</param>
internal sealed class OpenEnd(Expr logKernel, double sign, CancellationToken cancellation)
{
    // Out here a kernel that can be integrated at all changes little from one integer to the next, so its sum is its
    // integral.
    private readonly double edge = sign > 0 ? int.MaxValue + 0.5 : int.MinValue - 0.5;

    public double Sign => sign;

    /// <summary>
    /// The log of Σ |k|ⁿ f(k) beyond the ints, which is ∞ where it diverges; and the log of a bound on its error.
    /// </summary>
    /// <param name="order">n.</param>
    /// <param name="logNegligible">A sum below this is only bounded.</param>
    public (double LogSum, double LogError) Sum(int order, double logNegligible)
    {
        Expr weighted = WeightedMass.LogKernel(logKernel, order, 0);
        Cell bound = ProvenCurve.Tail(weighted, edge);
        if (bound.Kind == CellKind.Divergent) return (Infinity, -Infinity);
        if (bound.LogUpperMass < logNegligible) return (-Infinity, bound.LogUpperMass);
        try
        {
            Interval beyond = Interval.Between(edge, sign * Infinity);
            return (WeightedMass.Log(weighted, beyond, cancellation), -Infinity);
        }
        catch (DensityException)
        {
            return (-Infinity, bound.LogUpperMass);
        }
    }

    /// <summary>Whether the kernel is shown to be 0 out there.</summary>
    public bool IsEmpty() => ProvenCurve.Tail(logKernel, edge).Upper == -Infinity;

    /// <exception cref="DensityException">The mass is shown to be infinite.</exception>
    public void RequireFiniteMass()
    {
        if (ProvenCurve.Tail(logKernel, edge).Kind != CellKind.Divergent) return;
        throw new DensityException(
            Ids.BadMass,
            $"The kernel has infinite mass toward {Show.Number(sign * Infinity)}: it does not fall faster than 1/|k|. "
            + "Check its signs and parameters, or set Min and Max.");
    }
}
