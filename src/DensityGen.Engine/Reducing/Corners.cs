using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Measures an affine form from the corner of the box at which it is 0, as 2 - x - y = (1 - x) + (1 - y). A pole there
/// then lies at anchors.
/// </summary>
internal static class Corners
{
    public static Expr Anchor(Expr e, Interval[] box) => new Rewriter((node, recurse) =>
    {
        if (node.Op == Op.Rounded) return node;
        if (!Line.IsAffine(node) || !node.Couples()) return Algebra.Rebuild(node, recurse);
        return FromCorner(node, box, inward: 1) ?? FromCorner(node, box, inward: -1) ?? node;
    }).Rewrite(e);

    /// <summary>From the corner at which it is least, or greatest; null unless it is exactly 0 there.</summary>
    private static Expr? FromCorner(Expr affine, Interval[] box, int inward)
    {
        var measured = new SumBuilder();
        Dyadic atCorner = Doubles.IsFinite(affine.Value) ? affine.Value : 1;
        foreach (var (variable, weight) in Algebra.Terms(affine))
        {
            Interval side = box[variable.Coordinate];
            double end = inward * weight > 0 ? side.Lo : side.Hi;
            if (!Doubles.IsFinite(weight * (end + variable.Value))) return null;
            atCorner += weight * ((Dyadic)end + variable.Value);
            measured.Add(weight, variable.WithOffset(-end));
        }
        return atCorner.IsZero ? measured.Build() : null;
    }
}
