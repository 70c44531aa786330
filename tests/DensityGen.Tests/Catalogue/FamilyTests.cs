using System.Numerics;

namespace DensityGen.Tests.Catalogue;

public class FamilyTests
{
    private const int Draws = 100_000;

    public static TheoryData<string> Continuous => [.. FamilyCases.Continuous.Keys];

    public static TheoryData<string> Discrete => [.. FamilyCases.Discrete.Keys];

    [Theory, MemberData(nameof(Continuous))]
    public void A_continuous_family_has_its_functions(string name)
    {
        var (law, _, points) = FamilyCases.Continuous[name];
        AssertFunctions(law, points);
        foreach (var (x, cdf, survival, pdf) in points)
        {
            double found = cdf < 0.5 ? law.Quantile(cdf) : law.InverseSurvival(survival);
            Assert.Equal(x, found, tolerance: 1e-9 * Math.Min(cdf, survival) / pdf + 4e-15 * Math.Abs(x));
        }
    }

    [Theory, MemberData(nameof(Discrete))]
    public void A_discrete_family_has_its_functions(string name)
    {
        var (law, _, points) = FamilyCases.Discrete[name];
        AssertFunctions(law, points);
        Assert.All(points, point => Assert.Equal(point.X, law.InverseSurvival(law.Survival(point.X))));
        Assert.All(points.Where(point => point.Cdf < 0.999), point => Assert.Equal(point.X, law.Quantile(law.Cdf(point.X))));
    }

    [Theory, MemberData(nameof(Continuous))]
    public void A_continuous_family_is_drawn_by_an_instance_and_with_no_setup(string name) => AssertDraws(FamilyCases.Continuous[name]);

    [Theory, MemberData(nameof(Discrete))]
    public void A_discrete_family_is_drawn_by_an_instance_and_with_no_setup(string name) => AssertDraws(FamilyCases.Discrete[name]);

    [Theory]
    [InlineData("LogNormal(0.3, 1.2)")]
    [InlineData("Weibull(0.7, 3)")]
    [InlineData("Pareto(2, 1.16)")]
    [InlineData("FisherF(0.5, 0.7)")]
    [InlineData("Triangular(1, 2, 5)")]
    [InlineData("InverseGaussian(100000000, 1)")]
    [InlineData("VonMises(0, 0.05)")]
    [InlineData("VonMises(0, 3000)")]
    public void A_static_draw_has_no_fine_structure(string name)
    {
        // The functions that it is set against are tested above.
        var (law, draw, _) = FamilyCases.Continuous[name];
        double[] edges = [.. Enumerable.Range(1, 199).Select(i => law.Quantile(i / 200.0))];
        Fit.Discrete(Array.ConvertAll(Drawing.WithoutAllocating(draw, Fit.Draws), x => ~Array.BinarySearch(edges, x)), _ => 1 / 200.0);
    }

    [Fact]
    public void The_moments_agree_with_MathNet_or_with_closed_forms()
    {
        (IDistribution<double>, Peer.IUnivariateDistribution)[] reals =
        [
            (new LogNormal(0.3, 1.2), new Peer.LogNormal(0.3, 1.2)), (new Weibull(0.7, 3), new Peer.Weibull(0.7, 3)), (new Pareto(2, 3.5), new Peer.Pareto(2, 3.5)),
            (new ChiSquared(3), new Peer.ChiSquared(3)), (new FisherF(4, 9), new Peer.FisherSnedecor(4, 9)), (new Logistic(1, 2), new Peer.Logistic(1, 2)),
            (new Triangular(1, 2, 5), new Peer.Triangular(1, 5, 2)), (new InverseGamma(3.5, 2), new Peer.InverseGamma(3.5, 2)), (new InverseGaussian(2, 5), new Peer.InverseGaussian(2, 5)),
        ];
        (IDistribution<int>, Peer.IUnivariateDistribution)[] integers =
        [
            (new Poisson(37.5), new Peer.Poisson(37.5)), (new Binomial(50, 0.4), new Peer.Binomial(0.4, 50)), (new Geometric(0.2), new Peer.Geometric(0.2)),
            (new NegativeBinomial(5, 0.3), new Peer.NegativeBinomial(5, 0.3)), (new Hypergeometric(500, 120, 60), new Peer.Hypergeometric(500, 120, 60)),
            (new DiscreteUniform(-3, 6), new Peer.DiscreteUniform(-3, 6)),
        ];
        foreach (var (own, peer) in reals) AssertMoments(own, peer.Mean, peer.Variance);
        foreach (var (own, peer) in integers) AssertMoments(own, peer.Mean, peer.Variance);
        AssertMoments(new Gumbel(1, 2), 1 + 2 * MathNet.Numerics.Constants.EulerMascheroni, 4 * Math.PI * Math.PI / 6);
        AssertMoments(new VonMises(1, 0), 1, Math.PI * Math.PI / 3);
        AssertMoments(new TruncatedNormal(0, 1, 0, Terms.Infinity), Math.Sqrt(2 / Math.PI), 1 - 2 / Math.PI);
        AssertMoments(new Zipf(1, 3), 18 / 11.0, 72 / 121.0);
        AssertMoments(new LogNormal(-900, 30), Math.Exp(-450), 1);
        AssertMoments(new LogNormal(600, 1e-200), Math.Exp(600), Math.Pow(Math.Exp(600) * 1e-200, 2));
        AssertMoments(new Pareto(1, 2), 2, Terms.Infinity);
        AssertMoments(new InverseGamma(1, 2), Terms.Infinity, Terms.Infinity);
        AssertMoments(new FisherF(3, 2), Terms.Infinity, Terms.Infinity);
        Assert.Equal((37.5, 14.4), (new Poisson(37.5).Variance, new Hypergeometric(500, 120, 60).Mean));
    }

