using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>Proves the bound of a declared proposal for a density of one real variable, or finds why it does not fit.</summary>
internal sealed class ProposalFit
{
    private readonly KernelLaw target;
    private readonly Proposal proposal;
    private readonly CancellationToken cancellation;

    public ProposalFit(KernelLaw target, Proposal proposal, CancellationToken cancellation)
    {
        (this.target, this.proposal, this.cancellation) = (target, proposal, cancellation);
        KernelLaw whole = ProposalChecks.LawOf(proposal, cancellation);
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
        Curve ratio = target.LogExpression is { } f && hat.LogExpression is { } q
            ? ProvenCurve.Of(ProposalChecks.LogRatio(f, q), support.Lo, support.Hi)
            : new ProbedCurve(ProbedRatio(hat), support.Lo, support.Hi);
        var search = Supremum.Of(ratio, [.. Cuts(boxes)], double.IsNaN(proposal.Bound) ? 1e-6 : 1e-11, cancellation);
        if (search.Upper == Infinity || IsLostInRounding(search.Curve, hat))
        {
            Findings.Add(ProposalChecks.Unbounded(proposal, Place(search.Curve, search.Worst)));
            return null;
        }

        // From the curve's scale to kernel as written / normalised proposal.
        double shift = search.Curve.Offset + hat.LogNormalizer, proven = search.Upper + shift + (ratio is ProvenCurve ? 0 : 0.01);
        double logBound = ProposalChecks.Settle(proposal, proven, search.Reached + shift, [search.Where], Findings);
        double acceptance = Math.Min(1, Elementary.Exp(target.LogNormalizer - logBound));
        if (!ProposalChecks.AcceptsEnough(proposal, acceptance, Findings)) return null;
        var table = ProposalTable.Build(boxes, search.Curve.Trace([.. search.CellsForSampling(cancellation)]), Math.Max(search.Upper, logBound - shift), support, acceptance);
        var summary = new Summary(Method.Rejection, true, ratio is ProvenCurve, logBound, acceptance, target.LogNormalizer);
        return new(table, $"by rejection from {proposal.Name}{(proposal.Truncate ? ", cut to the support" : "")}", () => summary) { BoundReachedAt = search.Where };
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
        return top == -Infinity ? top : top - hat.LogKernelAt(x);
    };

    /// <summary>A proposal with real mass within an ulp of a pole hands over a rounded x, at which a varying ratio cannot be judged.</summary>
    private static bool IsLostInRounding(Curve ratio, KernelLaw hat) => ratio is ProvenCurve && ratio.Roots().Any(root =>
    {
        double anchor = ratio.Anchors[root.Chart], reach = 16 * Ulp * Math.Abs(anchor);
        if (anchor == 0 || (root.Lo != 0 && root.Hi != 0)) return false;
        double mass = hat.Integral.Tail(anchor + reach, above: false) - hat.Integral.Tail(anchor - reach, above: false);
        return mass > 1e-6 && ratio.Bound(root.Chart, root.Lo == 0 ? 0 : -reach, root.Lo == 0 ? reach : 0, flat: true).Gap > 1e-3;
    });
}
