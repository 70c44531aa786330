using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>Cells that bound a log kernel on its whole support, tightly wherever it has mass.</summary>
internal sealed class Cover
{
    // A thousandth of the mass may stay undecided, and a typical cell ends with a few millionths.
    private const double LogTolerance = -6.9, LogCellSlack = -12.4;

    // A cell is tried at this share of its width, since zeros and poles lie at round numbers.
    private const double OffRoundNumbers = 0.4142;
    private const int NoiseSamples = 12;

    private readonly MaxHeap<Weighed> open = new();
    private readonly List<Weighed> closed = [];

    private Cover(Curve curve) => Curve = curve;

    public Curve Curve { get; }

    public Outline Outline { get; private set; } = null!;

    /// <summary>The log of the area under the upper bounds, without the curve's offset.</summary>
    public double LogUpperMass { get; private set; } = Infinity;

    public double LogLowerMass { get; private set; }

    private IEnumerable<Weighed> All => open.Items.Concat(closed);

    public static Cover Of(Curve curve, CancellationToken cancellation)
    {
        long anchoring = 0;
        while (true)
        {
            var cover = new Cover(curve);
            anchoring += (long)curve.Anchors.Length * Math.Min(curve.Size, Limits.LargeExpression);
            if (cover.Refine(mayAnchor: anchoring < Limits.AnchoringWork, cancellation) is not { } better) return cover;
            curve = better;
        }
    }

