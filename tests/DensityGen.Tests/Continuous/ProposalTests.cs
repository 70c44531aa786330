using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

public partial class ProposalTests
{
    private static readonly double Root2Pi = Math.Sqrt(2 * Math.PI);

    private static readonly Dictionary<string, (IDistribution<double> Density, double Bound, Func<double, double> Cdf)> Cases = new()
    {
        ["Cauchy"] = (Proposed(Bell(0, 1), new Cauchy(0, 1)), 2 * Math.PI * Math.Exp(-0.5), Phi),
        ["Normal"] = (Proposed(Bell(0, 1), new Normal(0, 2)), 2 * Root2Pi, Phi),
        ["Laplace"] = (Proposed(Bell(0, 1), new Laplace(0, 1)), 2 * Math.Exp(0.5), Phi),
        ["StudentT"] = (Proposed(Bell(0, 1), new StudentT(3)), Math.Exp(-0.5) / Peer.StudentT.PDF(0, 1, 3, 1), Phi),
        ["Uniform"] = (Proposed(X * (1 - X), new Uniform(0, 1), 0, 1), 0.25, x => Peer.Beta.CDF(2, 2, x)),
        ["Exponential"] = (Proposed(X * Exp(-X), new Exponential(0.5), 0), 4 / Math.E, x => Peer.Gamma.CDF(2, 1, x)),
        ["Gamma"] = (Proposed(Pow(X, -0.5) * Exp(-X), new Gamma(0.5, 0.5), 0), Root2Pi, x => Peer.Gamma.CDF(0.5, 1, x)),
        ["Beta"] = (Proposed(X * X * (1 - X), new Beta(2, 2), 0, 1), 1 / 6.0, x => Peer.Beta.CDF(3, 2, x)),
        ["truncated"] = (Proposed(Bell(0, 1), new Cauchy(0, 1), 0, truncate: true), Math.PI * Math.Exp(-0.5), x => 2 * Phi(x) - 1),
        ["wider than the support"] = (Proposed(Bell(0, 1), new Cauchy(0, 1), 0), 2 * Math.PI * Math.Exp(-0.5), x => 2 * Phi(x) - 1),
        ["another density"] = (new UnderTent(), 0.5, x => Peer.Beta.CDF(3, 1, x)),
        ["from a member"] = (new UnderMember(2), 2 * Root2Pi, Phi),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_bound_is_proven_to_a_thousandth_and_the_draws_are_right(string name)
    {
        var (d, bound, cdf) = Cases[name];
        Assert.True(d.Info is { UsesDeclaredProposal: true, IsProven: true, Method: SamplingMethod.Rejection });
        Assert.InRange(d.Info.Bound, bound, 1.001 * bound);
        Fit.Relative(Math.Exp(d.Info.LogNormalizer) / d.Info.Bound, d.Info.AcceptanceRate, 1e-6);
        Fit.Continuous(d, cdf);
    }

    [Fact]
    public void A_needle_that_a_grid_would_miss_sets_the_bound()
    {
        ContinuousDistribution d = Proposed(1 + 50 * Exp(-Pow((X - 0.123456) / 1e-9, 2)), new Uniform(0, 1), 0, 1);
        Assert.InRange(d.Info.Bound, 51, 51.051);
    }

    [Fact]
    public void A_proposal_found_unfit_at_run_time_gives_way_to_an_envelope()
    {
        var d = new UnderMember(0.5);
        Assert.True(d.Info is { UsesDeclaredProposal: false, IsProven: true, Bound: double.NaN });
        Fit.Continuous(d, Phi);
    }

    private static double Phi(double x) => Peer.Normal.CDF(0, 1, x);

    [Density(Min = 0, Max = 1)]
    private sealed partial class Tent
    {
        [Kernel] private static double Shape(double x) => x;
    }

    [Density(Min = 0, Max = 1), Proposal<Tent>]
    private sealed partial class UnderTent
    {
        [Kernel] private static double Shape(double x) => x * x;
    }

    [Density, Proposal(nameof(Hat))]
    private sealed partial class UnderMember(double width)
    {
        private Normal Hat => new(0, width);

        [Kernel] private static double Shape(double x) => Math.Exp(-x * x / 2);
    }
}
