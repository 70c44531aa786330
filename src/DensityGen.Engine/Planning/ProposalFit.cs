using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>Proves the bound of a declared proposal for a density of one real variable, or finds why it does not fit.</summary>
internal sealed class ProposalFit
{
    // The log of the headroom above a ratio that was only probed.
    private const double ProbedHeadroom = 0.01;

    // The log of a share of the mass that no run of draws would miss.
    private const double LogNegligible = -28;

    private readonly KernelLaw target;
    private readonly Proposal proposal;
    private readonly CancellationToken cancellation;

    public ProposalFit(KernelLaw target, Proposal proposal, CancellationToken cancellation)
    {
        (this.target, this.proposal, this.cancellation) = (target, proposal, cancellation);
        KernelLaw whole;
        try
        {
            whole = ProposalChecks.LawOf(proposal, cancellation);
        }
        catch (DensityException refusal) when (refusal.IsUndecided)
        {
            Findings.Add(ProposalChecks.Unbounded(proposal, "since the proposal itself could not be bounded"));
            return;
        }
        if (Missed(whole.Support) is { } missed)
        {
            Findings.Add(missed);
            return;
        }
        Interval declared = target.Problem.Support[0];
        Plan = Fit(ProposalChecks.AsDrawn(proposal, whole, declared, cancellation));
        if (Plan is not null && !Findings.Exists(f => f.Id == Ids.LowAcceptance) && ProposalChecks.Excess(proposal, whole, declared) is { } excess) Findings.Add(excess);
    }

    /// <summary>Null where the proposal cannot be used.</summary>
    public Plan<SamplingTable>? Plan { get; }

    public List<Finding> Findings { get; } = [];

    private Finding? Missed(Interval covered)
    {
        Interval support = target.Support;
        List<(Interval Part, double Share)> parts = [];
        if (support.Lo < Step(covered.Lo, -4)) parts.Add((new(support.Lo, Math.Min(covered.Lo, support.Hi)), target.Integral.Tail(covered.Lo, above: false)));
        if (support.Hi > Step(covered.Hi, 4)) parts.Add((new(Math.Max(covered.Hi, support.Lo), support.Hi), target.Integral.Tail(covered.Hi, above: true)));

        // A probed support is only the declared one, so there the mass decides.
        if (target.LogExpression is null) parts.RemoveAll(part => part.Share == 0);
        if (parts.Count == 0) return null;
        double share = parts.Sum(part => part.Share);
        string where = string.Join(" and ", parts.Select(part => $"({Show.Number(part.Part.Lo, 10)}, {Show.Number(part.Part.Hi, 10)})"));
        return ProposalChecks.Misses(proposal, covered, $"{(share < 1e-12 ? "a little" : Show.Percent(share))} of its mass on {where}");
    }

    private Plan<SamplingTable>? Fit(KernelLaw hat)
    {
        BoxTable boxes = BoxTableBuilder.Build(hat.Cover);
        Interval support = target.Support.Clip(hat.Support);
        if (Search(hat, support, boxes) is not { } search) return null;
        bool isProven = search.Curve is ProvenCurve;

        // From the curve's scale to kernel as written / normalised proposal.
        double shift = search.Curve.Offset + hat.LogNormalizer, proven = search.Upper + shift + (isProven ? hat.Integral.Error : ProbedHeadroom);
        double logBound = ProposalChecks.Settle(proposal, proven, search.Reached + shift - hat.Integral.Error, [search.Where], Findings);
        double acceptance = Math.Min(1, Elementary.Exp(target.LogNormalizer - logBound));
        if (!ProposalChecks.AcceptsEnough(proposal, acceptance, Findings)) return null;
        if (LostInRounding(search, hat, acceptance) is { } place)
        {
            Findings.Add(ProposalChecks.Unresolvable(proposal, place));
            return null;
        }
        var table = ProposalTable.Build(boxes, search.Curve.Trace([.. search.CellsForSampling(cancellation)]), Math.Max(search.Upper, logBound - shift), support, acceptance);
        var summary = new Summary(Method.Rejection, true, isProven, logBound, acceptance, target.CheckedLogNormalizer);
        return new(table, $"by rejection from {proposal.Name}{(proposal.Truncate ? ", cut to the support" : "")}", () => summary) { BoundReachedAt = search.Where };
    }

    /// <summary>Bounds kernel / proposal; null where no bound is found.</summary>
    private Supremum? Search(KernelLaw hat, Interval support, BoxTable boxes)
    {
        double tolerance = double.IsNaN(proposal.Bound) ? 1e-6 : 1e-11;
        string place = $"on {support}";
        try
        {
            Curve ratio = target.LogExpression is { } f && hat.LogExpression is { } q
                ? ProvenCurve.Of(ProposalChecks.LogRatio(f, q), support.Lo, support.Hi)
                : new ProbedCurve(ProbedRatio(hat), support.Lo, support.Hi);
            var search = Supremum.Of(ratio, [.. Cuts(boxes)], tolerance, cancellation);
            if (search.Upper == Infinity) place = Place(search.Curve, search.Worst);
            else if (ratio is ProvenCurve || SeesAllOfTarget(search, hat)) return search;
        }
        catch (DensityException) when (target.LogExpression is null || hat.LogExpression is null)
        {
            // Both are densities, so a probed ratio that is no number has met a gap in the proposal.
        }
        Findings.Add(ProposalChecks.Unbounded(proposal, place));
        return null;
    }

