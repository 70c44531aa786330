using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Rejection in several coordinates, from boxes or from independent proposals.</summary>
internal sealed class JointSampler(JointTable table)
{
    // The planner refuses whatever accepts fewer than about one in 10⁵.
    private static readonly long Limit = Words.AttemptLimit(5e-6);

    private readonly BoxSampler[] proposals =
        table is JointProposal declared ? Array.ConvertAll(declared.Proposals, boxes => new BoxSampler(boxes)) : [];
    private readonly ProbeGuard? guard = table is JointProposal { IsProven: false } ? new() : null;

    public void Sample(Random rng, Span<double> point)
    {
        guard?.ThrowIfBroken();
        for (long attempt = 0; attempt < Limit; attempt++)
        {
            bool isAccepted = table is JointEnvelope envelope
                ? Try(envelope, rng, point)
                : Try((JointProposal)table, rng, point);
            if (isAccepted) return;
        }
        throw Words.Stuck(Limit);
    }

    private static bool Try(JointEnvelope envelope, Random rng, Span<double> point)
    {
        BoundedBox box = envelope.Boxes[envelope.Masses.Alias.Pick(Words.Next(rng))];
        for (int axis = 0; axis < point.Length; axis++)
        {
            Interval side = box.Sides[axis];
            point[axis] = Math.Min(side.Lo + Words.NextOpen(rng) * side.Width, side.Hi);
        }

        // 1 - w is below exp(-w), so most draws need no logarithm either.
        double u = Words.NextOpen(rng);
        return u <= 1 - box.Bounds.Width || box.Bounds.Hi + Elementary.Log(u) <= envelope.LogKernel.At(point);
    }

    private bool Try(JointProposal declared, Random rng, Span<double> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (!declared.Support[axis].Contains(point[axis] = proposals[axis].Sample(rng))) return false;
        }
        double logRatio = declared.LogRatio(point);
        guard?.Check(logRatio, declared.LogBound, point);
        return declared.LogBound + Elementary.Log(Words.NextOpen(rng)) <= logRatio;
    }
}