    [Fact]
    public void A_law_with_one_value_always_gives_it()
    {
        const int Most = int.MaxValue;
        (int Value, IDistribution<int> Law, Func<Random, int> Draw)[] certain =
        [
            (0, new Poisson(0), rng => Poisson.Sample(rng, 0)),
            (0, new Binomial(0, 0.3), rng => Binomial.Sample(rng, 0, 0.3)),
            (0, new Binomial(10, 0), rng => Binomial.Sample(rng, 10, 0)),
            (10, new Binomial(10, 1), rng => Binomial.Sample(rng, 10, 1)),
            (0, new Binomial(Most, 0), rng => Binomial.Sample(rng, Most, 0)),
            (Most, new Binomial(Most, 1), rng => Binomial.Sample(rng, Most, 1)),
            (1, new Geometric(1), rng => Geometric.Sample(rng, 1)),
            (0, new NegativeBinomial(1e300, 1), rng => NegativeBinomial.Sample(rng, 1e300, 1)),
            (0, new Hypergeometric(0, 0, 0), rng => Hypergeometric.Sample(rng, 0, 0, 0)),
            (4, new Hypergeometric(Most, Most, 4), rng => Hypergeometric.Sample(rng, Most, Most, 4)),
            (Most, new DiscreteUniform(Most, Most), rng => DiscreteUniform.Sample(rng, Most, Most)),
            (1, new Zipf(0.5, 1), rng => Zipf.Sample(rng, 0.5, 1)),
        ];
        foreach (var (value, law, draw) in certain)
        {
            Assert.Equal([value], law.Sample(new Rng(1), 1_000).Concat(Drawing.WithoutAllocating(draw, 1_000)).Distinct());
            Assert.Equal((value, value, value, 0, 1), (law.Min, law.Max, law.Mean, law.Variance, law.Pdf(value)));
        }
    }

    [Fact]
    public void A_family_is_truncated_and_mixed_like_any_density()
    {
        Fit.Discrete(new Poisson(2).Truncate(1, 2).Sample(new Rng(1), Draws), k => k is 1 or 2 ? 0.5 : 0);
        IDistribution<int> dice = Mixture.Of((1.0, new DiscreteUniform(1, 4)), (1.0, new DiscreteUniform(1, 8))).Truncate(4, 5);
        Fit.Discrete(dice.Sample(new Rng(1), Draws), k => k == 4 ? 0.75 : k == 5 ? 0.25 : 0);
        Fit.Continuous(new Pareto(1, 2).Truncate(1e9, Terms.Infinity), x => Peer.Pareto.CDF(1e9, 2, x), Draws);
    }

    private static void AssertMoments<T>(IDistribution<T> law, double mean, double variance)
    {
        Fit.Relative(mean, law.Mean, 1e-9);
        Fit.Relative(variance, law.Variance, 1e-9);
    }

    private static void AssertFunctions<T>(IDistribution<T> law, (T, double, double, double)[] points)
    {
        foreach (var (x, cdf, survival, pdf) in points)
        {
            Fit.Relative(cdf, law.Cdf(x), 1e-9);
            Fit.Relative(survival, law.Survival(x), 1e-9);
            Fit.Relative(pdf, law.Pdf(x), 1e-9);
        }
    }

    private static void AssertDraws<T>(FamilyCase<T> family) where T : INumber<T>
    {
        var (law, draw, points) = family;
        var (min, max) = (law.Min, law.Max);
        foreach (T[] values in (T[][])[law.Sample(new Rng(1), Draws), Drawing.WithoutAllocating(draw, Draws)])
        {
            Fit.Share(values, IsValid, 1);
            foreach (var point in points) Fit.Share(values, x => x <= point.X, point.Cdf);
        }
        Assert.True(law.Info.IsProven);
        Drawing.AreTheSameHoweverTaken(law, 3_000);
        Drawing.AreValidOrSayStuck(draw, IsValid);
        Drawing.AreValidOrSayStuck(law.Sample, IsValid);

        bool IsValid(T x) => T.IsFinite(x) && x >= min && x <= max;
    }
}
