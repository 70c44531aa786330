using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// One summand of a kernel of several coordinates, in coordinates of its own: exp(Body) on the box, where every
/// condition is positive.
/// </summary>
/// <param name="Body">The log kernel, with the log Jacobian of the map.</param>
/// <param name="Conditions">Outside them the body may be NaN.</param>
/// <param name="Box">The range of each of its own coordinates.</param>
/// <param name="Map">Each of the user's coordinates, from its own.</param>
/// <param name="Fence">The bounds on those that the box has lost. A draw outside them is rejected.</param>
internal sealed record Summand(Expr Body, Expr[] Conditions, Interval[] Box, Expr[] Map, Interval[] Fence)
{
    /// <summary>The axes that are independent standard normals, as bits. The body has no term for them.</summary>
    public int Normals { get; init; }

    /// <summary>The axes that no longer stand for the user's coordinate, as bits.</summary>
    public int Replaced { get; init; }

    /// <summary>Whether it is a ratio of two densities, whose Jacobians cancel.</summary>
    public bool IsRatio { get; init; }

    public bool HasFence => Array.Exists(Fence, IsLimited);

    public bool IsEmpty => Body.IsLogOfZero;

    /// <summary>The axes that the body has yet to account for.</summary>
    public IEnumerable<int> OpenAxes => Enumerable.Range(0, Box.Length).Where(axis => !Axes.Has(Normals, axis));

    /// <summary>The body, and -∞ outside the conditions.</summary>
    public Expr LogKernel =>
        Conditions.Aggregate(Body, (inside, test) => Algebra.IfPositive(test, inside, double.NegativeInfinity));

    public static Summand Of(Expr logKernel, Interval[] box) => new(
        logKernel, [], box, [.. box.Select((_, axis) => Expr.Variable(axis))], [.. box.Select(_ => Interval.All)]);

    public static bool IsLimited(Interval side) => !double.IsInfinity(side.Lo) || !double.IsInfinity(side.Hi);

    /// <summary>Whether an axis has no bounds, or is still the user's, so that the fence can take them.</summary>
    public bool CanLoseBounds(int axis, bool mayFence) =>
        !IsLimited(Box[axis]) || (mayFence && !Axes.Has(Replaced, axis));

    /// <summary>The same, with the bounds of some axes in the fence too.</summary>
    public Summand Fenced(int axes) => this with
    {
        Fence = [.. Fence.Select((side, axis) => Axes.Has(axes & ~Replaced, axis) ? Box[axis] : side)],
    };

    /// <summary>The same after a change of coordinates.</summary>
    /// <param name="rewrite">Takes an expression of the old coordinates to the new.</param>
    /// <param name="axes">Those that change, as bits.</param>
    /// <param name="logJacobian">In the new coordinates.</param>
    public Summand Changed(Rewriter rewrite, int axes, Expr logJacobian) => this with
    {
        Body = rewrite.Rewrite(Body) + (IsRatio ? 0 : logJacobian),
        Conditions = Array.ConvertAll(Conditions, rewrite.Rewrite),
        Map = Array.ConvertAll(Map, rewrite.Rewrite),
        Replaced = Replaced | axes,
    };
}
