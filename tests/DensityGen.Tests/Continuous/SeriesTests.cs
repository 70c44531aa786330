using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

/// <summary>Sums of 50 terms, against SciPy's ncf and nct and against closed forms.</summary>
public class SeriesTests
{
    [Theory]
    [InlineData(4, 2, 0.5764120278861786)]
    [InlineData(30, 8, 0.5692414432144335)]
    public void A_noncentral_F_is_proven(double noncentrality, double x, double below) => RequireCdf(
        Kernel(Sum(k => Math.Exp(k * Math.Log(noncentrality / 2) - PeerSpecial.FactorialLn(k) - PeerSpecial.BetaLn(2.5 + k, 5)) * Pow(X, 1.5 + k) * Pow(2 + X, -7.5 - k)), 0), x, below);

    [Theory]
    [InlineData(10, 1.5, 1, 0.30410932892287645)]
    [InlineData(5, -1, -2, 0.22192533738378514)]
    public void A_noncentral_t_is_proven_though_its_terms_alternate(double freedom, double shift, double x, double below) => RequireCdf(
        Kernel(Pow(freedom + X * X, -(freedom + 1) / 2) * Sum(j => PeerSpecial.Gamma((freedom + j + 1) / 2) / PeerSpecial.Factorial(j) * Pow(shift * X * Sqrt(2 / (freedom + X * X)), j))), x, below);

    [Theory]
    [InlineData(-0.9, 0.9, 0.3)]
    [InlineData(50, 150, 140)]
    [InlineData(1e100, 2e100, 1.99e100)]
    public void A_geometric_sum_is_right_on_both_sides_of_its_radius(double min, double max, double x)
    {
        double Area(double end) => Enumerable.Range(1, 50).Sum(j => Math.Pow(end / max, j) * Math.Pow(max, j - 50) / j);
        RequireCdf(Kernel(Sum(j => Pow(X, j)), min, max), x, (Area(x) - Area(min)) / (Area(max) - Area(min)));
    }

    [Fact]
    public void One_power_out_of_step_is_not_rounded_into_the_series()
    {
        double Power(int j) => j == 7 ? 7.001 : j;
        double Area(double end) => Enumerable.Range(0, 50).Sum(j => Math.Pow(end, Power(j) + 1) / (Power(j) + 1));
        RequireCdf(Kernel(Sum(j => Pow(X, Power(j))), 0, 1), 0.8, Area(0.8) / Area(1));
    }

    private static Term Sum(Func<int, Term> term) => Enumerable.Range(0, 50).Select(term).Aggregate((a, b) => a + b);

    private static void RequireCdf(ContinuousDistribution d, double x, double below)
    {
        Assert.True(d.Info.IsProven);
        Assert.Equal(below, d.Cdf(x), 1e-9);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), value => value <= x, below);
    }
}
