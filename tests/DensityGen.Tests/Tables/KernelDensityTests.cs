using MathNet.Numerics.Statistics;
using static DensityGen.Tests.Support.Terms;
using KernelDensity = DensityGen.Distributions.KernelDensity;

namespace DensityGen.Tests.Tables;

public class KernelDensityTests
{
    private static readonly double[] Data = [.. Enumerable.Range(0, 40).Select(i => 3 * Math.Sin(i * i) + i % 3)];

    [Fact]
    public void Its_functions_and_draws_are_those_of_its_bumps()
    {
        var d = new KernelDensity(Data, 0.3);
        Fit.Relative(Data.Average(at => Peer.Normal.PDF(at, 0.3, 1.1)), d.Pdf(1.1), 1e-12);
        Fit.Relative(Data.Average(at => Peer.Normal.CDF(-at, 0.3, -9)), d.Survival(9), 1e-10);
        Assert.Equal(0.3, Cdf(d.Quantile(0.3)), 1e-12);
        Fit.Relative(Data.Average(), d.Mean, 1e-12);
        Fit.Relative(Data.PopulationVariance() + 0.09, d.Variance, 1e-12);
        Fit.Continuous(d, Cdf, 100_000);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-9, -4)]
    public void It_can_be_cut_also_in_a_tail(double min, double max)
    {
        IDistribution<double> d = new KernelDensity(Data, 0.3).Truncate(min, max);
        double below = Cdf(min), mass = Cdf(max) - below;
        Fit.Relative((Cdf(max - 0.1) - below) / mass, d.Cdf(max - 0.1), 1e-10);
        Fit.Relative(max - PeerQuadrature.Integrate(x => (Cdf(x) - below) / mass, min, max).Value, d.Mean, 1e-9);
        Fit.Continuous(d, x => (Cdf(x) - below) / mass, 100_000);
    }

    [Fact]
    public void The_rule_of_thumb_is_that_of_Silverman()
    {
        double quartiles = Data.QuantileCustom(0.75, QuantileDefinition.R7) - Data.QuantileCustom(0.25, QuantileDefinition.R7);
        Fit.Relative(0.9 * Math.Min(Data.StandardDeviation(), quartiles / 1.34) * Math.Pow(40, -0.2), new KernelDensity(Data).Bandwidth, 1e-12);
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void It_is_right_at_any_scale(double scale)
    {
        var d = new KernelDensity(Data.Select(at => at * scale), 0.3 * scale);
        Fit.Relative(Cdf(1), d.Cdf(scale), 1e-12);
        Fit.Continuous(d, x => Cdf(x / scale), 100_000);
    }

    [Fact]
    public void It_serves_as_a_proposal()
    {
        ContinuousDistribution d = Proposed(Bell(1, 0.2), new KernelDensity(Data, 0.3));
        Assert.Equal((true, true), (d.Info.UsesDeclaredProposal, d.Info.IsProven));
        Fit.Continuous(d, x => Peer.Normal.CDF(1, 0.2, x), 100_000);
    }

    [Fact]
    public void Bad_data_are_refused()
    {
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("data", () => new KernelDensity([0, double.NaN])).Message);
        Assert.Contains("no data", Assert.Throws<ArgumentException>("data", () => new KernelDensity([], 1)).Message);
        Assert.Contains("Give a bandwidth", Assert.Throws<ArgumentException>("data", () => new KernelDensity([2, 2])).Message);
        Assert.Throws<ArgumentOutOfRangeException>("bandwidth", () => new KernelDensity([1], 0));
    }

    private static double Cdf(double x) => Data.Average(at => Peer.Normal.CDF(at, 0.3, x));
}
