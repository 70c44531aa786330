using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>
/// The Bessel functions in their primitives. The growth and the power of x stand apart, so that they cancel on paper
/// against the rest of a kernel.
/// </summary>
internal static class BesselFunctions
{
    public static bool IsBessel(this Op op) => op is Op.LogReducedI or Op.LogReducedK or Op.ReducedJ;

    public static bool IsBessel(this Operation operation) =>
        operation is Operation.BesselI or Operation.BesselK or Operation.BesselJ0 or Operation.BesselJ1;

    /// <summary>A negative order that is not whole adds a multiple of K (DLMF 10.27.2).</summary>
    public static Expr I(Expr order, Expr x)
    {
        Expr size = Abs(order);
        Expr logarithm = Abs(x) + Apply(Op.LogReducedI, Abs(x), size) - Apply(Op.LogGamma, size + 1);
        Expr ofSize = Functions.Call(Operation.Pow, x, size)! * Exp(logarithm - Elementary.Ln2 * size);
        if (order.IsWhole || order.IsNonNegative) return ofSize;

        Expr reflected = ofSize + 2 / Math.PI * Apply(Op.Sin, Math.PI * size) * K(size, x);
        return IfPositive(-order, IfPositive(size - Floor(size, 1), reflected, ofSize), ofSize);
    }

    public static Expr K(Expr order, Expr x) => Exp(Apply(Op.LogReducedK, x, Abs(order)) - Abs(order) * Log(x));

    public static Expr J0(Expr x) => Apply(Op.ReducedJ, x, 0);

    public static Expr J1(Expr x) => x / 2 * Apply(Op.ReducedJ, x, 1);
}