    /// <summary>The target's cover knows where its mass is. Probing the ratio, and the proposal, must have seen each such place.</summary>
    private bool SeesAllOfTarget(Supremum search, KernelLaw hat)
    {
        Func<double, double> ratio = ProbedRatio(hat);
        Cover cover = target.Cover;
        return cover.Outline.Cells.Where(cell => cell.LogUpperMass > cover.LogLowerMass + LogNegligible).All(cell =>
        {
            double x = cover.Curve.Anchors[cell.Chart] + cell.Inside;
            bool isDrawn = hat.Cover.Outline.Covers(x, hat.LogKernelAt(x) - hat.Cover.Curve.Offset, ProbedCurve.Headroom);
            return isDrawn && !(ratio(x) > search.Upper + ProbedHeadroom);
        });
    }

    private static string Place(Curve ratio, in Cell cell) =>
        cell.IsTail ? $"as x goes to {(cell.Hi > 0 ? "∞" : "-∞")}"
        : cell.CanSplit ? $"on {ratio.Describe(cell)}"
        : $"near x = {Show.Number(ratio.Anchors[cell.Chart] + (cell.Lo == 0 || cell.Hi == 0 ? 0 : cell.Middle), 10)}";

    /// <summary>Where cells of the ratio should end: at every 20th box, and closer in the tails, where boxes widen fast.</summary>
    private static IEnumerable<double> Cuts(BoxTable boxes)
    {
        const int TailCuts = 10;
        int count = boxes.FirstCells.Length;
        if (count < 2) yield break;
        for (int doubling = TailCuts - 1; doubling > 0; doubling--) yield return Beyond(0, 1, doubling);
        for (int slot = 0; slot < count; slot += Math.Min(20, 1 + Math.Min(slot, count - slot) / 20)) yield return boxes.Edges[slot];
        for (int doubling = 0; doubling < TailCuts; doubling++) yield return Beyond(count - 1, count - 2, doubling);

        double Beyond(int end, int inner, int doubling) => boxes.Edges[end] + ((1 << doubling) - 1) * (boxes.Edges[end] - boxes.Edges[inner]);
    }

    private Func<double, double> ProbedRatio(KernelLaw hat) => x =>
    {
        double top = target.LogKernelAt(x);
        if (top == -Infinity) return top;

        // A draw that is rounded onto a pole of the proposal is judged just beside it.
        double bottom = hat.LogKernelAt(x), beside = x + (x < hat.Support.Hi ? 1 : -1) * ProposalChecks.Unresolved(x);
        return bottom == Infinity ? target.LogKernelAt(beside) - hat.LogKernelAt(beside) : top - bottom;
    };

    /// <summary>
    /// A candidate is judged at its rounded x. Where the proposal has mass within rounding of a pole, or beyond the doubles,
    /// and the ratio varies there, the verdict is off. Returns such a place, if the draws would be biased by it.
    /// </summary>
    private static string? LostInRounding(Supremum search, KernelLaw hat, double acceptance)
    {
        Curve ratio = search.Curve;
        foreach (var (chart, lo, hi) in ratio.Roots())
        {
            double anchor = ratio.Anchors[chart], reach = ProposalChecks.Unresolved(anchor);
            Interval[] ends =
            [
                lo == 0 ? new(0, Math.Min(reach, hi)) : lo == -Infinity ? new Interval(lo, -Doubles.Farthest) : default,
                hi == 0 ? new(Math.Max(-reach, lo), 0) : hi == Infinity ? new Interval(Doubles.Farthest, hi) : default,
            ];
            foreach (Interval end in ends.Where(end => end.Width > 0))
            {
                double mass = ProposalChecks.MassOn(hat, new(anchor + end.Lo, anchor + end.Hi));
                if (mass <= Limits.WorstError * acceptance) continue;

                // A probed ratio is followed into an end by the power law of its last points.
                Cell cell = ratio is ProvenCurve ? ratio.Bound(chart, end.Lo, end.Hi, flat: true) : ratio.Bound(chart, lo, hi);
                double spread = cell.Kind == CellKind.Linear ? Elementary.Exp(new Interval(cell.Lower, cell.Upper).LogSpread() - search.Upper)
                    : Math.Abs(cell.Slope) * Math.Min(1, Elementary.Exp(cell.Upper - search.Upper)) / ProbedHeadroom;
                if (!(mass * Math.Min(1, spread) <= Limits.WorstError * acceptance)) return end.IsBounded ? $"at x = {Show.Number(anchor, 10)}" : "beyond the largest double";
            }
        }
        return null;
    }
}
