using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Tables;

/// <summary>What a sampler of several coordinates needs. Immutable.</summary>
internal abstract record JointTable(Interval[] Support);

/// <summary>A proven envelope, as a sum of parts.</summary>
/// <param name="Support">A draw that rounding takes past it is held at its border.</param>
/// <param name="Parts">An attempt uses one.</param>
/// <param name="Shares">Of the volume under each.</param>
/// <param name="Acceptance">An estimate, which sets when a generator counts as stuck.</param>
/// <param name="Attempts">Gives so many that spread evenly, for checks.</param>
internal sealed record JointEnvelope(
    Interval[] Support,
    JointPart[] Parts,
    double[] Shares,
    double Acceptance,
    Func<int, IEnumerable<JointAttempt>> Attempts) : JointTable(Support);

/// <summary>Independent factors that between them draw a point, in coordinates of their own.</summary>
/// <param name="Lines">The coordinates that are drawn alone; with no table, uniformly on (0, 1).</param>
/// <param name="Tilings">The groups that are drawn from tiles.</param>
/// <param name="Test">Must reach the tiles' tops plus the log of a uniform; null where every point is accepted.</param>
/// <param name="Map">The user's coordinates, from the point.</param>
/// <param name="Fence">The range in which those must lie to be accepted.</param>
internal sealed record JointPart(
    (int Axis, SamplingTable? Table)[] Lines, TileTable[] Tilings, Expr? Test, Expr[] Map, Interval[] Fence);

/// <summary>Independent proposals, and a bound on log(kernel / proposals) that each draw must check.</summary>
internal sealed record ProbedJointProposal(
    Interval[] Support, BoxTable[] Proposals, PointFunction LogRatio, double LogBound) : JointTable(Support);
