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
/// Tries a planned kernel of several coordinates where its attempts fall: for faults, for rounding, and against its
/// method.
/// </summary>
internal sealed class JointChecks(Problem problem, Expr logKernel, CancellationToken cancellation)
{
    // Guards: the attempts that are tried, and those of them in the net. A fault that none meets is missed.
    private const int MostPoints = 256, NetPoints = 48;

    // Tunes: what trying a point costs, in evaluations.
    private const int CostPerPoint = 64;

    // Guards: terms that cancel on this share of the mass may have cost the algebra its digits too.
    private const double MostlyShare = 0.5;

    // Guards: on an open side, the bulk is taken to reach this many times as far as the attempts that are tried.
    private const double BulkPerSeen = 4;

    private readonly IntervalEvaluator evaluator = IntervalEvaluator.Of(logKernel);

    /// <param name="attemptsOf">Gives so many attempts.</param>
    /// <param name="undecided">A search for faults that ran out of budget.</param>
    /// <param name="usesWrittenScale">
    /// Whether draws depend on the kernel's value as written, as with a proposal or the weights of summands. If not,
    /// rounding next to a pole does no harm, and only rounding at most points is refused.
    /// </param>
    public void Require(Func<int, IEnumerable<JointAttempt>> attemptsOf, FaultSearch? undecided, bool usesWrittenScale)
    {
        int count = Limits.Steps(CostPerPoint * evaluator.Tape.Size, MostPoints, least: NetPoints);
        List<JointAttempt> attempts = [.. attemptsOf(count).Where(attempt => problem.Support.Surrounds(attempt.Point))];
        Wrapping.RequireNoneInBulk(problem, (axis, p) => EndOfBulk(attempts, axis, p), cancellation);
        foreach (JointAttempt attempt in attempts) undecided?.RequireNoFaultAt(attempt.Point);

        List<JointAttempt> live = attempts.FindAll(attempt => attempt.Chance > 0);
        double worst = Limits.WorstBoundedNoise(evaluator.Tape.Size);
        bool isWrittenSwamped = usesWrittenScale
            ? Mean(live, WrittenNoise) > worst
            : Mean(live, attempt => Cancels(attempt) ? 1 : 0) > MostlyShare;
        if (isWrittenSwamped || Mean(live, attempt => attempt.Noise()) > worst)
        {
            throw DensityException.Swamped(Boxes.Describe(problem.Support));
        }

        IEnumerable<double[]> overMass = attempts.Take(NetPoints).Select(attempt => attempt.Point);
        Net.OfKernel(problem, logKernel)?.Require(overMass.Concat(Across(problem.Support)));

        // An overflow is no cancellation.
        bool Cancels(JointAttempt attempt) => WrittenNoise(attempt) is var noise && noise > worst && IsFinite(noise);
    }

    /// <summary>Points all over a bounded support, since the plan may have no mass where the method has.</summary>
    private static IEnumerable<double[]> Across(Interval[] support) => support.All(side => IsFinite(side.Width))
        ? Enumerable.Range(1, NetPoints / 2).Select(index => support.QuasiRandomPoint(index))
        : [];

    private double WrittenNoise(JointAttempt attempt) => evaluator.EncloseRounding(attempt.Point).Width;

    /// <summary>Over the mass, of a share that counts as 1 at most; NaN with no attempt.</summary>
    private double Mean(List<JointAttempt> attempts, Func<JointAttempt, double> share)
    {
        cancellation.ThrowIfCancellationRequested();
        double mass = attempts.Sum(attempt => attempt.Chance);
        return attempts.Sum(attempt => attempt.Chance * Math.Min(1, share(attempt))) / mass;
    }

    private double EndOfBulk(List<JointAttempt> attempts, int axis, double p)
    {
        Interval side = problem.Support[axis];
        if (attempts.Count == 0) return p < 0.5 ? side.Lo : side.Hi;
        double[] values = [.. attempts.Select(attempt => attempt.Point[axis])];
        var seen = new Interval(values.Min(), values.Max());
        return Clamp(seen.Middle + (p < 0.5 ? -0.5 : 0.5) * BulkPerSeen * seen.Width, side.Lo, side.Hi);
    }
}
