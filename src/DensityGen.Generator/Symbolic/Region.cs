using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Generator.Symbolic;

/// <summary>A support whose ends may move with the parameters.</summary>
/// <param name="outer">The constant ends.</param>
/// <param name="isDiscrete">Whether only the integers count.</param>
/// <param name="lowers">The lower ends that move.</param>
/// <param name="uppers">The upper ends that move.</param>
internal sealed class Region(Interval outer, bool isDiscrete, Expr[] lowers, Expr[] uppers)
{
    private readonly Dictionary<Expr, Interval> ranges = [];

    public Region(Interval outer, bool isDiscrete = false) : this(outer, isDiscrete, [], [])
    {
    }

    public Interval Outer => outer;

    public bool IsDiscrete => isDiscrete;

    public bool Moves => lowers.Length + uppers.Length > 0;

    /// <summary>Each lower end, the moving ones first.</summary>
    public Expr[] Lowers => Doubles.IsFinite(outer.Lo) || lowers.Length == 0 ? [.. lowers, outer.Lo] : lowers;

    public Expr[] Uppers => Doubles.IsFinite(outer.Hi) || uppers.Length == 0 ? [.. uppers, outer.Hi] : uppers;

    public Expr Min => Lowers.Aggregate((a, b) => new Expr(Op.IfPositive, [a - b, a, b], [], (int)Choice.Larger));

    public Expr Max => Uppers.Aggregate((a, b) => new Expr(Op.IfPositive, [a - b, b, a], [], (int)Choice.Smaller));

    public Region Above(Expr end) => end.IsConstant && end.Value < outer.Hi
        ? new(new(Math.Max(outer.Lo, end.Value), outer.Hi), isDiscrete, lowers, uppers)
        : new(outer, isDiscrete, [.. lowers.Union([end])], uppers);

    public Region Below(Expr end) => end.IsConstant && end.Value > outer.Lo
        ? new(new(outer.Lo, Math.Min(outer.Hi, end.Value)), isDiscrete, lowers, uppers)
        : new(outer, isDiscrete, lowers, [.. uppers.Union([end])]);

    /// <summary>Encloses an expression between the constant ends, whatever its parameters.</summary>
    public Interval RangeOf(Expr e)
    {
        if (ranges.TryGetValue(e, out Interval known)) return known;
        Evaluated<Interval> found = Evaluated.Over(e, outer, Interval.All);
        foreach (Expr node in e.Nodes()) ranges[node] = found[node];
        return ranges[e];
    }

    /// <summary>
    /// 1 for a root that no point lies below, -1 for one that none lies above, and 0 if that is not plain.
    /// </summary>
    public int SideOf(Expr root)
    {
        if (Lowers.Contains(root) || (root.IsConstant && root.Value <= outer.Lo)) return 1;
        return Uppers.Contains(root) || (root.IsConstant && root.Value >= outer.Hi) ? -1 : 0;
    }

    /// <summary>Resolves each condition and absolute value that has one outcome here.</summary>
    public Expr Simplify(Expr e)
    {
        RangeOf(e);
        return new Rewriter((node, recurse) => node.Op switch
        {
            _ when node.IsFixed() => node,
            Op.IfPositive when IsPositive(node.Args[0]) => recurse(node.Args[1]),
            Op.IfPositive when SignOf(node.Args[0]) < 0 => recurse(node.Args[2]),
            Op.Abs when SignOf(node.Args[0]) is not 0 and var sign => sign * recurse(node.Args[0]),
            _ => Algebra.Rebuild(node, recurse),
        }).Rewrite(e);
    }

    /// <summary>A line may be 0 at an end of a real support, which has no mass.</summary>
    private bool IsPositive(Expr e) => (RangeOf(e).Lo > 0 && !e.CanBeNaN)
        || (!isDiscrete && SignOf(e) > 0 && Line.Of(e) is { Slope.IsConstant: true });

    /// <summary>1 where it is never negative, -1 where it is never positive, and else 0.</summary>
    private int SignOf(Expr e)
    {
        if (e.CanBeNaN) return 0;
        if (RangeOf(e) is { Hi: <= 0 }) return -1;
        if (RangeOf(e) is { Lo: >= 0 }) return 1;
        return Line.Of(e) is { Slope.IsConstant: true } line ? Math.Sign(line.Slope.Value) * SideOf(line.Root) : 0;
    }
}
