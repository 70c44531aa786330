using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>The integral of a kernel, panel by panel. The cover says where the mass is, so no mode is stepped over.</summary>
internal sealed class Quadrature
{
    private const double Tolerance = 2e-14, TailTolerance = 1e-11;

    private readonly Cover cover;
    private readonly Panel[] panels;

    // The mass before each panel, and from each panel on.
    private readonly double[] before, from;
    private readonly double total;

    private Quadrature(Cover cover, List<Panel> panels)
    {
        (this.cover, this.panels) = (cover, [.. panels.Where(panel => panel.Mass > 0)]);
        (before, from) = CompensatedSum.FromBothEnds(Array.ConvertAll(this.panels, panel => panel.Mass));
        total = from[0];
        Panel worst = panels.Aggregate((a, b) => b.Error > a.Error ? b : a);
        Error = panels.Sum(panel => panel.Error) / total;
        WorstRegion = cover.Curve.Describe(worst.Cell);
    }

    public double LogMass => cover.Curve.Offset + LogMassWithoutOffset;

    public double LogMassWithoutOffset => cover.LogLowerMass + Elementary.Log(total);

    /// <summary>An estimate of the absolute error of the CDF.</summary>
    public double Error { get; }

    public string WorstRegion { get; }

    /// <summary>Integrates to a small absolute error.</summary>
    public static Quadrature Of(Cover cover, CancellationToken cancellation) =>
        new(cover, Refine(cover, [.. cover.Outline.Cells.Select(cell => new Panel(cover.Curve, cell, cover.LogLowerMass, Tolerance))], 1, cancellation));

    /// <summary>Refines the tails too, so that probabilities down to <paramref name="smallest"/> have a small relative error.</summary>
    public Quadrature WithTailsDownTo(double smallest, CancellationToken cancellation) =>
        new(cover, Refine(cover, [.. panels], smallest, cancellation));

    public double Tail(double x, bool above)
    {
        double[] anchors = cover.Curve.Anchors;
        int at = Search(i => x - anchors[panels[i].Cell.Chart] < panels[i].Cell.Hi);
        Panel panel = panels[at];
        double mass = (above ? from[at + 1] : before[at]) + panel.Mass * panel.Share(x - anchors[panel.Cell.Chart], above);
        return Math.Min(1, mass / total);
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

    public (double Mean, double Variance) Moments()
    {
        // Distances from the median's anchor keep their digits, however narrow the density is.
        double[] anchors = cover.Curve.Anchors;
        double origin = anchors[panels[Search(i => before[i + 1] >= total / 2)].Cell.Chart];
        var (mean, variance) = Pooling.Moments(Array.ConvertAll(panels, panel => panel.Mass / total), i =>
        {
            var (centre, deviation) = panels[i].Moments();
            return (anchors[panels[i].Cell.Chart] - origin + centre, deviation);
        });
        return (origin + mean, variance);
    }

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
