using System.Reflection;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Catalogue;

public class ParameterTests
{
    [Theory]
    [InlineData(typeof(LogNormal), "mu", Infinity, 1)]
    [InlineData(typeof(LogNormal), "sigma", 0, -1)]
    [InlineData(typeof(Weibull), "shape", 0, 1)]
    [InlineData(typeof(Weibull), "scale", 1, Infinity)]
    [InlineData(typeof(Pareto), "scale", 0, 1)]
    [InlineData(typeof(Pareto), "shape", 1, -2)]
    [InlineData(typeof(ChiSquared), "degreesOfFreedom", 0)]
    [InlineData(typeof(FisherF), "numerator", 0, 1)]
    [InlineData(typeof(FisherF), "denominator", 1, Infinity)]
    [InlineData(typeof(Logistic), "location", -Infinity, 1)]
    [InlineData(typeof(Logistic), "scale", 0, -1)]
    [InlineData(typeof(Gumbel), "location", Infinity, 1)]
    [InlineData(typeof(Gumbel), "scale", 0, 0)]
    [InlineData(typeof(Triangular), "min", -Infinity, 0, 1)]
    [InlineData(typeof(Triangular), "mode", 0, -1, 1)]
    [InlineData(typeof(Triangular), "mode", 0, 2, 1)]
    [InlineData(typeof(Triangular), "max", 1, 1, 1)]
    [InlineData(typeof(Triangular), "max", -1e308, 0, 1e308)]
    [InlineData(typeof(InverseGamma), "shape", -1, 1)]
    [InlineData(typeof(InverseGamma), "scale", 1, 0)]
    [InlineData(typeof(InverseGaussian), "mean", 0, 1)]
    [InlineData(typeof(InverseGaussian), "shape", 1, 0)]
    [InlineData(typeof(VonMises), "mean", Infinity, 1)]
    [InlineData(typeof(VonMises), "concentration", 0, -1)]
    [InlineData(typeof(TruncatedNormal), "mean", Infinity, 1, 0, 1)]
    [InlineData(typeof(TruncatedNormal), "standardDeviation", 0, -1, 0, 1)]
    [InlineData(typeof(TruncatedNormal), "min", 0, 1, double.NaN, 1)]
    [InlineData(typeof(TruncatedNormal), "max", 0, 1, 1, 1)]
    [InlineData(typeof(Poisson), "mean", -1)]
    [InlineData(typeof(Poisson), "mean", 3e9)]
    [InlineData(typeof(Binomial), "trials", -1, 0.5)]
    [InlineData(typeof(Binomial), "p", 1, 1.5)]
    [InlineData(typeof(Geometric), "p", 0)]
    [InlineData(typeof(Geometric), "p", 1e-9)]
    [InlineData(typeof(NegativeBinomial), "successes", 0, 0.5)]
    [InlineData(typeof(NegativeBinomial), "p", 1, 0)]
    [InlineData(typeof(NegativeBinomial), "p", 1e9, 0.1)]
    [InlineData(typeof(Hypergeometric), "population", -1, 0, 0)]
    [InlineData(typeof(Hypergeometric), "successes", 5, 6, 1)]
    [InlineData(typeof(Hypergeometric), "successes", 5, -1, 1)]
    [InlineData(typeof(Hypergeometric), "draws", 5, 1, 6)]
    [InlineData(typeof(Hypergeometric), "draws", 5, 1, -1)]
    [InlineData(typeof(DiscreteUniform), "max", 1, 0)]
    [InlineData(typeof(Zipf), "exponent", -1, 5)]
    [InlineData(typeof(Zipf), "count", 1, 0)]
    public void An_invalid_parameter_is_named_by_the_constructor_and_the_static_Sample_and_so_is_NaN(Type family, string name, params object[] arguments)
    {
        ConstructorInfo constructor = family.GetConstructors().Single();
        MethodInfo sample = family.GetMethod("Sample", BindingFlags.Public | BindingFlags.Static)!;
        AssertRefused();

        ParameterInfo parameter = constructor.GetParameters().Single(one => one.Name == name);
        if (parameter.ParameterType != typeof(double)) return;
        arguments[parameter.Position] = double.NaN;
        AssertRefused();

        void AssertRefused()
        {
            var error = Assert.ThrowsAny<ArgumentException>(() => constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null));
            var same = Assert.ThrowsAny<ArgumentException>(() => sample.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [new Rng(1), .. arguments], null));
            Assert.Equal((name, error.Message), (error.ParamName, same.Message));
            Assert.StartsWith($"{name} must be", error.Message);
        }
    }

    [Fact]
    public void The_parameters_at_the_limit_of_int_are_drawn()
    {
        Fit.Mean(new Poisson(2.1e9).Sample(new Rng(1), 10_000), k => k - 2.1e9, 0);
        Fit.Mean(new Geometric(6.5e-9).Sample(new Rng(1), 10_000), k => k * 6.5e-9, 1);
        Fit.Mean(new NegativeBinomial(1, 1e-8).Sample(new Rng(1), 10_000), k => k * 1e-8, 1);
    }

    [Fact]
    public void A_count_is_still_a_count_through_a_property_named_as_its_family()
    {
        var rng = new Rng(1);
        Assert.Equal((5, 5, 5, 5), (Poisson.Sample(rng, 5).Length, Geometric.Sample(rng, 5).Length, ChiSquared.Sample(rng, 5).Length, UnitSphere.Sample(rng, 5).Length));
        Assert.Equal(3, UnitSphere.Sample(rng, 5)[0].Length);
    }

    private Poisson Poisson { get; } = new(2);

    private Geometric Geometric { get; } = new(0.5);

    private ChiSquared ChiSquared { get; } = new(2);

    private UnitSphere UnitSphere { get; } = new(3);
}
