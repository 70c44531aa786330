using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>One way to cover a kernel of several coordinates, which more effort may improve.</summary>
internal sealed class JointDraft(List<FactoredSummand> summands, Interval[] support)
{
    // Tunes: the attempts that estimate the share within a fence, and the acceptance rate that is reported.
    private const int FenceAttempts = 512, UsualAttempts = 1 << 14, MostAttempts = 1 << 18, LeastAttempts = 1 << 9;

    // Guards: fewer accepted attempts within a fence may be luck, and the true rate far lower.
    private const double LeastInFence = 3;

    // Tunes: spreads the choice of summands evenly.
    private const double GoldenStride = 0.6180339887498949;

    private MassTable? shares;

    public List<FactoredSummand> Summands => summands;

    public IEnumerable<TiledFactor> Tilings => summands.SelectMany(summand => summand.Tilings).Distinct();

    /// <summary>An estimate; 0 until it can be drawn from.</summary>
    public double Acceptance { get; private set; }

    /// <summary>Of the volume under its envelope.</summary>
    public double LogMass => LogSum.Of(summands.Select(summand => summand.LogMass));

    /// <summary>The instructions of one acceptance test.</summary>
    public int TestSize => summands.Max(summand => summand.Tilings.Sum(tiling => tiling.Tiler.Tape.Size));

    private bool IsMassAccurate => summands.TrueForAll(summand => summand.IsMassAccurate);

    private bool HasFence => summands.Exists(summand => summand.HasFence);

    /// <summary>Gives its tiles so much effort in all, short of a goal and of a limit on all effort.</summary>
    public void Refine(long allowance, double goal, long limit)
    {
        List<TiledFactor> tilings = [.. Tilings];
        foreach (TiledFactor tiling in tilings) tiling.Refine(allowance / tilings.Count, goal, limit);
        summands.RemoveAll(summand => summand.IsEmpty);
        Acceptance = 0;
        if (summands.Count == 0 || summands.Exists(summand => summand.Acceptance == 0)) return;
        if (summands.Count > 1 && !(IsMassAccurate && IsFinite(LogMass))) return;
        if (!summands.TrueForAll(summand => summand.HasSoundMap())) return;

        double logMass = summands.Count > 1 ? LogMass : 0;
        shares = new(summands.Count == 1
            ? [1]
            : [.. summands.Select(summand => Elementary.Exp(summand.LogMass - logMass))]);
        Acceptance = summands.Zip(shares.Masses, (summand, share) => share * summand.Acceptance).Sum() * ShareInFence();
    }

    public IEnumerable<JointAttempt> Attempts(int count)
    {
        int[] made = new int[summands.Count];
        for (int index = 1; index <= count; index++)
        {
            int at = shares!.Find(index * GoldenStride % 1);
            yield return summands[at].Attempt(++made[at]);
        }
    }

    public Plan<JointTable> ToPlan()
    {
        JointPart[] parts = [.. summands.Select(summand => summand.ToPart())];
        foreach (TiledFactor tiling in Tilings) tiling.Tiler.DropTiles();
        bool rejects = HasFence || Tilings.Any();
        string strategy = rejects
            ? "by rejection from a generated envelope"
            : "from independent variables, by a change of coordinates";
        return new(new JointEnvelope(support, parts, shares!.Masses, Acceptance, Attempts), strategy, () =>
        {
            double acceptance = rejects ? MeasuredAcceptance() : 1;
            double logNormalizer = IsMassAccurate ? LogMass + Elementary.Log(acceptance) : double.NaN;
            return Summary.OfEnvelope(isProven: true, acceptance, logNormalizer);
        });
    }

    private double ShareInFence()
    {
        if (!HasFence) return 1;
        List<JointAttempt> attempts = [.. Attempts(FenceAttempts)];
        double inside = attempts.Sum(attempt => attempt.Chance);
        return inside >= LeastInFence ? inside / attempts.Sum(attempt => attempt.ChanceOfTest) : 0;
    }

    private double MeasuredAcceptance()
    {
        int count = Limits.Steps(TestSize, (int)Math.Min(MostAttempts, UsualAttempts / Acceptance), LeastAttempts);
        return Attempts(count).Average(attempt => attempt.Chance) is > 0 and var measured ? measured : Acceptance;
    }
}
