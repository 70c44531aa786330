using DensityGen.CompilerServices;

namespace DensityGen.Tests.Continuous;

/// <summary>Probing of delegates that are narrow, coarse, noisy or costly.</summary>
public partial class RealDelegateTests
{
    [Fact]
    public void A_landmark_shows_a_line_that_probing_would_miss()
    {
        const double Place = 700.123, Width = 1e-4, Background = 2_000;
        static double Spectrum(double x) => 1 + Background * Peer.Normal.PDF(Place, Width, x);
        Assert.Equal(1_000, Density.FromKernel(Spectrum, 0, 2_000).Mean, 1e-6);

        IDistribution<double> d = Density.FromKernel(Spectrum, 0, 2_000, [Place]);
        Fit.Relative((1_000 + Place) / 2, d.Mean, 1e-9);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), x => Math.Abs(x - Place) < 0.001, 0.5);
        Fit.Relative((750 * 300 + Place * Background) / 2_300, d.Truncate(600, 900).Mean, 1e-9);
    }

    [Fact]
    public void A_landmark_may_be_a_pole() =>
        Fit.Continuous(Density.FromLogKernel(x => -Math.Log(Math.Abs(x - 0.7)) / 2, -0.3, 1.7, [0.7]), x => (1 + Math.CopySign(Math.Sqrt(Math.Abs(x - 0.7)), x - 0.7)) / 2);

    [Fact]
    public void Bad_landmarks_are_refused()
    {
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("landmarks", () => Density.FromKernel(_ => 1, 0, 1, [0.5, double.NaN])).Message);
        Assert.Contains("256", Assert.Throws<ArgumentException>("landmarks", () => Density.FromKernel(_ => 1, 0, 1, new double[257])).Message);
    }

    [Fact]
    public void A_kernel_in_floats_has_its_functions_to_their_accuracy()
    {
        IDistribution<double> d = Density.FromKernel(x => MathF.Exp(-(float)x * (float)x / 2));
        Assert.Equal(Peer.Normal.CDF(0, 1, 0.7), d.Cdf(0.7), 1e-6);
        Assert.Equal(1, d.Variance, 1e-6);
    }

    [Fact]
    public void A_CDF_in_floats_is_drawn_from() => Fit.Continuous(ByCdf(x => 1 - MathF.Exp(-(float)x), 100), x => 1 - Math.Exp(-x));

    [Fact]
    public void A_smooth_kernel_takes_few_calls_and_none_takes_more_than_the_budget()
    {
        int calls = 0;
        Assert.Equal(1, Density.FromKernel(x => Counted(Math.Exp(-x * x / 2))).Variance, 1e-9);
        Assert.InRange(calls, 1, 50_000);

        calls = 0;
        Assert.Throws<DensityException>(() => Density.FromKernel(x => Counted(1 + Math.Sin(1 / x)), 0, 1).Variance);
        Assert.InRange(calls, 1, 5_000_000);

        double Counted(double value)
        {
            calls++;
            return value;
        }
    }

    [Fact]
    public void The_budget_of_calls_ends_in_a_refusal()
    {
        var budget = new Engine.Covering.CallBudget();
        for (int call = 0; call < 5_000_000; call++) budget.Call(x => x, call);
        Assert.Contains("5,000,000 calls", Assert.Throws<DensityException>(() => budget.Call(x => x, 0)).Message);
    }

    /// <summary>The 500th least of 1,000 uniforms. As 1 less a sum, its lower tail is all rounding.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_CDF_of_many_binomial_terms_takes_few_calls(bool isComplement)
    {
        int calls = 0;
        ContinuousDistribution d = ByCdf(Below, 1);
        Fit.Continuous(d, x => Peer.Beta.CDF(500, 501, x), 50_000);
        Fit.Relative(500 / 1_001.0, d.Mean, 1e-9);
        Assert.InRange(calls, 1, 15_000);

        double Below(double x)
        {
            calls++;
            return isComplement ? 1 - Terms(0, 500) : Terms(500, 501);
            double Terms(int first, int count) => Enumerable.Range(first, count).Sum(j => Peer.Binomial.PMF(x, 1_000, j));
        }
    }

    [Fact]
    public void A_CDF_whose_derivative_cancels_is_not_blamed() => Fit.Relative(30 / 101.0, new OrderStatistic(100, 30).Mean, 1e-9);

    private static ContinuousDistribution ByCdf(Func<double, double> cdf, double max) => Declaration.Continuous(() => new Declaration().On(0, max).Cdf(x => cdf(x[0])));

    [Density(Min = 0, Max = 1)]
    private sealed partial class OrderStatistic(int count, int rank)
    {
        [Cdf]
        private double Below(double x)
        {
            double sum = 0;
            for (int j = rank; j <= count; j++) sum += PeerSpecial.Binomial(count, j) * Math.Pow(x, j) * Math.Pow(1 - x, count - j);
            return sum;
        }
    }
}
