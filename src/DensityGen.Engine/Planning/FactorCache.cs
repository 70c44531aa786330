using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Reducing;

namespace DensityGen.Engine.Planning;

/// <summary>Plans each distinct factor once, however many summands and drafts have it.</summary>
internal sealed class FactorCache(Effort effort)
{
    // Tunes: the effort that a density of one variable is taken to cost, and one that is refused.
    private const long CostOfLine = 400_000, CostOfRefusedLine = 10_000_000;

    // Tunes: the most effort of a search for a mode.
    private const long ModeAllowance = 50_000_000;

    private readonly Dictionary<(Expr, string), (LineFactor? Line, DensityException? Refusal)> lines = [];
    private readonly Dictionary<(Expr, string, bool), TiledFactor> tilings = [];

    /// <exception cref="DensityException">It has no mass, or no envelope.</exception>
    public LineFactor Line(Summand group, int axis)
    {
        Expr logKernel = Rewriter.MoveTo(group.LogKernel, axis: 0);
        var key = (logKernel, Name(group.Box[axis]));
        if (!lines.TryGetValue(key, out var known)) lines[key] = known = PlanLine(logKernel, group.Box[axis]);
        return known.Line ?? throw known.Refusal!;
    }

    /// <summary>Where no mode is found, the whitened tiles are the plain ones.</summary>
    public TiledFactor Tiling(Summand group, int[] axes, bool whitens)
    {
        string box = string.Concat(axes.Select(axis => Show.Count(axis) + Name(group.Box[axis])));
        var key = (group.LogKernel, box, whitens);
        if (tilings.TryGetValue(key, out TiledFactor? known)) return known;
        if (!whitens) return tilings[key] = new(group, axes, new double[group.Box.Length], effort);
        long limit = Math.Min(effort.Spent + ModeAllowance, effort.Limit);
        return tilings[key] = Whitening.Of(group, axes, effort, limit) is { } white
            ? new(white.Summand, axes, white.Spreads, effort)
            : Tiling(group, axes, whitens: false);
    }

    private static string Name(Interval side) => $"[{Show.Exact(side.Lo)} {Show.Exact(side.Hi)}]";

    private (LineFactor?, DensityException?) PlanLine(Expr logKernel, Interval support)
    {
        try
        {
            effort.Spend(CostOfLine);
            return (new(logKernel, support, effort.Cancellation), null);
        }
        catch (DensityException refusal)
        {
            if (refusal.BlamesMethod) effort.Spend(CostOfRefusedLine);
            return (null, refusal);
        }
    }
}
