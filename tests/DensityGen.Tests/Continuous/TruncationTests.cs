using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

public class TruncationTests
{
    [Fact]
    public void A_normal_is_drawn_a_hundred_deviations_out()
    {
        const double MeanByMpmath = 100.00999800099926;
        IDistribution<double>[] forms = [new Normal(0, 1).Truncate(100, 101), Kernel(Bell(0, 1)).Truncate(100, 101), Kernel(Bell(0, 1), 100, 101)];
        Assert.All(forms, d => Fit.Mean(d.Sample(new Rng(1), Fit.Draws), x => x, MeanByMpmath));
        Assert.All(forms, d => Fit.Relative(MeanByMpmath, d.Mean, 1e-12));
    }

    [Fact]
    public void Truncating_twice_keeps_the_overlap() =>
        Fit.Continuous(new Exponential(1).Truncate(1_000, 1_005).Truncate(1_002, Infinity), x => (1 - Math.Exp(1_002 - x)) / (1 - Math.Exp(-3)));

    [Fact]
    public void A_range_without_mass_is_refused() => Assert.Contains("none of the mass", Assert.Throws<ArgumentException>(() => new Exponential(1).Truncate(-2, -1)).Message);

    [Fact]
    public void Moments_that_diverge_are_infinite_until_the_tail_is_cut()
    {
        ContinuousDistribution d = Kernel(Pow(1 + X, -1.5) * (2 + 1 / (1 + X)), 0);
        Assert.Equal(Infinity, d.Mean);
        Assert.InRange(d.Truncate(0, 10).Mean, 0, 10);
        Assert.Equal(double.NaN, Kernel(1 / (1 + X * X)).Mean);
    }

    /// <summary>There the kernel rounds to 0 at both ends, and only one of them is its zero.</summary>
    [Fact]
    public void A_range_that_is_all_rounding_is_refused() =>
        Assert.Contains("rounding swamps it", Refusal(Kernel(1 - Cos(X + 32), -32, -32 + 1e-8)).Message);
}
