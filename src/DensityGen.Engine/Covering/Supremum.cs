using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>A proven upper bound on a curve, by branch and bound. Values leave out the curve's offset.</summary>
internal sealed class Supremum
{
    private const double Promised = 5e-4;

    private readonly MaxHeap<Cell> open = new();
    private readonly List<Cell> closed = [];

    private Supremum(Curve curve) => Curve = curve;

    public Curve Curve { get; }

    /// <summary>+∞ where no finite bound exists, or none was found.</summary>
    public double Upper { get; private set; } = Infinity;

    /// <summary>A value that the curve certainly reaches, at <see cref="Where"/>.</summary>
    public double Reached { get; private set; } = -Infinity;

    public double Where { get; private set; }

    /// <summary>The cell with the highest bound.</summary>
    public Cell Worst { get; private set; }

    public IEnumerable<Cell> Cells => open.Items.Concat(closed);

    /// <param name="curve">The curve to bound.</param>
    /// <param name="cuts">Points at which cells must end, so that their bounds are of use to a sampler.</param>
    /// <param name="tolerance">The gap between the bound and the witness that is worth a few hundred steps.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static Supremum Of(Curve curve, double[] cuts, double tolerance, CancellationToken cancellation)
    {
        while (true)
        {
            var search = new Supremum(curve);
            if (search.Run(cuts, tolerance, cancellation) is not { } better) return search;
            curve = better;
        }
    }

    private Curve? Run(double[] cuts, double tolerance, CancellationToken cancellation)
    {
        foreach (var (chart, lo, hi) in Curve.Roots())
        {
            double from = lo;
            double[] inside = [.. cuts.Select(x => x - Curve.Anchors[chart]).Where(t => t > lo && t < hi && Curve is ProvenCurve)];
            PatchBetween(chart, inside, 0, inside.Length - 1);
            foreach (double cut in inside.Append(hi))
            {
                if (cut <= from) continue;
                cancellation.ThrowIfCancellationRequested();
                Add(Curve.Bound(chart, from, cut, flat: true));
                from = cut;
            }
        }
        int steps = Limits.Steps(Curve.Size, most: 6_000);
        for (int step = 0; step < steps && open.TopPriority > Reached + (step < 500 ? tolerance : Promised); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cell cell = Worst = open.Pop();
            if (!Curve.CanSplit(cell))
            {
                if (cell.Peak == Infinity) return cell.IsTail || cell.Lo == 0 || cell.Hi == 0 ? null : Curve.AnchoredIn(cell);
                closed.Add(cell);
                continue;
            }
            var (left, right) = Curve.Split(cell, flat: true);

            // Ties are taken last in, first out: an end cell goes last, so an unbounded end is found at once.
            bool leftIsEnd = left.IsTail || (left.Lo == 0 && !right.IsTail);
            Add(leftIsEnd ? right : left);
            Add(leftIsEnd ? left : right);
        }
        Worst = Cells.Aggregate((a, b) => b.Peak > a.Peak ? b : a);
        Upper = Worst.Peak + 8 * Ulp * (IsFinite(Worst.Peak) ? 1 + Math.Abs(Worst.Peak) : 0);
        return null;
    }

    /// <summary>The same cells, with those split that would often make a sampler evaluate a costly curve.</summary>
    public IEnumerable<Cell> CellsForSampling(CancellationToken cancellation)
    {
        var pending = new Queue<Cell>(Cells);
        for (int splits = 0; pending.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            Cell cell = pending.Dequeue();
            if (splits < 200 && Curve.CostIn(cell) > Limits.CostlyExpression && cell.Gap > 1 && cell.Peak > Upper - 14 && Curve.CanSplit(cell))
            {
                splits++;
                Curve.TryPatch(cell.Chart, cell.Lo, cell.Hi);
                var (left, right) = Curve.Split(cell, flat: true);
                pending.Enqueue(left);
                pending.Enqueue(right);
            }
            else
            {
                yield return cell;
            }
        }
    }

    private void PatchBetween(int chart, double[] cuts, int first, int last)
    {
        if (last <= first || Curve.TryPatch(chart, cuts[first], cuts[last]) || last == first + 1) return;
        PatchBetween(chart, cuts, first, (first + last) / 2);
        PatchBetween(chart, cuts, (first + last) / 2, last);
    }

    private void Add(Cell cell)
    {
        open.Push(cell, cell.Peak);
        if (cell.Peak <= Reached) return;
        double t = cell.Inside, value = Curve.At(cell.Chart, t);
        if (!(value > Reached) || value == Infinity) return;
        value = Math.Min(value, cell.Upper) - Curve.Noise(cell.Chart, t);
        if (value > Reached) (Reached, Where) = (value, Curve.Anchors[cell.Chart] + t);
    }
}
