namespace DensityGen.Tests.Continuous;

public class BuiltInTests
{
    private static readonly Dictionary<string, (IDistribution<double> Own, Func<Random, double> Static, Peer.IContinuousDistribution Peer)> Cases = new()
    {
        ["uniform"] = (new Uniform(-1, 3), rng => Uniform.Sample(rng, -1, 3), new Peer.ContinuousUniform(-1, 3)),
        ["normal"] = (new Normal(2, 3), rng => Normal.Sample(rng, 2, 3), new Peer.Normal(2, 3)),
        ["exponential"] = (new Exponential(2), rng => Exponential.Sample(rng, 2), new Peer.Exponential(2)),
        ["Laplace"] = (new Laplace(1, 2), rng => Laplace.Sample(rng, 1, 2), new Peer.Laplace(1, 2)),
        ["Cauchy"] = (new Cauchy(1, 2), rng => Cauchy.Sample(rng, 1, 2), new Peer.Cauchy(1, 2)),
        ["Student"] = (new StudentT(4.5, 1, 2), rng => StudentT.Sample(rng, 4.5, 1, 2), new Peer.StudentT(1, 2, 4.5)),
        ["gamma"] = (new Gamma(7, 2), rng => Gamma.Sample(rng, 7, 2), new Peer.Gamma(7, 2)),
        ["gamma with a pole"] = (new Gamma(0.3, 2), rng => Gamma.Sample(rng, 0.3, 2), new Peer.Gamma(0.3, 2)),
        ["beta"] = (new Beta(2.7, 0.6), rng => Beta.Sample(rng, 2.7, 0.6), new Peer.Beta(2.7, 0.6)),
        ["arcsine"] = (new Arcsine(0, 1), rng => Arcsine.Sample(rng, 0, 1), new Peer.Beta(0.5, 0.5)),
        ["Rayleigh"] = (new Rayleigh(2), rng => Rayleigh.Sample(rng, 2), new Peer.Rayleigh(2)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void An_instance_and_the_static_method_draw_it(string name)
    {
        var (own, sample, peer) = Cases[name];
        Fit.Continuous(own, peer.CumulativeDistribution);
        Fit.Continuous(new Bernoulli(1).Then((_, rng) => sample(rng)), peer.CumulativeDistribution);
    }

    [Theory, MemberData(nameof(Names))]
    public void Its_functions_agree_with_MathNet(string name)
    {
        var (own, _, peer) = Cases[name];
        foreach (double p in (double[])[0.001, 0.3, 0.6, 0.99])
        {
            double x = own.Quantile(p);
            Fit.Relative(p, peer.CumulativeDistribution(x), 1e-9);
            Fit.Relative(p, own.Cdf(x), 1e-9);
            Fit.Relative(1 - p, own.Survival(x), 1e-9);
            Fit.Relative(peer.Density(x), own.Pdf(x), 1e-9);
        }
        Assert.Equal(name == "Cauchy" ? double.NaN : peer.Mean, own.Mean, 1e-12);
        Assert.Equal(name == "Cauchy" ? double.NaN : peer.Variance, own.Variance, 1e-12);
    }

    [Fact]
    public void A_histogram_spreads_each_count_over_its_bin()
    {
        var d = new Histogram([0, 1, 2, 6], [1, 0, 3]);
        Fit.Continuous(d, x => x < 1 ? x / 4 : x < 2 ? 0.25 : 0.25 + 0.75 * (x - 2) / 4);
        Assert.Equal((0, 4, 3.125), (d.Pdf(1.5), d.Quantile(0.625), d.Mean));
    }

    [Fact]
    public void A_bad_parameter_is_named()
    {
        Assert.Equal("standardDeviation", Assert.ThrowsAny<ArgumentException>(() => new Normal(0, double.NaN)).ParamName);
        Assert.Equal("shape", Assert.ThrowsAny<ArgumentException>(() => Gamma.Sample(new Rng(1), 0, 1)).ParamName);
        Assert.Equal("edges", Assert.ThrowsAny<ArgumentException>(() => new Histogram([0, 2, 1], [1, 1])).ParamName);
    }
}
