using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Basics.Finding;

namespace DensityGen.Engine.Planning;

/// <summary>The rules for a declared proposal that hold in any number of dimensions, and their messages.</summary>
internal static class ProposalChecks
{
    public const double WarnBelow = 0.01, AbandonBelow = 1e-5;

    /// <summary>How near to a point x has too few digits to tell its distance from it.</summary>
    public static double Unresolved(double point) => Math.Max(16 * Ulp * Math.Abs(point), 1e-300);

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

    /// <summary>The law that candidates come from: the whole one, or its part in the support if the proposal is truncated.</summary>
    public static KernelLaw AsDrawn(Proposal proposal, KernelLaw whole, Interval support, CancellationToken cancellation) =>
        proposal.Truncate ? new(whole.Problem with { Support = [whole.Problem.Support[0].Clip(support)] }, cancellation) : whole;

    /// <summary>f - q, with q moved into the branches of f so that like terms meet.</summary>
    public static Expr LogRatio(Expr f, Expr q) => IntoBranches(f - q, depth: 5);

    public static Finding Misses(Proposal proposal, Interval covered, string mass, int coordinate = 0) =>
        new(Ids.ProposalMissesSupport, $"Proposal {proposal.Name} covers {covered}, but '{{0}}' has {mass}. {Fallback}", coordinate);

    public static Finding Unbounded(Proposal proposal, string where) => new(
        Ids.UnboundedRatio,
        $"No finite bound on kernel / {proposal.Name} could be proven {where}: the proposal must have tails as heavy, and poles as steep, as '{{0}}'. {Fallback}");

    public static Finding Unresolvable(Proposal proposal, string where, int coordinate = 0) => new(
        Ids.UnboundedRatio,
        $"Proposal {proposal.Name} has mass {where} that a double does not resolve, so kernel / proposal cannot be judged there: its pole or tail must match that of '{{0}}'. {Fallback}",
        coordinate);

    public static Finding? Excess(Proposal proposal, KernelLaw law, Interval declared, int coordinate = 0)
    {
        if (proposal.Truncate || (law.Support.Lo >= Step(declared.Lo, -4) && law.Support.Hi <= Step(declared.Hi, 4))) return null;
        double wasted = law.Integral.Tail(declared.Lo, above: false) + law.Integral.Tail(declared.Hi, above: true);
        string share = wasted < 1e-12 ? "a few" : Show.Percent(wasted);
        return new(Ids.ProposalExceedsSupport, $"Proposal {proposal.Name} covers {law.Support}, beyond the support {declared} of '{{0}}', so {share} of its draws are wasted. Set Truncate = true", coordinate);
    }

    /// <summary>The log of the bound to use: the declared one if it holds, else the proven one.</summary>
    public static double Settle(Proposal proposal, double proven, double reached, double[] where, List<Finding> findings)
    {
        if (double.IsNaN(proposal.Bound)) return proven;
        double claimed = Elementary.Log(proposal.Bound);
        if (reached > claimed + 1e-11)
        {
            double enough = Show.Rounded(Elementary.Exp(proven) * (1 + 1e-5), 6);
            string message = $"Bound = {Show.Exact(proposal.Bound)} is too small: kernel / {proposal.Name} reaches {ShowLog.Number(reached)} at {Show.Point(where)}. "
                + $"'{{0}}' uses the proven bound instead; write Bound = {Show.Exact(enough)} or leave it out";
            findings.Add(new(Ids.BoundTooSmall, message, ProvenBound: enough));
        }
        return Math.Max(claimed, proven);
    }

    public static bool AcceptsEnough(Proposal proposal, double acceptance, List<Finding> findings)
    {
        if (acceptance >= WarnBelow) return true;
        string rate = acceptance < 1e-12 ? "almost none" : $"only {Show.Percent(acceptance)}";
        findings.Add(new(Ids.LowAcceptance, $"'{{0}}' accepts {rate} of the draws from {proposal.Name}. {(acceptance >= AbandonBelow ? "Sampling will be slow" : Fallback)}"));
        return acceptance >= AbandonBelow;
    }

    private static Expr IntoBranches(Expr sum, int depth)
    {
        if (depth == 0 || sum.Args.Length > 32) return sum;
        if (sum.Op == Op.IfPositive) return Algebra.IfPositive(sum.Args[0], IntoBranches(sum.Args[1], depth - 1), IntoBranches(sum.Args[2], depth - 1));
        if (sum.Op != Op.Sum) return sum;
        int at = Array.FindIndex(sum.Args, term => term.Op == Op.IfPositive);
        if (at < 0) return sum;

        // The terms of other coordinates stay outside, so that they can still be bounded apart.
        Expr branch = sum.Args[at], others = Algebra.TermsOf(sum, coordinates => (coordinates & ~branch.Coordinates) != 0);
        Expr rest = sum - sum.Weights[at] * branch - others;
        Expr moved = Algebra.IfPositive(branch.Args[0], sum.Weights[at] * branch.Args[1] + rest, sum.Weights[at] * branch.Args[2] + rest);
        return IntoBranches(moved, depth) + IntoBranches(others, depth);
    }
}
