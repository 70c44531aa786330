using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

/// <summary>Figures that live far out, where little of the mass does.</summary>
public class TailTests
{
    [Theory]
    [InlineData(2.5, 2.6)]
    [InlineData(2.05, 4)]
    [InlineData(3.1, 3.2)]
    public void Moments_follow_a_slow_tail(double a, double b)
    {
        ContinuousDistribution d = Kernel(Pow(X, -a) + Pow(X, -b), 1);
        double Integral(int order) => 1 / (a - 1 - order) + 1 / (b - 1 - order);
        double mean = Integral(1) / Integral(0);
        Fit.Relative(mean, d.Mean, 1e-8);
        if (a > 3) Fit.Relative(Integral(2) / Integral(0) - mean * mean, d.Variance, 1e-8);
        else Assert.Equal(Infinity, d.Variance);
    }

    [Theory]
    [InlineData(45)]
    [InlineData(200)]
    public void Survival_keeps_its_digits_where_the_written_kernel_has_none(double x)
    {
        Fit.Relative(Math.Exp(-x) * 12 / (Math.PI * Math.PI), Kernel(Log(1 + Exp(-X)), 0).Survival(x), 1e-9);
        Fit.Relative(Math.Exp(-x), Kernel(Call("Max", Exp(-X), Exp(-3 * X)), 0).Survival(x), 1e-9);
    }

    [Fact]
    public void A_tail_with_more_steps_than_the_budget_is_refused_and_still_drawn_from()
    {
        ContinuousDistribution d = Kernel(Pow(Call("Floor", X), -2), 1);
        Assert.Equal("DG0107", Assert.Throws<DensityException>(() => d.Survival(1e5)).Id);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), x => x < 2, 6 / (Math.PI * Math.PI));
    }

    [Fact]
    public void An_open_end_of_the_integers_stands_for_infinity()
    {
        Assert.Equal(Infinity, Masses(Pow(X, -2), 1).Mean);
        Assert.Equal("DG0107", Refusal(Masses(Exp(X * Math.Log(4e9) - Call("LogFactorial", X)), 0)).Id);
    }

    [Fact]
    public void A_small_variance_survives_a_mean_far_from_zero() =>
        Fit.Relative(1e-7 / Math.Pow(1 + 1e-7, 2), Masses(If(X > 2e9, 1e-7, 1), 2e9, 2e9 + 1).Variance, 1e-12);

    [Fact]
    public void Masses_that_underflow_are_still_compared() =>
        Fit.Relative(2 / 3.0, Masses(Call("Max", Pow(1 / 3.0, X), 5 * Pow(0.1, X)), 0).Truncate(900, 2_000).Pdf(900), 1e-9);
}
