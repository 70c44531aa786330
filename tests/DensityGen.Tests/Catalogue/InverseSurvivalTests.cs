using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Catalogue;

public class InverseSurvivalTests
{
    [Fact]
    public void It_keeps_the_digits_that_one_less_p_loses()
    {
        Fit.Relative(18.991635878820207, Kernel(Bell(0, 1)).InverseSurvival(1e-80), 1e-11);
        Fit.Relative(18.991635878820207, new Normal(0, 1).InverseSurvival(1e-80), 1e-14);
        Fit.Relative(1e300 / Math.PI, new Cauchy(0, 1).InverseSurvival(1e-300), 1e-14);
        Fit.Relative(-1e-50, Kernel(1, -1, 0).InverseSurvival(1e-50), 1e-9);
        Fit.Relative(-Math.Log(0.999_999), new Exponential(1).InverseSurvival(0.999_999), 1e-9);
        Fit.Relative(Math.Log(0.25e40), Mixture.Of((3.0, new Normal(0, 1)), (1.0, new Exponential(1))).InverseSurvival(1e-40), 1e-14);
        Assert.Equal(266, new Geometric(0.5).InverseSurvival(1e-80));
    }

    [Fact]
    public void At_an_atom_or_a_gap_it_is_the_least_x()
    {
        IDistribution<double> claims = Mixture.Of((1.0, new PointMass(2)), (1.0, new Uniform(5, 6)));
        Assert.Equal([2, 2, 5.5], new[] { 0.7, 0.5, 0.25 }.Select(claims.InverseSurvival));
        Assert.Equal([1, 3, 4, 6], new[] { 0.9, 0.5, 0.499, 1e-300 }.Select(new DiscreteUniform(1, 6).InverseSurvival));
        Assert.Equal(1, new Categorical([0, 1, 0, 1]).InverseSurvival(0.5));
    }

    [Fact]
    public void It_gives_the_ends_at_0_and_1_and_where_no_value_qualifies()
    {
        Assert.Equal([Infinity, 0], new[] { 0.0, 1 }.Select(new Exponential(1).InverseSurvival));
        Assert.Equal(Infinity, new Cauchy(0, 1e300).InverseSurvival(1e-20));
        Assert.Equal(int.MaxValue, new Geometric(1e-8).InverseSurvival(1e-20));
    }

    [Fact]
    public void A_tail_that_a_probed_CDF_or_quantile_cannot_resolve_is_refused()
    {
        IDistribution<double> byCdf = Declaration.Continuous(() => new Declaration().On(0, Infinity).Cdf(x => 1 - Math.Exp(-x[0])));
        IDistribution<double> byQuantile = Declaration.Continuous(() => new Declaration().On(0, Infinity).Quantile(u => -Math.Log(1 - u[0])));
        foreach (IDistribution<double> law in (IDistribution<double>[])[byCdf, byQuantile, Mixture.Of((1.0, byCdf), (1.0, new Exponential(1)))])
        {
            Fit.Relative(Math.Log(1e6), law.InverseSurvival(1e-6), 1e-9);
            Assert.Contains("Declare a kernel", Assert.Throws<DensityException>(() => law.InverseSurvival(1e-40)).Message);
        }
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(double.NaN)]
    public void It_takes_only_a_probability(double p) => Assert.Equal("p", Assert.Throws<ArgumentOutOfRangeException>(() => new Normal(0, 1).InverseSurvival(p)).ParamName);
}
