using DensityGen.Engine.Expressions;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Composing;

public partial class DiscreteTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(4.5)]
    [InlineData(1e6)]
    public void A_Poisson_kernel_agrees_with_MathNet(double mean)
    {
        var d = new Poisson(mean);
        Fit.Discrete(d.Sample(new Rng(1), Fit.Draws), k => Peer.Poisson.PMF(mean, k));
        Fit.Relative(Peer.Poisson.CDF(mean, (int)mean), d.Cdf((int)mean), 1e-8);
        Fit.Relative(mean, d.Variance, 1e-8);
        Assert.True(d.Info.IsProven);
    }

    [Fact]
    public void A_power_law_is_drawn_without_listing_its_support()
    {
        IDistribution<int> d = Masses(Pow(X, -2), 1);
        int[] values = d.Sample(new Rng(1), Fit.Draws);
        Fit.Discrete(values, k => 6 / (Math.PI * Math.PI * k * k));
        Fit.Share(values, k => k > 5_000, 6 / (Math.PI * Math.PI * 5_000.5));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_smooth_stretch_is_drawn_rightly_even_where_much_of_it_lies_in_caps(double runsPerUnit)
    {
        Expr logKernel = Math.Log(0.999) * Expr.X;
        var listing = Listing.Of(Problem.OfLogKernel(logKernel, 1, 1e6) with { IsDiscrete = true }, logKernel, default);
        var table = new RunTable(listing, runsPerUnit);
        int[] values = new int[Fit.Draws];
        new RunSampler(table, k => Math.Log(0.999) * k).Fill(new Rng(1), values);
        Fit.Discrete(values, k => Peer.Geometric.PMF(0.001, k));
        Assert.InRange(table.AcceptanceRate, 0.3, 0.9);
        Assert.InRange(new RunTable(listing).AcceptanceRate, 0.99, 1);
    }

    [Fact]
    public void Inversion_is_the_true_inverse_CDF()
    {
        IDistribution<int> d = Masses(Pow(0.7, X), 0, method: SamplingMethod.Inversion);
        var uniforms = new Rng(2);
        Assert.All(d.Sample(new Rng(2), 5_000), k => Assert.Equal(Math.Floor(Math.Log(1 - uniforms.NextDouble(), 0.7)), k));
        Assert.All(Enumerable.Range(0, 30), k => Assert.Equal(k, d.Quantile(d.Cdf(k))));
    }

    [Fact]
    public void Truncation_includes_both_ends_however_far_out() =>
        Fit.Discrete(new Poisson(100).Truncate(1_000, 1_001).Sample(new Rng(1), Fit.Draws), k => k == 1_000 ? 1_001 / 1_101.0 : k == 1_001 ? 100 / 1_101.0 : 0);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-320)]
    [InlineData(4e307)]
    public void A_categorical_follows_weights_of_any_size_and_never_draws_a_zero(double scale)
    {
        double[] weights = [0, 1, 0, 4, 3, 0];
        var d = new Categorical(weights.Select(weight => weight * scale));
        Fit.Discrete(d.Sample(new Rng(1), Fit.Draws), k => weights[k] / 8);
        Assert.Equal([1, 1, 3, 4, 4], new[] { 0, 0.12, 0.13, 0.63, 1 }.Select(d.Quantile));
    }

    [Fact]
    public void Weights_may_be_logarithms() => Fit.Share(Categorical.FromLogWeights([-9_000, -Infinity, -9_001]).Sample(new Rng(1), Fit.Draws), k => k == 0, 1 / (1 + Math.Exp(-1)));

    [Fact]
    public void Values_may_be_of_any_type() => Fit.Share(new Categorical<string>(["rain", "sun"], [1, 3]).Sample(new Rng(1), Fit.Draws), day => day == "sun", 0.75);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_Bernoulli_is_1_with_its_probability(double p) => Fit.Share(new Bernoulli(p).Sample(new Rng(1), Fit.Draws), k => k == 1, p);

    [Theory]
    [InlineData("index 1", new[] { 1, -1.0 })]
    [InlineData("index 2", new[] { 1, 1, double.NaN })]
    [InlineData("0", new[] { 0.0, 0 })]
    [InlineData("at least one", new double[0])]
    public void Bad_weights_are_refused(string mentions, double[] weights) => Assert.Contains(mentions, Assert.ThrowsAny<ArgumentException>(() => new Categorical(weights)).Message);

    [Fact]
    public void Sample_and_Fill_agree()
    {
        foreach (IDistribution<int> d in (IDistribution<int>[])[new Poisson(3), Masses(Pow(X, -1.2), 1, int.MaxValue), new Categorical([1, 2, 3]), new Bernoulli(0.4)])
        {
            var rng = new Rng(4);
            Assert.Equal(d.Sample(new Rng(4), 5_003), Enumerable.Range(0, 5_003).Select(_ => d.Sample(rng)).ToArray());
        }
    }

    [Density(Min = 0)]
    private sealed partial class Poisson(double mean)
    {
        [LogKernel] private double LogMass(int k) => k * Math.Log(mean) - Special.LogFactorial(k);
    }
}
