using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Reducing;
using DensityGen.Engine.Tables;
using DensityGen.Engine.Tiling;

namespace DensityGen.Engine.Planning;

/// <summary>A group of coupled coordinates, under tiles.</summary>
internal sealed class TiledFactor
{
    private readonly Effort effort;
    private readonly double offset;
    private TileTable? table;
    private long spent;

    /// <param name="group">The group's terms and conditions. Its map leads to the coordinates that it came in.</param>
    /// <param name="axes">The group.</param>
    /// <param name="spreads">The scale of the mass in each coordinate, or 0.</param>
    /// <param name="effort">Counts the work.</param>
    public TiledFactor(Summand group, int[] axes, double[] spreads, Effort effort)
    {
        this.effort = effort;
        Frame = Axes.Substitution([.. group.Map.Select((x, axis) => axes.Contains(axis) ? x : null)]);
        offset = Algebra.FiniteConstantTerm(group.Body);
        Tiler = new(group with { Body = group.Body - offset }, axes, spreads, effort);
    }

    public Tiler Tiler { get; }

    /// <summary>Of the volume under its tops. The tiles leave out the constant term, which would cost digits.</summary>
    public double LogMass => offset + Tiler.LogMass;

    /// <summary>Takes an expression to the coordinates of the tiles.</summary>
    public Rewriter Frame { get; }

    public TileTable Table => table ??= new(Tiler);

    /// <summary>Works until it has had so much effort in all, short of a goal and of a limit on all effort.</summary>
    public void Refine(long allowance, double goal, long limit)
    {
        if (spent >= allowance) return;
        long before = effort.Spent;
        Tiler.Refine(Math.Min(before + allowance - spent, limit), goal);
        (spent, table) = (spent + effort.Spent - before, null);
    }
}
