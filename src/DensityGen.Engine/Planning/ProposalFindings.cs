using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Finding;

namespace DensityGen.Engine.Planning;

/// <summary>The warnings about a declared proposal.</summary>
internal static class ProposalFindings
{
    // Tunes: a smaller share has no digits, and is given in words.
    private const double LeastShown = 1e-12;

    // Guards: a suggested bound is raised by this share before it is rounded to so many digits, so that it still holds.
    private const double BoundMargin = 1e-5;
    private const int BoundDigits = 6;

    public static string Share(double share, string ifTiny) => share < LeastShown ? ifTiny : Show.Percent(share);

    public static Finding Misses(Proposal proposal, Interval covered, string mass, int coordinate = 0) => new(
        Ids.ProposalMissesSupport,
        $"Proposal {proposal.Name} covers {covered}, but '{{0}}' has {mass}. {Fallback}",
        coordinate);

    public static Finding Exceeds(Proposal proposal, Interval covered, Interval declared, double wasted, int coordinate)
    {
        string message = $"Proposal {proposal.Name} covers {covered}, beyond the support {declared} of '{{0}}', "
            + $"so {Share(wasted, "a few")} of its draws are wasted. Set Truncate = true";
        return new(Ids.ProposalExceedsSupport, message, coordinate);
    }

    public static Finding Unbounded(Proposal proposal, string where) => new(
        Ids.UnboundedRatio,
        $"No finite bound on kernel / {proposal.Name} could be proven {where}: "
        + $"the proposal must have tails as heavy, and poles as steep, as '{{0}}'. {Fallback}");

    /// <summary>For a ratio that was not seen to be large, but whose bound is too loose to use, or infinite.</summary>
    public static Finding NotProven(Proposal proposal, string where)
    {
        string message = $"Proposal {proposal.Name} may fit '{{0}}', "
            + $"but no close bound on kernel / proposal could be proven {where}. {Fallback}";
        return new(Ids.UnboundedRatio, message) { BlamesProposal = false };
    }

    /// <summary>The same for a loose bound that is still used.</summary>
    public static Finding LooseBound(Proposal proposal, double acceptance)
    {
        string message = $"Proposal {proposal.Name} may fit '{{0}}', but the closest bound that could be proven "
            + $"accepts only {Show.Percent(acceptance)} of its draws. Sampling will be slow";
        return new(Ids.LowAcceptance, message) { BlamesProposal = false };
    }

    public static Finding Unresolvable(Proposal proposal, string where, int coordinate = 0) => new(
        Ids.UnboundedRatio,
        $"Proposal {proposal.Name} has mass {where} that a double does not resolve, "
        + $"so kernel / proposal cannot be judged there: its pole or tail must match that of '{{0}}'. {Fallback}",
        coordinate);

    public static Finding BoundTooSmall(Proposal proposal, double logProven, double logReached, double[] where)
    {
        double enough = Show.Rounded(Elementary.Exp(logProven) * (1 + BoundMargin), BoundDigits);
        string message = $"Bound = {Show.Exact(proposal.Bound)} is too small: "
            + $"kernel / {proposal.Name} reaches {ShowLog.Number(logReached)} at {Show.Point(where)}. "
            + $"'{{0}}' uses the proven bound instead; write Bound = {Show.Exact(enough)} or leave it out";
        return new(Ids.BoundTooSmall, message, ProvenBound: enough);
    }

    public static Finding LowAcceptance(Proposal proposal, double acceptance, bool isUsed)
    {
        string rate = acceptance < LeastShown ? "almost none" : $"only {Show.Percent(acceptance)}";
        string outcome = isUsed ? "Sampling will be slow" : Fallback;
        return new(Ids.LowAcceptance, $"'{{0}}' accepts {rate} of the draws from {proposal.Name}. {outcome}");
    }
}
