using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Tries a planned kernel of several coordinates where its candidates fall: for faults, for rounding, and against its method.</summary>
internal static class JointChecks
{
    private const int MostPoints = 256, NetPoints = 48;

    public static void Require(Problem problem, Expr logKernel, JointTable table, FaultSearch? undecided, CancellationToken cancellation)
    {
        if (table is JointProposal proposal) Fidelity.RequireNoOverflow(problem, axis => Bulk(proposal.Proposals[axis].Outline), cancellation);
        else Fidelity.RequireNoOverflow(problem, axis => problem.Support[axis], cancellation);

        var evaluator = new IntervalEvaluator(Tape.Of(logKernel));
        int count = Limits.Steps(64 * evaluator.Tape.Size, most: MostPoints, least: NetPoints);
        var candidates = Enumerable.Range(1, count).Select(index => Candidate(table, index, evaluator.Tape)).Where(c => IsInside(c.Point, problem.Support)).ToList();
        LogSum mass = default, noise = default;
        foreach (var (point, logChance) in candidates)
        {
            cancellation.ThrowIfCancellationRequested();
            undecided?.RequireNoFaultAt(point);
            if (!(logChance > -Infinity)) continue;
            mass.Add(logChance);
            noise.Add(logChance + Elementary.Log(Math.Min(1, evaluator.EncloseRounding(point).Width)));
        }
        if (noise.Value - mass.Value > Elementary.Log(Limits.WorstBoundedNoise(evaluator.Tape.Size)))
        {
            throw DensityException.Swamped(Boxes.Describe(problem.Support));
        }
        if (Net.OfKernel(problem, logKernel) is { } net) Fidelity.Require(net, candidates.Take(NetPoints).Select(c => c.Point).Concat(Across(problem.Support)));
    }

    private static Interval Bulk(Outline outline) => new(outline.RoughQuantile(Fidelity.MassPastOverflow), outline.RoughQuantile(1 - Fidelity.MassPastOverflow));

    private static bool IsInside(double[] point, Interval[] support) => point.Select((x, axis) => x > support[axis].Lo && x < support[axis].Hi).All(inside => inside);

    /// <summary>A quasi-random candidate, and the log of the chance that it is accepted.</summary>
    private static (double[] Point, double LogChance) Candidate(JointTable table, int index, Tape logKernel)
    {
        if (table is JointProposal declared)
        {
            double[] proposed = [.. declared.Proposals.Select((boxes, axis) => boxes.Outline.RoughQuantile(QuasiRandom.At(index, axis)))];
            return (proposed, IsInside(proposed, declared.Support) ? declared.LogRatio(proposed) - declared.LogBound : -Infinity);
        }
        var envelope = (JointEnvelope)table;
        BoundedBox box = envelope.Boxes[envelope.Masses.Find(QuasiRandom.At(index, JointEnvelopeBuilder.MostCoordinates))];
        double[] point = In(box.Sides, index);
        return (point, logKernel.At(point) - box.Bounds.Hi);
    }

    /// <summary>Points all over a bounded support, since the plan may have no mass where the method has.</summary>
    private static IEnumerable<double[]> Across(Interval[] support) =>
        support.All(side => IsFinite(side.Width)) ? Enumerable.Range(1, NetPoints / 2).Select(index => In(support, index)) : [];

    private static double[] In(Interval[] box, int index) => [.. box.Select((side, axis) => side.Lo + side.Width * QuasiRandom.At(index, axis))];
}
