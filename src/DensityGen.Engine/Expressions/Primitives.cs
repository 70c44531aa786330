using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>
/// What each primitive function gives at a point. Constants are folded, and tapes run, by this one definition.
/// </summary>
internal static class Primitives
{
    public static double At(Op op, double x, double second = 0) => op switch
    {
        Op.Floor => Math.Floor(x / second),
        Op.LogAddExp => Elementary.LogAddExp(x, second),
        Op.Abs => Math.Abs(x),
        Op.Exp => Elementary.Exp(x),
        Op.Expm1 => Elementary.Expm1(x),
        Op.Log => Elementary.Log(x),
        Op.Log1p => Elementary.Log1p(x),
        Op.Sin => Trigonometry.Sin(x),
        Op.Cos => Trigonometry.Cos(x),
        Op.Atan => Trigonometry.Atan(x),
        Op.Erf => ErrorFunction.Erf(x),
        Op.LogErfc => ErrorFunction.LogErfc(x),
        Op.LogGamma => GammaFunction.Log(x),
        Op.LogReducedI => ModifiedBessel.LogReducedI(x, second),
        Op.LogReducedK => ModifiedBessel.LogReducedK(x, second),
        Op.ReducedJ => OrdinaryBessel.Reduced(x, (int)second),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
