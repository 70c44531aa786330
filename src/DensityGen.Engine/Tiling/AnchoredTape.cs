using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Reducing;

namespace DensityGen.Engine.Tiling;

/// <summary>Tapes that take a tile's point: t for each axis, and after those the origin of each.</summary>
internal static class AnchoredTape
{
    public const int PointLength = 2 * Axes.Most;

    public static int OriginOf(int axis) => Axes.Most + axis;

    /// <summary>Puts (origin + offset) + t for each variable of some axes, given as bits.</summary>
    public static Expr Anchored(this Expr e, int axes) => new Rewriter((node, recurse) =>
    {
        if ((node.Coordinates & axes) == 0) return node;
        if (node.Op == Op.Variable)
        {
            Expr shift = Expr.Variable(OriginOf(node.Coordinate), node.Value);
            return new(Op.Sum, [shift, Expr.Variable(node.Coordinate)], [1, 1]);
        }

        // No algebra: it would merge the two, and move the rounding that the tiles were cut by.
        Expr[] arguments = Array.ConvertAll(node.Args, argument => recurse(argument));
        return new(node.Op, arguments, node.Weights, node.Value, table: node.Table);
    }).Rewrite(e);

    public static Tape Of(Expr e, IEnumerable<Ruler> rulers) => Tape.Of(e.Anchored(WithOrigins(rulers)));

    public static int WithOrigins(IEnumerable<Ruler> rulers) =>
        rulers.Sum(ruler => ruler.HasOrigins ? 1 << ruler.Axis : 0);
}
