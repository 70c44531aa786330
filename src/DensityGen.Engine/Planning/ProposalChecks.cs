using DensityGen.Engine.Basics;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>The rules for a declared proposal that hold in any number of dimensions.</summary>
internal static class ProposalChecks
{
    /// <summary>Tunes: an acceptance rate below this draws a warning.</summary>
    public const double WarnBelow = 0.01;

    /// <summary>
    /// Guards: below this the proposal is not used, since a draw could run past the sampler's limit of attempts.
    /// </summary>
    public const double AbandonBelow = 1e-5;

    /// <summary>Guards: ends of two supports that lie this many doubles apart are meant to be the same.</summary>
    public const int SameEndUlps = 4;

    /// <summary>
    /// Tunes: a declared bound draws no warning if the ratio passes it by less than this, as a logarithm.
    /// </summary>
    public const double BoundTolerance = 1e-11;

    // Guards: nearer to a point than this share of it, x has too few digits to tell the distance.
    private const double Resolution = 16 * Ulp;

    /// <summary>How near to a point a candidate cannot be judged.</summary>
    public static double Unresolved(double point) => Math.Max(Resolution * Math.Abs(point), Nearest);

    /// <summary>From the upper end where that is the nearer, so that a far tail keeps its digits.</summary>
    public static double MassOn(KernelLaw law, Interval part) => part.Lo >= Farthest
        ? law.Integral.Tail(part.Lo, above: true) - law.Integral.Tail(part.Hi, above: true)
        : law.Integral.Tail(part.Hi, above: false) - law.Integral.Tail(part.Lo, above: false);

    public static KernelLaw LawOf(Proposal proposal, CancellationToken cancellation)
    {
        try
        {
            var law = new KernelLaw(proposal.Density, cancellation);
            _ = law.Cover;
            return law;
        }
        catch (DensityException refusal)
        {
            throw new DensityException(Ids.BadArguments, $"Proposal {proposal.Name} is no density. {refusal.Reason}")
            {
                IsUndecided = refusal.IsUndecided,
            };
        }
    }

    /// <summary>
    /// The law that candidates come from: the whole one, or its part in the support if the proposal is truncated.
    /// </summary>
    public static KernelLaw AsDrawn(
        Proposal proposal, KernelLaw whole, Interval support, CancellationToken cancellation)
    {
        if (!proposal.Truncate) return whole;
        return new(whole.Problem with { Support = [whole.Problem.Support[0].Clip(support)] }, cancellation);
    }

    /// <summary>Null unless draws are wasted outside the declared support.</summary>
    public static Finding? Excess(Proposal proposal, KernelLaw law, Interval declared, int coordinate = 0)
    {
        Interval allowed = declared.Widened(SameEndUlps);
        if (proposal.Truncate || (law.Support.Lo >= allowed.Lo && law.Support.Hi <= allowed.Hi)) return null;
        double wasted = law.Integral.Tail(declared.Lo, above: false) + law.Integral.Tail(declared.Hi, above: true);
        return ProposalFindings.Exceeds(proposal, law.Support, declared, wasted, coordinate);
    }

    /// <summary>The log of the bound to use: the declared one if it holds, else the proven one.</summary>
    public static double Settle(
        Proposal proposal, double proven, double reached, double[] where, List<Finding> findings)
    {
        if (double.IsNaN(proposal.Bound)) return proven;
        double claimed = Elementary.Log(proposal.Bound);
        bool isTooSmall = reached > claimed + BoundTolerance;
        if (isTooSmall) findings.Add(ProposalFindings.BoundTooSmall(proposal, proven, reached, where));
        return Math.Max(claimed, proven);
    }

    public static bool AcceptsEnough(Proposal proposal, double acceptance, List<Finding> findings)
    {
        if (acceptance >= WarnBelow) return true;
        bool isUsed = acceptance >= AbandonBelow;
        findings.Add(ProposalFindings.LowAcceptance(proposal, acceptance, isUsed));
        return isUsed;
    }
}
