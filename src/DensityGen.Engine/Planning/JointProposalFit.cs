using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>Proves the bound of per-coordinate proposals, or finds why they do not fit.</summary>
internal sealed class JointProposalFit
{
    private const int FewPoints = 1 << 12, ManyPoints = 1 << 18, LevelPoints = 64;
    private const double ProbedHeadroom = 0.4;

    private readonly Problem problem;
    private readonly CancellationToken cancellation;
    private readonly KernelLaw[] hats;

    public JointProposalFit(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        (this.problem, this.cancellation) = (problem, cancellation);
        KernelLaw[] whole = Array.ConvertAll(problem.Proposals, proposal => ProposalChecks.LawOf(proposal, cancellation));
        int[] axes = [.. Enumerable.Range(0, whole.Length)];
        Findings.AddRange(axes.Select(axis => Missed(axis, whole[axis].Support, logKernel)).OfType<Finding>());
        hats = whole;
        if (Findings.Count > 0) return;
        hats = [.. axes.Select(axis => ProposalChecks.AsDrawn(problem.Proposals[axis], whole[axis], problem.Support[axis], cancellation))];
        Plan = Fit(logKernel);
        if (Plan is null || Findings.Exists(finding => finding.Id == Ids.LowAcceptance)) return;
        Findings.AddRange(axes.Select(axis => ProposalChecks.Excess(problem.Proposals[axis], whole[axis], problem.Support[axis], axis)).OfType<Finding>());
    }

    /// <summary>Null where the proposals cannot be used.</summary>
    public Plan<JointTable>? Plan { get; }

    public List<Finding> Findings { get; } = [];

    /// <summary>Whether they fit, but have mass at a pole where a rounded candidate cannot be judged.</summary>
    public bool IsLostInRounding { get; private set; }

    private Finding? Missed(int axis, Interval covered, Expr? logKernel)
    {
        Interval declared = problem.Support[axis];
        foreach (Interval outside in (Interval[])[new(declared.Lo, Math.Min(declared.Hi, Step(covered.Lo, -4))), new(Math.Max(declared.Lo, Step(covered.Hi, 4)), declared.Hi)])
        {
            if (!(outside.Lo < outside.Hi)) continue;
            bool undecided = true;
            FaultSearch? search = logKernel is null ? null : new(0, -Algebra.IfPositive(logKernel + double.MaxValue, 1, 0));

            // A witness one step out reads better than one a few ulps out.
            double plain = Clamp(outside.Hi < covered.Lo ? covered.Lo - 1 : covered.Hi + 1, outside.Lo, outside.Hi);
            double[]? witness = search?.Find(problem.Support.With(axis, plain), cancellation, out _) ?? search?.Find(problem.Support.With(axis, outside), cancellation, out undecided);
            if (witness is null && !undecided) continue;
            string mass = witness is null ? $"a support that reaches {Show.Range(declared.Lo, declared.Hi)} in coordinate {Show.Count(axis + 1)}" : $"mass at {Show.Point(witness)}";
            return ProposalChecks.Misses(problem.Proposals[axis], covered, mass, axis);
        }
        return null;
    }

    private Plan<JointTable>? Fit(Expr? logKernel)
    {
        Interval[] support = [.. problem.Support.Select((side, axis) => side.Clip(hats[axis].Support))];
        Proposal joint = problem.Proposals[0] with
        {
            Name = string.Join(" × ", problem.Proposals.Select(p => p.Name)),
            Bound = problem.Proposals.Select(p => p.Bound).FirstOrDefault(bound => !double.IsNaN(bound)) is > 0 and var claim ? claim : double.NaN,
        };
        bool isProven = logKernel is not null && hats.All(hat => hat.LogExpression is not null);
        var (logRatio, upper, reached, where) = isProven ? Prove(logKernel!, support) : Probe(logKernel, support);
        if (upper == Infinity)
        {
            Findings.Add(ProposalChecks.Unbounded(joint, $"on {Boxes.Describe(support)}"));
            return null;
        }
        if (upper == -Infinity) throw DensityException.ZeroMass(Boxes.Describe(problem.Support));
        double logBound = ProposalChecks.Settle(joint, upper, reached, where, Findings);
        double Acceptance(int points) => Math.Min(1, Points(points, support).Sum(x => Elementary.Exp(logRatio(x) - logBound) is > 0 and var chance ? chance : 0) / points);
        var acceptance = new Lazy<double>(() => Acceptance(logKernel is null ? ManyPoints / 4 : Limits.Steps(logKernel.Nodes().Count, ManyPoints, FewPoints)));
        if (Acceptance(FewPoints) < 3 * ProposalChecks.WarnBelow && !ProposalChecks.AcceptsEnough(joint, acceptance.Value, Findings)) return null;
        if (Enumerable.Range(0, hats.Length).Select(axis => LostInRounding(axis, logRatio, logBound, support)).OfType<Finding>().FirstOrDefault() is { } lost)
        {
            Findings.Add(lost);
            IsLostInRounding = true;
            return null;
        }
        var table = new JointProposal(Array.ConvertAll(hats, hat => BoxTableBuilder.Build(hat.Cover)), logRatio, logBound, support, isProven);
        return new(table, $"by rejection from {joint.Name}", () => new(Method.Rejection, true, isProven, logBound, acceptance.Value, logBound + Elementary.Log(acceptance.Value)));
    }

