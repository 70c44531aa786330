using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>The integral of a kernel, panel by panel. The cover says where the mass is, so no mode is stepped over.</summary>
internal sealed class Quadrature
{
    private const double Tolerance = 2e-14, TailTolerance = 1e-11;

    // A tail whose exponent is this near to the one at which a moment diverges has that moment found from its series.
    private const double CriticalMargin = 1e-3;

    // A smaller mass has lost digits to underflow, so the cell's bound stands for it.
    private const double LeastMass = 1e-290;

    private readonly Cover cover;
    private readonly Panel[] all, panels;

    // The mass before each panel, and from each panel on; and the same of the doubt about it.
    private readonly double[] before, from, doubtBefore, doubtFrom;
    private readonly double total;

    private Quadrature(Cover cover, List<Panel> panels)
    {
        (this.cover, all, this.panels) = (cover, [.. panels], [.. panels.Where(panel => panel.Mass > 0)]);
        (before, from) = CompensatedSum.FromBothEnds(Array.ConvertAll(this.panels, panel => panel.Mass));
        (doubtBefore, doubtFrom) = CompensatedSum.FromBothEnds(Array.ConvertAll(this.panels, panel => panel.Doubt));
        total = from[0];
        Error = panels.Sum(panel => panel.Doubt) / total;
        WorstRegion = cover.Curve.Describe(panels.Aggregate((a, b) => b.Doubt > a.Doubt ? b : a).Cell);
        if (!cover.Outline.IsProven) WatchEnvelope();
    }

    public double LogMass => cover.Curve.Offset + LogMassWithoutOffset;

    public double LogMassWithoutOffset => cover.LogLowerMass + Elementary.Log(total);

    /// <summary>An estimate of the absolute error of the CDF.</summary>
    public double Error { get; }

    public string WorstRegion { get; }

    public bool IsAccurate => Error <= Limits.WorstError;

    /// <summary>Integrates to a small absolute error.</summary>
    public static Quadrature Of(Cover cover, CancellationToken cancellation) =>
        new(cover, Refine(cover, [.. cover.Outline.Cells.Select(cell => new Panel(cover.Curve, cell, cover.LogLowerMass, Tolerance))], 1, cancellation));

    /// <summary>This, or a refusal where its error is too large for a distribution function.</summary>
    public Quadrature Accurate(double tolerance = Limits.WorstError) => Error <= tolerance ? this : throw new DensityException(
        Ids.BadMass,
        $"The kernel varies too fast on {WorstRegion}, or has too few digits there, to be integrated to {Show.Number(tolerance, 2)}. Rejection sampling is not affected. Narrow the support to get the distribution functions.");

    /// <summary>Refines the tails too, so that probabilities down to <paramref name="smallest"/> have a small relative error.</summary>
    public Quadrature WithTailsDownTo(double smallest, CancellationToken cancellation) =>
        new(cover, Refine(cover, [.. all], smallest, cancellation));

    public double Tail(double x, bool above)
    {
        double[] anchors = cover.Curve.Anchors;
        int at = PanelOf(x);
        Panel panel = panels[at];
        double mass = (above ? from[at + 1] : before[at]) + panel.Mass * panel.Share(x - anchors[panel.Cell.Chart], above);
        return Math.Min(1, mass / total);
    }

    /// <summary>An estimate of the absolute error of <see cref="Tail"/>.</summary>
    public double TailError(double x, bool above)
    {
        int at = PanelOf(x);
        Cell cell = panels[at].Cell;
        double t = x - cover.Curve.Anchors[cell.Chart];
        bool reachesIn = above ? t < cell.Hi : t > cell.Lo;

        // An exact power law errs by a share of any part of it.
        double own = !reachesIn ? 0 : panels[at].Doubt * (panels[at].IsExactPower ? panels[at].Share(t, above) : 1);
        return ((above ? doubtFrom[at + 1] : doubtBefore[at]) + own) / total;
    }

    /// <summary>The x nearest to one end of the support that has probability p between itself and that end.</summary>
    public double Invert(double p, bool above)
    {
        // The slack keeps a p that falls on a gap, but for rounding, on the near side of it.
        double mass = p * total, reached = mass * (1 - 1e-14);
        int at = above ? Search(i => from[i + 1] < reached) : Search(i => before[i + 1] >= reached);
        Panel panel = panels[at];
        double t = panel.Locate(Math.Max(0, mass - (above ? from[at + 1] : before[at])) / panel.Mass, above);
        return Clamp(cover.Curve.Anchors[panel.Cell.Chart] + t, -double.MaxValue, double.MaxValue);
    }

    /// <summary>Each is null where the panels cannot vouch for it, as under a heavy tail: there an error in the mass counts x² times.</summary>
    public (double? Mean, double? Variance) Moments()
    {
        // Distances from the median's anchor keep their digits, however narrow the density is.
        double[] anchors = cover.Curve.Anchors;
        double origin = anchors[panels[Search(i => before[i + 1] >= total / 2)].Cell.Chart];
        var (mean, variance) = Pooling.Moments(Array.ConvertAll(panels, panel => panel.Mass / total), i =>
        {
            var (centre, deviation) = panels[i].Moments();
            return (anchors[panels[i].Cell.Chart] - origin + centre, deviation);
        });
        double median = Invert(0.5, above: false);
        if (!VouchesForMoment(1, median)) return (null, null);
        return (origin + mean, !IsFinite(mean) || VouchesForMoment(2, median) ? variance : null);
    }

