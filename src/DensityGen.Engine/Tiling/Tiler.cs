using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Reducing;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Covers a log kernel of coupled coordinates with tiles, cutting the one that wastes the most. They cover every double
/// of the box at each step, so where it stops decides speed alone; and it can go on later.
/// </summary>
internal sealed class Tiler
{
    // Guards: the share of the mass that may lie at the ends of the doubles, or where the tape overflows.
    private const double WorstDoubt = Limits.WorstError / 10;

    // Tunes: doubtful mass counts as so much waste, and a tile that a step crosses as wasting at least this share.
    private const double WastePerDoubt = 10 / WorstDoubt, LeastWasteIfCrossed = 0.1;

    // Tunes: it gives up on a tile that accepts this much, and whose doubtful mass is this share of the whole.
    private const double SureAcceptance = 0.01, SureDoubt = 1e-6;

    // Tunes: the masses are summed again after so many cuts, and one more for so many tiles.
    private const int LeastCutsBetweenSums = 4, TilesPerCut = 8;

    // Tunes: it stops at this much waste for each accepted draw, and at so many sides in all, which bounds its memory.
    private const double LeastWaste = 0.04;
    private const int MostSides = 1_000_000;

    // Tunes: what a cut costs for each coordinate, besides its passes over the tape; and what summing one tile costs.
    private const long CostOfCut = 350, CostOfSum = 4;

    private readonly Queue<Side[]> firstBoxes;
    private readonly Effort effort;
    private readonly Roofer roofer;
    private readonly TileProbe probe;
    private readonly Cutter cutter;
    private MaxHeap<Tile> tiles = new();
    private double logAccepted = -Infinity, logDoubtful = Infinity, logWaste = Infinity;

    /// <param name="group">What to cover. The axes that it has replaced are centred on its mode.</param>
    /// <param name="axes">Its coordinates.</param>
    /// <param name="spreads">The scale of the mass in each, or 0.</param>
    /// <param name="effort">Counts the work.</param>
    public Tiler(Summand group, int[] axes, double[] spreads, Effort effort)
    {
        Expr logKernel = new LogDomain().WithStableProducts(group.LogKernel);
        (LogKernel, this.effort) = (logKernel, effort);
        List<Expr> nodes = logKernel.Nodes();
        Dictionary<Expr, int> places = [];
        Tape = Tape.Of(logKernel, places);
        Rulers = Array.ConvertAll(
            axes, axis => new Ruler(axis, group.Box[axis], Tape, spreads[axis], Axes.Has(group.Replaced, axis)));
        var ranges = new TileRanges(Tape, axes, effort);
        var relaxation = new Relaxation(ranges, Ridge.Find(nodes, places, Tape.Size, effort), axes.Length, effort);
        roofer = new(ranges, relaxation, Rulers, effort);
        probe = new(AnchoredTape.Of(logKernel, Rulers), Rulers, effort);
        cutter = new(Rulers, Array.ConvertAll(axes, axis => Knots.Of(nodes, axis, effort)), ranges, roofer, probe);
        IEnumerable<Side[]> boxes = [[]];
        foreach (Ruler ruler in Rulers) boxes = [.. boxes.SelectMany(_ => ruler.Whole, Joined)];
        firstBoxes = new(boxes);

        static Side[] Joined(Side[] sides, Side next) => [.. sides, next];
    }

    public Expr LogKernel { get; }

    public Tape Tape { get; }

    public Ruler[] Rulers { get; }

    public IEnumerable<Tile> Tiles => tiles.Items;

    /// <summary>Of the volume under the tops; -∞ if the kernel is shown to be 0.</summary>
    public double LogMass { get; private set; } = Infinity;

    /// <summary>An estimate; 0 until the tiles can be drawn from.</summary>
    public double Acceptance =>
        IsFinite(LogMass) && !HasDoubt ? Elementary.Exp(logAccepted - LogMass) : 0;

    /// <summary>Whether too much of the mass may lie where the doubles end.</summary>
    public bool HasDoubt => logDoubtful > logAccepted + Elementary.Log(WorstDoubt);

    /// <summary>Whether mass has been seen there, so that more cuts would not help.</summary>
    public bool HasMassAtEnds { get; private set; }

    /// <summary>The tile that is most in the way.</summary>
    public Tile? Worst => tiles.Count > 0 ? tiles.Top : null;

    private bool IsWasteful => logWaste > logAccepted + Elementary.Log(LeastWaste);

    public double Squeeze(Tile tile) => roofer.Squeeze(tile);

    /// <summary>Frees their memory, once they are in a table. Its figures stay.</summary>
    public void DropTiles() => tiles = new();

    /// <summary>Works until little is wasted, the acceptance reaches a goal, or the effort reaches a limit.</summary>
    public void Refine(long limit, double goal)
    {
        // First tiles that fit are no search, so they are made whatever the data cost.
        for (bool fits = true; firstBoxes.Count > 0;)
        {
            if (!fits && effort.Spent > limit) return;
            Side[] sides = firstBoxes.Dequeue();
            Tile? first = roofer.Cover(sides, whole: null);
            if (first is not null) Add(first);
            fits &= first is not { Acceptance: < SureAcceptance };
        }

        Sum();
        bool canCut = true;
        while (canCut && effort.Spent < limit && Acceptance < goal && IsWasteful)
        {
            int cuts = LeastCutsBetweenSums + tiles.Count / TilesPerCut;
            for (; cuts > 0 && canCut && effort.Spent < limit; cuts--) canCut = TryCut();
            Sum();
        }
    }

    private static double LogWaste(Tile tile)
    {
        if (tile.LogMass == Infinity) return Infinity;
        bool isCrossed = tile.HasOpenLookUp || tile.Floor == -Infinity;
        double rejected = Math.Max(1 - tile.Acceptance, isCrossed ? LeastWasteIfCrossed : 0);
        return Math.Max(tile.LogMass + Elementary.Log(rejected), tile.LogDoubtfulMass + Elementary.Log(WastePerDoubt));
    }

    private bool TryCut()
    {
        if (tiles.TopPriority == -Infinity || tiles.Count * Rulers.Length >= MostSides) return false;
        Tile tile = tiles.Top;
        double logDoubtfulShare = tile.LogDoubtfulMass - Math.Max(LogMass, tile.LogMass);
        HasMassAtEnds |= tile.Acceptance > SureAcceptance && logDoubtfulShare > Elementary.Log(SureDoubt);
        effort.Spend(CostOfCut * Rulers.Length);
        if (HasMassAtEnds || cutter.Split(tile) is not { } parts) return false;
        tiles.Pop();
        Array.ForEach(parts, Add);
        return true;
    }

    private void Add(Tile tile)
    {
        probe.Estimate(tile);
        tiles.Push(tile, LogWaste(tile));
    }

    private void Sum()
    {
        LogSum mass = default, accepted = default, doubtful = default, waste = default;
        foreach (Tile tile in tiles.Items)
        {
            mass.Add(tile.LogMass);
            accepted.Add(tile.LogAcceptedMass);
            doubtful.Add(tile.LogDoubtfulMass);
            waste.Add(LogWaste(tile));
        }
        effort.Spend(tiles.Count * CostOfSum);
        (LogMass, logAccepted, logDoubtful, logWaste) = (mass.Value, accepted.Value, doubtful.Value, waste.Value);
    }
}
