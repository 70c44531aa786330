using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>
/// Tries a planned kernel of several coordinates where its candidates fall: for faults, for rounding, and against its
/// method.
/// </summary>
internal static class JointChecks
{
    // Guards: the candidates that are tried, and those of them in the net. A fault that none meets is missed.
    private const int MostPoints = 256, NetPoints = 48;

    // Tunes: what trying a point costs, in evaluations.
    private const int CostPerPoint = 64;

    public static void Require(
        Problem problem, Expr logKernel, JointTable table, FaultSearch? undecided, CancellationToken cancellation)
    {
        var evaluator = IntervalEvaluator.Of(logKernel);
        int count = Limits.Steps(CostPerPoint * evaluator.Tape.Size, MostPoints, least: NetPoints);
        List<Candidate> candidates = Enumerable.Range(1, count)
            .Select(index => CandidateOf(table, index, evaluator.Tape))
            .Where(candidate => IsInside(candidate.Point, problem.Support))
            .ToList();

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

        IEnumerable<double[]> overMass = candidates.Take(NetPoints).Select(candidate => candidate.Point);
        Net.OfKernel(problem, logKernel)?.Require(overMass.Concat(Across(problem.Support)));
    }

    private static bool IsInside(double[] point, Interval[] support) =>
        Enumerable.Range(0, point.Length).All(axis => support[axis].Surrounds(point[axis]));

    private static Candidate CandidateOf(JointTable table, int index, Tape logKernel)
    {
        if (table is JointProposal declared)
        {
            double[] proposed = [.. declared.Proposals.Select(Quantile)];
            bool isInside = IsInside(proposed, declared.Support);
            return new(proposed, isInside ? declared.LogRatio(proposed) - declared.LogBound : -Infinity);
        }

        // The box is chosen by a coordinate of the sequence that no point uses.
        var envelope = (JointEnvelope)table;
        double choice = QuasiRandom.At(index, JointEnvelopeBuilder.MostCoordinates);
        BoundedBox box = envelope.Boxes[envelope.Masses.Find(choice)];
        double[] point = box.Sides.QuasiRandomPoint(index);
        return new(point, logKernel.At(point) - box.Bounds.Hi);

        double Quantile(BoxTable proposal, int axis) => proposal.Outline.RoughQuantile(QuasiRandom.At(index, axis));
    }

    /// <summary>Points all over a bounded support, since the plan may have no mass where the method has.</summary>
    private static IEnumerable<double[]> Across(Interval[] support) => support.All(side => IsFinite(side.Width))
        ? Enumerable.Range(1, NetPoints / 2).Select(index => support.QuasiRandomPoint(index))
        : [];

    /// <summary>A quasi-random candidate, and the log of the chance that it is accepted.</summary>
    private sealed record Candidate(double[] Point, double LogChance);
}
