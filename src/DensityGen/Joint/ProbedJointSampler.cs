using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Rejection from independent proposals, under a bound that was only probed.</summary>
internal sealed class ProbedJointSampler(ProbedJointProposal table) : JointSampler(table.Support.Length)
{
    private static readonly long Limit = Words.AttemptLimit(ProposalChecks.AbandonBelow / 2);

    private readonly BoxSampler[] proposals = Array.ConvertAll(table.Proposals, boxes => new BoxSampler(boxes));
    private readonly ProbeGuard guard = new();

    public override void Sample(Random rng, Span<double> point)
    {
        guard.ThrowIfBroken();
        for (long attempt = 0; attempt < Limit; attempt++)
        {
            if (Try(rng, point)) return;
        }
        throw Words.Stuck(Limit);
    }

    private bool Try(Random rng, Span<double> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (!table.Support[axis].Contains(point[axis] = proposals[axis].Sample(rng))) return false;
        }
        double logRatio = table.LogRatio(point);
        guard.Check(logRatio, table.LogBound, point);
        return table.LogBound + Elementary.Log(Words.NextOpen(rng)) <= logRatio;
    }
}
