using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

/// <summary>Places where a closed form, a proposal or a rounding offers a shortcut that holds only on part of the doubles.</summary>
public class ShortcutTests
{
    [Theory]
    [InlineData(1e15)]
    [InlineData(1e300)]
    [InlineData(double.MaxValue)]
    public void A_closed_form_must_hold_on_all_of_a_wide_support(double max)
    {
        ContinuousDistribution d = Kernel(Call("Min", 1, Pow(X, -3)), 0.5, max);
        Fit.Continuous(d, x => x < 1 ? x - 0.5 : 1 - 0.5 / (x * x));
        Assert.True(d.Info.IsProven);
    }

    [Theory]
    [InlineData(100, 1_200)]
    [InlineData(50, 1e-7)]
    [InlineData(3, 1e300)]
    public void A_Weibull_is_right_where_the_power_of_its_scale_leaves_the_doubles(double shape, double scale) =>
        Fit.Continuous(Kernel(Pow(X / scale, shape - 1) * Exp(-Pow(X / scale, shape)), 0), x => 1 - Math.Exp(-Math.Pow(x / scale, shape)));

    [Fact]
    public void A_zero_over_zero_at_an_end_is_not_taken_for_a_cancellation()
    {
        ContinuousDistribution d = Kernel((Pow(Call("Min", 0.75, X / Abs(2 * X)), 2) + 1) * Exp(-2 * X), 0, method: SamplingMethod.Rejection);
        Fit.Relative(Math.Log(1.25 / 2), d.Info.LogNormalizer, 1e-10);
    }

    [Theory]
    [InlineData(1e17)]
    [InlineData(1e250)]
    public void A_difference_of_terms_that_swallow_x_is_not_taken_to_vanish_at_an_end(double half) =>
        Fit.Continuous(Kernel(If(Abs(X - half) > half, 0, 1 + X), 0, 1), x => (x + x * x / 2) / 1.5);

    [Fact]
    public void A_huge_level_on_a_branch_does_not_weigh_one_part_against_another()
    {
        Term logKernel = -2 * (X - 0.5) * (X - 0.5) + If(X < 2, 1e30, 0);
        var density = Declaration.Continuous(() => new Declaration().On(-3, 2).LogKernel(logKernel));
        Assert.Contains("rounding swamps it", Refusal(density).Message);
    }

    [Fact]
    public void A_mixture_proves_a_mode_that_probing_would_miss()
    {
        ContinuousDistribution d = Proposed(Bell(0, 1) + Bell(-7.7, 1e-6), Mixture.Of((0.6, new Normal(0, 2)), (0.4, new Normal(-7.7, 2e-6))));
        Fit.Continuous(d, x => (Peer.Normal.CDF(0, 1, x) + Peer.Normal.CDF(-7.7, 1e-6, x)) / 2);
        Assert.True(d.Info is { IsProven: true, UsesDeclaredProposal: true });
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(0, false)]
    public void A_histogram_is_used_only_if_it_has_no_gap(double middle, bool isUsed)
    {
        ContinuousDistribution d = Proposed(X, new Histogram([0, 0.4, 0.5, 1], [1, middle, 3]), 0, 1);
        Fit.Continuous(d, x => x * x);
        Assert.Equal((true, isUsed), (d.Info.IsProven, d.Info.UsesDeclaredProposal));
    }

    [Fact]
    public void Candidates_that_round_onto_a_pole_do_not_bias_the_draws()
    {
        double[] draws = Proposed(Pow(X, -0.996) * Exp(-X), new Gamma(0.001, 0.5), 0).Sample(new Rng(1), Fit.Draws);
        Fit.Share(draws, x => x < 1e-200, Math.Pow(1e-200, 0.004) / MathNet.Numerics.SpecialFunctions.Gamma(1.004));
    }

    [Fact]
    public void Neither_do_they_in_several_coordinates()
    {
        Term y = Term.Coordinate(1);
        var hat = new Beta(0.04, 0.04);
        JointDensity d = Declaration.Joint(() => new Declaration().On(0, 1).On(0, 1).Kernel(Pow(X * (1 - X) * y * (1 - y), -0.95)).Propose("x", hat).Propose("y", hat));
        var rng = new Rng(1);
        double[][] points = [.. Enumerable.Range(0, 100_000).Select(_ => new double[2])];
        foreach (double[] point in points) d.Sample(rng, point);
        Fit.Share(points, point => point[0] > 0.5, 0.5);
        Fit.Share(points, point => point[1] > 0.999, Peer.Beta.CDF(0.05, 0.05, 0.001));
    }

    [Fact]
    public void A_flat_stretch_of_a_quantile_is_an_atom()
    {
        ContinuousDistribution d = Declaration.Continuous(() => new Declaration().On(-Infinity, Infinity).Quantile(Call("Max", 0.25, X)));
        Assert.Equal(0.25, d.Cdf(0.25), 1e-12);
        Fit.Share(d.Truncate(0.25, 0.5).Sample(new Rng(1), Fit.Draws), x => x == 0.25, 0.5);
    }

    [Fact]
    public void The_draws_of_a_probed_kernel_know_every_mode_that_its_functions_know()
    {
        double[] centres = [0, 1, -4_000];
        IDistribution<double> d = Density.FromKernel(x => centres.Sum(c => Math.Exp(-(x - c) * (x - c) / 2)), -Infinity, Infinity);
        Fit.Continuous(d, x => centres.Average(c => Peer.Normal.CDF(c, 1, x)));
        Assert.Equal(1 / 3.0, d.Cdf(-100), 1e-9);
    }

    [Fact]
    public void Built_ins_hold_at_the_edge_of_the_doubles()
    {
        var rng = new Rng(1);
        double[] draws = [.. Enumerable.Range(0, Fit.Draws).Select(_ => Gamma.Sample(rng, 0.002, 1e-200))];
        Fit.Share(draws, x => x < 1e-250, Math.Pow(10, -450 * 0.002) / MathNet.Numerics.SpecialFunctions.Gamma(1.002));
        Assert.Equal(-2_000, Categorical.FromLogWeights([-2_000, 0]).LogPdf(0), 1e-9);
    }
}