    private bool VouchesForMoment(int order, double centre)
    {
        LogSum size = default, doubt = default;
        foreach (Panel panel in all.Where(panel => panel.Cell.Upper > -Infinity))
        {
            Cell cell = panel.Cell;
            double shift = cover.Curve.Anchors[cell.Chart] - centre;
            double reach = cell.IsTail ? Math.Abs(shift) + Math.Abs(cell.Edge) : Math.Max(Math.Abs(shift + cell.Lo), Math.Abs(shift + cell.Hi));
            double logWeight = order * Elementary.Log(Math.Min(reach, double.MaxValue));
            if (cell.IsTail && cell.Decay < order + CriticalMargin)
            {
                // Only an exact power law that is plainly too heavy settles a divergence here.
                if (!panel.IsExactPower || panel.Mass == 0 || cell.Decay > order - CriticalMargin) return false;
                size.Add(Infinity);
                continue;
            }
            if (cell.IsTail) logWeight += Elementary.Log(cell.Decay / (cell.Decay - order));
            bool hasUnderflowed = panel.Mass < LeastMass;
            size.Add(logWeight + Elementary.Log(panel.SureMass));
            doubt.Add(logWeight + (hasUnderflowed ? cell.LogUpperMass - cover.LogLowerMass : Elementary.Log(panel.Doubt)));
        }
        return doubt.Value <= size.Value + Elementary.Log(Limits.WorstError / 10);
    }

    /// <summary>Quadrature looks closer than probing did. What it finds above the envelope the draws would miss, so both are stopped.</summary>
    private void WatchEnvelope()
    {
        Cell[] cells = cover.Outline.Cells;
        double[] found = new double[cells.Length];
        int at = 0;
        foreach (Panel panel in all)
        {
            while (cells[at].Chart < panel.Cell.Chart || cells[at].Hi < panel.Cell.Hi) at++;
            found[at] += panel.SureMass;
        }
        for (at = 0; at < cells.Length; at++)
        {
            double envelope = Elementary.Exp(cells[at].LogUpperMass + ProbedCurve.Headroom - cover.LogLowerMass);
            if (found[at] - envelope > Limits.WorstNoise * total) throw cover.Outline.Fault = ProbedCurve.MissedPeak($"has more mass than its envelope on {cover.Curve.Describe(cells[at])}");
        }
    }

    private int PanelOf(double x) => Search(i => x - cover.Curve.Anchors[panels[i].Cell.Chart] < panels[i].Cell.Hi);

    private static List<Panel> Refine(Cover cover, List<Panel> panels, double smallest, CancellationToken cancellation)
    {
        Curve curve = cover.Curve;
        for (int steps = Limits.Steps(curve.Size * 4, least: 400); steps > 0;)
        {
            var (before, from) = CompensatedSum.FromBothEnds([.. panels.Select(panel => panel.SureMass)]);
            double[] allowed = [.. panels.Select((_, i) => Math.Min(Tolerance, TailTolerance * Math.Max(smallest, Math.Min(before[i], from[i + 1]))))];
            int[] failing = [.. Enumerable.Range(0, panels.Count).Where(i => panels[i].Error > allowed[i] && curve.CanSplit(panels[i].Cell))];
            if (failing.Length == 0) break;

            // Where the budget may not reach, the worst panels go first.
            double worst = failing.Max(i => panels[i].Error);
            var chosen = new HashSet<int>(failing.Where(i => failing.Length < 64 || panels[i].Error >= worst * 1e-3).Take(steps));
            steps -= Math.Max(chosen.Count, panels.Count / 256);
            var next = new List<Panel>(panels.Count + chosen.Count);
            for (int i = 0; i < panels.Count; i++)
            {
                if (!chosen.Contains(i))
                {
                    next.Add(panels[i]);
                    continue;
                }
                cancellation.ThrowIfCancellationRequested();
                Cell whole = panels[i].Cell;
                var (left, right) = curve.Split(whole);
                next.Add(new Panel(curve, NoLooser(left, whole, curve), cover.LogLowerMass, allowed[i]));
                next.Add(new Panel(curve, NoLooser(right, whole, curve), cover.LogLowerMass, allowed[i]));
            }
            panels = next;
        }
        return panels;
    }

    /// <summary>A series can bound an end cell where plain intervals fail on its parts, so a part keeps what was proven of the whole.</summary>
    private static Cell NoLooser(Cell part, Cell whole, Curve curve) =>
        curve is ProvenCurve && !(part.LogUpperMass <= whole.LogUpperMass + 1) ? whole.Within(part.Lo, part.Hi) : part;

    /// <summary>The first panel for which a monotone condition holds, or the last.</summary>
    private int Search(Func<int, bool> holds) => Bisection.First(panels.Length, holds);
}
