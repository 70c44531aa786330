using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Integration;

/// <summary>
/// Splits panels until each one's error is small, both absolutely and beside the tail that lies beyond it.
/// </summary>
internal static class PanelRefiner
{
    // Tunes: what one panel aims for. Its error is kept either way, and the sum of them decides what is refused.
    private const double Tolerance = 2e-14, TailTolerance = 1e-11;

    // Tunes: the budget of splits. A panel costs several cells, and a pass over all of them costs a split for so many.
    private const int CellsPerPanel = 4, LeastSplits = 400, PanelsPerSplit = 256;

    // Tunes: when this many panels fail, only those go first whose error is this share of the worst.
    private const int ManyFailing = 64;
    private const double NearWorst = 1e-3;

    // Tunes: a part whose own bound is this much above the whole's, as a logarithm, takes that of the whole.
    private const double MuchLooser = 1;

    /// <summary>A panel for each cell of a cover.</summary>
    public static List<Panel> First(Cover cover) =>
        [.. cover.Outline.Cells.Select(cell => new Panel(cover.Curve, cell, cover.LogLowerMass, Tolerance))];

    /// <param name="cover">The cover that the panels come from.</param>
    /// <param name="panels">In order.</param>
    /// <param name="smallest">The least tail probability that is to have a small relative error.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static List<Panel> Refine(Cover cover, List<Panel> panels, double smallest, CancellationToken cancellation)
    {
        int budget = Limits.Steps(cover.Curve.Size * CellsPerPanel, least: LeastSplits);
        while (budget > 0)
        {
            double[] allowed = AllowedErrors(panels, smallest);
            HashSet<int> chosen = [.. Worst(cover.Curve, panels, allowed).Take(budget)];
            if (chosen.Count == 0) break;
            budget -= Math.Max(chosen.Count, panels.Count / PanelsPerSplit);

            var next = new List<Panel>(panels.Count + chosen.Count);
            for (int i = 0; i < panels.Count; i++)
            {
                if (chosen.Contains(i)) next.AddRange(Split(cover, panels[i].Cell, allowed[i], cancellation));
                else next.Add(panels[i]);
            }
            panels = next;
        }
        return panels;
    }

    private static double[] AllowedErrors(List<Panel> panels, double smallest)
    {
        var (before, from) = CompensatedSum.FromBothEnds([.. panels.Select(panel => panel.SureMass)]);
        double[] allowed = new double[panels.Count];
        for (int i = 0; i < allowed.Length; i++)
        {
            double tail = Math.Max(smallest, Math.Min(before[i], from[i + 1]));
            allowed[i] = Math.Min(Tolerance, TailTolerance * tail);
        }
        return allowed;
    }

    private static IEnumerable<int> Worst(Curve curve, List<Panel> panels, double[] allowed)
    {
        int[] failing = [.. Enumerable.Range(0, panels.Count).Where(Fails)];
        if (failing.Length < ManyFailing) return failing;
        double worst = failing.Max(i => panels[i].Error);
        return failing.Where(i => panels[i].Error >= worst * NearWorst);

        bool Fails(int i) => panels[i].Error > allowed[i] && curve.CanSplit(panels[i].Cell);
    }

    private static Panel[] Split(Cover cover, Cell whole, double allowed, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (left, right) = cover.Curve.Split(whole);
        return [PanelOf(left), PanelOf(right)];

        // A series can bound an end cell where plain intervals fail on its parts, so a part keeps what was proven of
        // the whole.
        Panel PanelOf(Cell part)
        {
            bool isLooser = cover.Curve is ProvenCurve && !(part.LogUpperMass <= whole.LogUpperMass + MuchLooser);
            return new(cover.Curve, isLooser ? whole.Within(part.Lo, part.Hi) : part, cover.LogLowerMass, allowed);
        }
    }
}
