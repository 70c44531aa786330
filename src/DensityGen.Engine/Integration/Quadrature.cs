using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// The integral of a kernel, panel by panel. The cover says where the mass is, so no mode is stepped over.
/// </summary>
internal sealed class Quadrature
{
    // Guards: keeps a probability that falls on a gap in the support, but for rounding, on the near side of it.
    private const double GapSlack = 1e-14;

    private readonly Cover cover;

    // All of them, and those with mass.
    private readonly Panel[] all, panels;

    // The mass before each panel, and from each panel on; and the same of the doubt about it.
    private readonly double[] before, from, doubtBefore, doubtFrom;
    private readonly double total;

    private Quadrature(Cover cover, List<Panel> refined)
    {
        this.cover = cover;
        all = [.. refined];
        panels = Array.FindAll(all, panel => panel.Mass > 0);
        (before, from) = CompensatedSum.FromBothEnds(Array.ConvertAll(panels, panel => panel.Mass));
        (doubtBefore, doubtFrom) = CompensatedSum.FromBothEnds(Array.ConvertAll(panels, panel => panel.Doubt));
        total = from[0];
        Error = all.Sum(panel => panel.Doubt) / total;
        if (!cover.Outline.IsProven) WatchEnvelope();
    }

    public double LogMass => cover.Curve.Offset + LogMassWithoutOffset;

    public double LogMassWithoutOffset => cover.LogLowerMass + Elementary.Log(total);

    /// <summary>An estimate of the absolute error of the CDF.</summary>
    public double Error { get; }

    public bool IsAccurate => Error <= Limits.WorstError;

    /// <summary>Integrates to a small absolute error.</summary>
    public static Quadrature Of(Cover cover, CancellationToken cancellation) =>
        new(cover, PanelRefiner.Refine(cover, PanelRefiner.First(cover), smallest: 1, cancellation));

    /// <summary>This, or a refusal where its error is too large for a distribution function.</summary>
    public Quadrature Accurate(double tolerance = Limits.WorstError)
    {
        if (Error <= tolerance) return this;
        Panel worst = all.Aggregate((a, b) => b.Doubt > a.Doubt ? b : a);
        throw new DensityException(
            Ids.BadMass,
            $"The kernel varies too fast on {cover.Curve.Describe(worst.Cell)}, or has too few digits there, "
            + $"to be integrated to {Show.Number(tolerance, digits: 2)}. Rejection sampling is not affected. "
            + "Narrow the support to get the distribution functions.");
    }

    /// <summary>
    /// Refines the tails too, so that probabilities down to <paramref name="smallest"/> have a small relative error.
    /// </summary>
    public Quadrature WithTailsDownTo(double smallest, CancellationToken cancellation) =>
        new(cover, PanelRefiner.Refine(cover, [.. all], smallest, cancellation));

    public double Tail(double x, bool above)
    {
        int at = PanelOf(x);
        double inside = panels[at].Mass * panels[at].Share(x - AnchorOf(at), above);
        return Math.Min(1, (Beyond(at, above) + inside) / total);
    }

    /// <summary>An estimate of the absolute error of <see cref="Tail"/>.</summary>
    public double TailError(double x, bool above)
    {
        int at = PanelOf(x);
        Panel panel = panels[at];
        double t = x - AnchorOf(at);
        bool reachesIn = above ? t < panel.Cell.Hi : t > panel.Cell.Lo;

        // An exact power law errs by a share of any part of it.
        double inside = reachesIn ? panel.Doubt * (panel.IsExactPower ? panel.Share(t, above) : 1) : 0;
        return ((above ? doubtFrom[at + 1] : doubtBefore[at]) + inside) / total;
    }

    /// <summary>The x nearest to one end of the support that has probability p between itself and that end.</summary>
    public double Invert(double p, bool above)
    {
        double mass = p * total, reached = mass * (1 - GapSlack);
        int at = above ? Search(i => from[i + 1] < reached) : Search(i => before[i + 1] >= reached);
        double share = Math.Max(0, mass - Beyond(at, above)) / panels[at].Mass;
        return HeldFinite(AnchorOf(at) + panels[at].Locate(share, above));
    }

    /// <summary>Each is null where the panels cannot vouch for it.</summary>
    public (double? Mean, double? Variance) Moments()
    {
        // Distances from the median's anchor keep their digits, however narrow the density is.
        double origin = AnchorOf(Search(i => before[i + 1] >= total / 2));
        var (mean, variance) = Pooling.Moments(Array.ConvertAll(panels, panel => panel.Mass / total), i =>
        {
            var (centre, deviation) = panels[i].Moments();
            return (AnchorOf(i) - origin + centre, deviation);
        });
        double median = Invert(0.5, above: false);
        if (!MomentCheck.Holds(cover, all, order: 1, median)) return (null, null);
        bool hasVariance = !IsFinite(mean) || MomentCheck.Holds(cover, all, order: 2, median);
        return (origin + mean, hasVariance ? variance : null);
    }

    /// <summary>
    /// Quadrature looks closer than probing did. What it finds above the envelope the draws would miss, so both are
    /// stopped.
    /// </summary>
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
            if (!(found[at] - envelope > Limits.WorstNoise * total)) continue;
            DensityException fault =
                ProbedCurve.MissedPeak($"has more mass than its envelope on {cover.Curve.Describe(cells[at])}");
            cover.Outline.Fault = fault;
            throw fault;
        }
    }

    private double AnchorOf(int panel) => cover.Curve.Anchors[panels[panel].Cell.Chart];

    /// <summary>The mass of the panels on one side of this one.</summary>
    private double Beyond(int panel, bool above) => above ? from[panel + 1] : before[panel];

    private int PanelOf(double x) => Search(i => x - AnchorOf(i) < panels[i].Cell.Hi);

    /// <summary>The first panel for which a monotone condition holds, or the last.</summary>
    private int Search(Func<int, bool> holds) => Bisection.First(panels.Length, holds);
}
