namespace DensityGen.Tests.Composing;

public class CompositionTests
{
    private static readonly IDistribution<double> Blend = Mixture.Of((1.0, new Normal(-2, 0.5)), (0.0, new Cauchy(0, 1)), (3.0, new Gamma(2, 1)));

    [Fact]
    public void A_mixture_has_the_weighted_functions_of_its_components()
    {
        Fit.Continuous(Blend, BlendCdf);
        Fit.Relative(0.4, BlendCdf(Blend.Quantile(0.4)), 1e-10);
        Fit.Relative(Peer.Normal.PDF(-2, 0.5, 0.1) / 4 + 0.75 * Peer.Gamma.PDF(2, 1, 0.1), Blend.Pdf(0.1), 1e-10);
        Fit.Relative(1, Blend.Mean, 1e-12);
        Fit.Relative(4.25 / 4 + 0.75 * 6 - 1, Blend.Variance, 1e-12);
    }

    [Fact]
    public void A_batched_Fill_does_not_group_the_components() =>
        Fit.Share([.. Blend.Sample(new Rng(1), Fit.Draws).Chunk(2)], pair => pair[0] < 0 && pair[1] < 0, Math.Pow(BlendCdf(0), 2));

    [Fact]
    public void Truncating_a_mixture_weighs_its_components_again() => Fit.Continuous(Blend.Truncate(-2, 1), x => (BlendCdf(x) - BlendCdf(-2)) / (BlendCdf(1) - BlendCdf(-2)));

    [Fact]
    public void Discrete_components_mix()
    {
        IDistribution<int> d = Mixture.Of<int>((1, new Bernoulli(0.5)), (1, new Categorical([0, 1, 3])));
        Fit.Discrete(d.Sample(new Rng(1), Fit.Draws), k => k == 0 ? 0.25 : 0.375);
        Assert.Equal([0, 1, 2], new[] { 0.25, 0.26, 0.7 }.Select(d.Quantile));
    }

    [Fact]
    public void A_gamma_precision_and_then_a_normal_give_Students_t() =>
        Fit.Continuous(new Gamma(2.5, 2.5).Then((precision, rng) => Normal.Sample(rng, 0, 1 / Math.Sqrt(precision))), x => Peer.StudentT.CDF(0, 1, 5, x));

    [Fact]
    public void Select_transforms() => Fit.Continuous(new Normal(0, 1).Select(Math.Exp), x => Peer.LogNormal.CDF(0, 1, x));

    [Fact]
    public void Where_conditions() => Fit.Continuous(new Uniform(0, 4).Where(x => x is < 1 or > 3), x => x < 1 ? x / 2 : x / 2 - 1);

    [Fact]
    public void A_Where_that_accepts_nothing_throws() =>
        Assert.Contains("10,000,000", Assert.ThrowsAny<InvalidOperationException>(() => new Uniform(0, 1).Where(x => x > 2).Sample(new Rng(1))).Message);

    private static double BlendCdf(double x) => Peer.Normal.CDF(-2, 0.5, x) / 4 + (x > 0 ? 0.75 * Peer.Gamma.CDF(2, 1, x) : 0);
}
