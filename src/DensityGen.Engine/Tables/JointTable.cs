using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Tables;

/// <summary>What a sampler of several coordinates needs. Immutable.</summary>
internal abstract record JointTable;

/// <summary>A box, with constant bounds on the log kernel in it.</summary>
internal sealed record BoundedBox(Interval[] Sides, Interval Bounds)
{
    public double LogVolume { get; } = Sides.Sum(side => Elementary.Log(side.Width));
}

/// <summary>A generated envelope: boxes, chosen in proportion to the volume under their upper bounds.</summary>
internal sealed record JointEnvelope(BoundedBox[] Boxes, MassTable Masses, Tape LogKernel, double LogVolume)
    : JointTable;

/// <summary>
/// Independent proposals, and the bound on log(kernel / proposals). Without a proof, each draw checks the bound.
/// </summary>
internal sealed record JointProposal(
    BoxTable[] Proposals, PointFunction LogRatio, double LogBound, Interval[] Support, bool IsProven) : JointTable;