    /// <summary>
    /// A candidate is judged at its rounded x. Where a proposal has mass within rounding of a pole, or beyond the doubles,
    /// the verdict is off unless the ratio is level there.
    /// </summary>
    private Finding? LostInRounding(int axis, PointFunction logRatio, double logBound, Interval[] support)
    {
        KernelLaw hat = hats[axis];
        var nearAnchors = from anchor in hat.Cover.Curve.Anchors
                          from side in (double[])[-1, 1]
                          let reach = side * ProposalChecks.Unresolved(anchor)
                          select (Lost: ((Interval)anchor).Hull(anchor + reach), Last: anchor, Near: anchor + reach / 16, Far: anchor + reach, Place: $"at {Show.Number(anchor, 10)}");
        var farOut = from edge in (double[])[-Doubles.Farthest, Doubles.Farthest]
                     select (Lost: ((Interval)edge).Hull(edge * Infinity), Last: Math.Sign(edge) * double.MaxValue, Near: 16 * edge, Far: edge, Place: "beyond the largest double");
        foreach (var (lost, last, near, far, place) in nearAnchors.Concat(farOut))
        {
            double mass = support[axis].Contains(far) ? ProposalChecks.MassOn(hat, lost) : 0;
            if (mass <= Limits.WorstError) continue;

            // The mass may lie many times deeper than the two points are apart, so a slow change counts that many times.
            double change = Points(LevelPoints, support).Select(x => Math.Abs(Chance(x, near) - Chance(x, far))).DefaultIfEmpty().Average();
            double between = ProposalChecks.MassOn(hat, ((Interval)near).Hull(far));
            double bias = change > 0 ? Math.Min(1, change * mass / between) : 0;

            // On the pole itself the ratio may be ∞ - ∞, which would reject every candidate there.
            bias += Points(LevelPoints, support).Select(x => Math.Abs(Chance(x, last) - Chance(x, near))).DefaultIfEmpty().Average();
            if (!(mass * bias <= Limits.WorstError)) return ProposalChecks.Unresolvable(problem.Proposals[axis], place, axis);
        }
        return null;

        double Chance(double[] x, double coordinate)
        {
            double[] moved = (double[])x.Clone();
            moved[axis] = coordinate;
            return Elementary.Exp(logRatio(moved) - logBound) is > 0 and var chance ? chance : 0;
        }
    }

    private (PointFunction LogRatio, double Upper, double Reached, double[] Where) Prove(Expr logKernel, Interval[] support)
    {
        var proposals = new SumBuilder();
        for (int axis = 0; axis < hats.Length; axis++)
        {
            proposals.Add(1, Rewriter.Substitute(hats[axis].LogExpression!, variable => Expr.Variable(axis, variable.Value))).Add(-1, hats[axis].LogNormalizer);
        }
        Expr ratio = ProposalChecks.LogRatio(logKernel, proposals.Build());
        double[] centres = Array.ConvertAll(hats, hat => hat.Quantile(0.5)), scales = Array.ConvertAll(hats, hat => hat.Quantile(0.75) - hat.Quantile(0.25));
        JointSupremum bound = new JointSupremum(support, centres, scales, cancellation).Of(ratio);
        var tape = Tape.Of(ratio);
        return (x => tape.At(x), bound.Upper, bound.Reached, bound.Where);
    }

    private (PointFunction LogRatio, double Upper, double Reached, double[] Where) Probe(Expr? logKernel, Interval[] support)
    {
        Tape? tape = logKernel is null ? null : Tape.Of(logKernel);
        PointFunction top = tape is null ? problem.LogProbe() : x => tape.At(x);
        double LogRatio(ReadOnlySpan<double> x)
        {
            double ratio = top(x);
            for (int axis = 0; axis < x.Length && ratio > -Infinity; axis++) ratio -= hats[axis].LogPdf(x[axis]);
            return ratio;
        }

        double best = -Infinity;
        double[] where = new double[support.Length];
        foreach (double[] x in Points(ManyPoints / 4, support)) Try(x);

        // Climbs from the best point, in ever smaller steps.
        for (double stride = 1; stride > 1e-4 && best > -Infinity; stride /= 1.2)
        {
            for (int move = 0; move < 2 * where.Length; move++)
            {
                int axis = move / 2;
                double[] x = (double[])where.Clone();
                x[axis] += (move % 2 == 0 ? stride : -stride) * (hats[axis].Quantile(0.75) - hats[axis].Quantile(0.25));
                if (support[axis].Contains(x[axis])) Try(x);
            }
        }
        return (LogRatio, best + ProbedHeadroom, best, where);

        void Try(double[] x)
        {
            double value = LogRatio(x);
            if (double.IsNaN(value)) throw FaultSearch.Refusal(x, "negative or NaN");
            if (value > best) (best, where) = (value, (double[])x.Clone());
        }
    }

    /// <summary>Quasi-random draws from the proposals, less those outside the support. They share one array.</summary>
    private IEnumerable<double[]> Points(int count, Interval[] support)
    {
        double[] x = new double[hats.Length];
        for (int index = 1; index <= count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isInside = true;
            for (int axis = 0; axis < x.Length; axis++)
            {
                x[axis] = hats[axis].Table.At(QuasiRandom.At(index, axis), out _);
                isInside &= support[axis].Contains(x[axis]);
            }
            if (isInside) yield return x;
        }
    }
}