    /// <summary>Splits the cell with the most undecided area until little is left. Returns a curve to start again on, if one would do better.</summary>
    private Curve? Refine(bool mayAnchor, CancellationToken cancellation)
    {
        foreach (var (chart, lo, hi) in Curve.Roots()) Add(Curve.Bound(chart, lo, hi));

        int steps = Limits.Steps(Curve.Size, Limits.Cells - open.Count), nextCheck = 0;
        for (int step = 0; step < steps && open.TopPriority > -Infinity; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step >= nextCheck && open.TopPriority < Infinity)
            {
                double excess = Tally() - LogLowerMass - LogTolerance;
                if (excess <= 0) break;

                // The undecided area falls with about the square of the number of cells.
                nextCheck = step + 4 + (int)(open.Count * (excess < 2.5 ? 0.03 + 0.4 * excess : 1));
            }
            Weighed worst = open.Pop();
            if (Curve.CanSplit(worst.Cell))
            {
                step += Split(worst) - 2;
            }
            else if (worst.LogSlack == Infinity)
            {
                return (mayAnchor ? Curve.AnchoredIn(worst.Cell) : null) ?? throw Unresolved(worst, "no finite bound on it was found");
            }
            else
            {
                closed.Add(worst);
            }
        }
        return Conclude();
    }

    /// <summary>Returns the number of parts.</summary>
    private int Split(Weighed worst)
    {
        Cell cell = worst.Cell;
        Curve.TryPatch(cell.Chart, cell.Lo, cell.Hi);

        // Between sloped lines the undecided area falls with the cube of the width, which tells how many parts will do.
        bool isSmooth = Curve is ProvenCurve && cell is { Kind: CellKind.Linear, Slope: not 0, Gap: < 0.5 } && cell.Hi - cell.Lo > 1e-9 * Math.Max(-cell.Lo, cell.Hi) + 1e-290;
        double wanted = Elementary.Exp((worst.LogSlack - LogUpperMass - LogCellSlack) / 3), from = cell.Lo;
        int parts = isSmooth && wanted > 2 && Curve.CostIn(cell) <= Limits.CostlyExpression ? (int)Math.Min(wanted, 6) : 2;
        for (int part = 1; part <= parts; part++)
        {
            double to = part == parts ? cell.Hi : parts == 2 ? cell.SplitPoint : cell.Lo + (cell.Hi - cell.Lo) / parts * part;
            Add(Curve.Bound(cell.Chart, from, to));
            from = to;
        }
        return parts;
    }

    private ProvenCurve? Conclude()
    {
        Tally();
        if (LogUpperMass == -Infinity) throw DensityException.ZeroMass(Show.Range(Curve.Min, Curve.Max));
        Weighed heaviest = All.Aggregate((a, b) => b.LogUpper > a.LogUpper ? b : a);
        if (LogUpperMass < Infinity && Curve is ProvenCurve proven)
        {
            double noise = proven.Noise(heaviest.Cell.Chart, heaviest.Cell.Inside);
            if (noise > (Curve.Size > Limits.LargeExpression ? 1e-5 : 1e-9) && proven.RebasedIn(heaviest.Cell) is { } rebased) return rebased;
            if (noise > Limits.WorstBoundedNoise(Curve.Size)) throw DensityException.Swamped(Curve.Describe(heaviest.Cell));
        }
        if (!(LogUpperMass <= LogLowerMass + 3)) throw Unresolved(heaviest, $"its bounds stay far apart after {Show.Count(open.Count)} cells");

        if (Curve is ProvenCurve bounded && NoisiestCell(bounded) is { } noisy) return bounded.RebasedIn(noisy) ?? throw DensityException.Swamped(Curve.Describe(noisy));

        // Sampling may evaluate the kernel in a cell that cannot be split, but not where no double lies.
        foreach (Weighed stuck in closed.Where(c => Curve is ProvenCurve && c.Cell.Kind == CellKind.Power && c.LogUpper + Elementary.Log(c.Cell.Gap) > LogLowerMass - 20))
        {
            if (stuck.LogUpper > LogLowerMass - 36) throw Unresolved(stuck, "it reaches beyond the range of a double");
        }
        Outline = Curve.Trace(All.Select(weighed => weighed.Cell));
        return null;
    }

    /// <summary>
    /// A draw between the bounds of a cell trusts the kernel's computed value. This tries cells at even steps of that area,
    /// and returns the worst of them if rounding leaves too much of it open.
    /// </summary>
    private Cell? NoisiestCell(ProvenCurve curve)
    {
        Weighed[] cells = [.. All.Where(weighed => weighed.LogUpper > -Infinity)];
        double[] undecided = Array.ConvertAll(cells, weighed => Elementary.Exp(new Interval(weighed.LogLower, weighed.LogUpper).LogSpread() - LogLowerMass));
        double stride = undecided.Sum() / NoiseSamples, next = stride / 2, passed = 0, noise = 0, worst = 0;
        Cell noisiest = default;
        for (int i = 0; i < cells.Length && stride > 0; i++)
        {
            passed += undecided[i];
            if (passed <= next) continue;
            double hits = Math.Ceiling((passed - next) / stride);
            next += hits * stride;
            Cell cell = cells[i].Cell;
            var bounds = new Interval(cell.Lower, cell.Upper);
            double t = cell.IsTail ? cell.Inside : cell.Lo + OffRoundNumbers * (cell.Hi - cell.Lo);
            Interval computed = (curve.Rounding(cell.Chart, t) - cell.Rise(t)).Clip(bounds);
            double share = hits * stride * Elementary.Exp(computed.LogSpread() - bounds.LogSpread());
            noise += share;
            if (share > worst) (worst, noisiest) = (share, cell);
        }
        return noise > Limits.WorstBoundedNoise(curve.Size) ? noisiest : null;
    }

    /// <summary>Updates the masses, and returns the log of the undecided area that splitting can still reduce.</summary>
    private double Tally()
    {
        LogSum lower = default, upper = default, slack = default;
        foreach (Weighed cell in All)
        {
            lower.Add(cell.LogLower);
            upper.Add(cell.LogUpper);
        }
        foreach (Weighed cell in open.Items) slack.Add(cell.LogSlack);
        (LogLowerMass, LogUpperMass) = (lower.Value, upper.Value);
        return slack.Value;
    }

    private void Add(Cell cell)
    {
        if (cell.Kind == CellKind.Divergent)
        {
            string cause = cell.IsTail ? "it does not fall faster than 1/|x|" : $"its pole at {Show.Point([Curve.Anchors[cell.Chart]])} is at least as steep as 1/x";
            throw new DensityException(Ids.BadMass, $"The kernel has infinite mass on {Curve.Describe(cell)}: {cause}. Check its signs and parameters, or narrow the support with Min and Max.")
            {
                Mass = Infinity,
            };
        }
        double span = cell.Upper == -Infinity ? 0 : cell.LogSpan, upper = cell.Upper + span, undecided = -Elementary.Expm1(-cell.Gap);

        // Draws from a power cell are slow, so it is pushed outward; one that barely sheds mass is made exact instead.
        if (cell.Kind == CellKind.Power) undecided = cell.Decay > 0.3 ? Math.Max(undecided, 0.25) : cell.Gap < 1e-12 ? 0 : 1e9 * undecided;
        // The undecided share is how often a draw evaluates the kernel, so a costly kernel gets a tighter cover.
        undecided *= Clamp(Curve.CostIn(cell) / 30.0, 1, 10);
        var weighed = new Weighed(cell, cell.Lower == -Infinity ? -Infinity : cell.Lower + span, upper, upper < Infinity ? upper + Elementary.Log(undecided) : Infinity);
        open.Push(weighed, weighed.LogSlack);
    }

    private DensityException Unresolved(Weighed where, string cause) => DensityException.Unresolved(Curve.Describe(where.Cell), cause);

    private sealed record Weighed(Cell Cell, double LogLower, double LogUpper, double LogSlack);
}
