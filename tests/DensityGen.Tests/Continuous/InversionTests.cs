using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

public partial class InversionTests
{
    [Fact]
    public void A_quantile_with_a_pole_at_a_quartile_is_refused() => Assert.Equal("DG0109", Terms.Refusal(Reciprocal(0.75)).Id);

    [Fact]
    public void A_pole_below_every_uniform_leaves_the_lower_end_open()
    {
        ContinuousDistribution density = Reciprocal(1e-250);
        Assert.Equal((double.NegativeInfinity, -1), (density.Min, density.Max));
        Fit.Continuous(density, x => -1 / x);
    }

    [Fact]
    public void A_branch_that_only_the_end_takes_does_not_cut_the_support()
    {
        ContinuousDistribution density = ByQuantile(If(X < 1, 2 * X, X), min: 0);
        Assert.Equal(2, density.Max);
        Fit.Continuous(density, x => x / 2);
    }

    private static readonly Dictionary<string, (IDistribution<double> Density, Func<double, double> Cdf)> ClosedForms = new()
    {
        ["uniform"] = (Kernel(3, -1, 4), x => (x + 1) / 5),
        ["exponential"] = (Kernel(Pow(2, -X), 1, 3), x => (0.5 - Math.Pow(2, -x)) / 0.375),
        ["Laplace"] = (Kernel(1 / Exp(Abs(X - 1) / 2)), x => Peer.Laplace.CDF(1, 2, x)),
        ["Cauchy"] = (Kernel(5 / (X * X - 2 * X + 5)), x => Peer.Cauchy.CDF(1, 2, x)),
        ["power law"] = (Kernel(1 / (X * X * Sqrt(X)), 2), x => Peer.Pareto.CDF(2, 1.5, x)),
        ["reciprocal"] = (Kernel(1 / X, 1, 100), x => Math.Log10(x) / 2),
        ["arcsine"] = (Kernel(1 / Sqrt(X * (1 - X)), 0, 1), x => 2 / Math.PI * Math.Asin(Math.Sqrt(x))),
        ["Rayleigh"] = (Kernel(X * Exp(-X * X / 8), 0), x => Peer.Rayleigh.CDF(2, x)),
        ["Weibull"] = (Kernel(Sqrt(X) * Exp(-Pow(X / 2, 1.5)), 0), x => Peer.Weibull.CDF(1.5, 2, x)),
    };

    public static TheoryData<string> Families => [.. ClosedForms.Keys];

    [Theory, MemberData(nameof(Families))]
    public void A_closed_form_is_recognised_and_needs_no_table(string name)
    {
        var (d, cdf) = ClosedForms[name];
        Assert.IsType<Engine.Tables.FormulaTable>(((DeclaredContinuous)d).Table);
        Fit.Continuous(d, cdf);
    }

    [Theory]
    [InlineData(1e-3, -3.0902323061678135)]
    [InlineData(1e-12, -7.0344838253011319)]
    [InlineData(1e-30, -11.464024688443616)]
    [InlineData(1e-100, -21.273453560965324)]
    public void Tails_keep_their_relative_accuracy(double p, double quantileByMpmath)
    {
        ContinuousDistribution d = Kernel(Bell(0, 1), method: SamplingMethod.Inversion);
        Fit.Relative(p, d.Cdf(quantileByMpmath), 1e-9);
        Fit.Relative(p, d.Survival(-quantileByMpmath), 1e-9);
        Fit.Relative(p, PeerSpecial.Erfc(-d.Quantile(p) / Math.Sqrt(2)) / 2, 1e-9);
    }

    [Fact]
    public void A_CDF_alone_gives_the_whole_distribution()
    {
        var d = new Logistic(2);
        Fit.Continuous(d, x => Peer.Logistic.CDF(0, 2, x));
        Fit.Relative(Peer.Logistic.PDF(0, 2, 1.5), d.Pdf(1.5), 1e-9);
        Fit.Relative(4 * Math.PI * Math.PI / 3, d.Variance, 1e-9);
    }

    [Fact]
    public void A_quantile_alone_gives_the_whole_distribution()
    {
        var d = new Decay(4);
        Fit.Continuous(d, x => Peer.Exponential.CDF(4, x));
        Fit.Relative(Peer.Exponential.CDF(4, 0.3), d.Cdf(0.3), 1e-9);
        Fit.Relative(Peer.Exponential.PDF(4, 0.3), d.Pdf(0.3), 1e-9);
        Fit.Relative(0.25, d.Mean, 1e-9);
    }

    [Fact]
    public void A_parameter_that_makes_the_quantile_fall_is_refused() => Assert.Equal("DG0109", Refusal(new Decay(-1)).Id);

    [Fact]
    public void Many_quantiles_are_those_of_each_probability()
    {
        double[] p = [0, 0.01, 0.5, 0.9, 1], x = new double[5];
        new Beta(2, 1).Quantile(p, x);
        Assert.All(p.Zip(x), pair => Assert.Equal(Math.Sqrt(pair.First), pair.Second, 1e-11));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Beta(2, 1).Quantile(double.NaN));
    }

    [Density]
    private sealed partial class Logistic(double scale)
    {
        [Cdf] private double Below(double x) => 1 / (1 + Math.Exp(-x / scale));
    }

    [Density(Min = 0)]
    private sealed partial class Decay(double rate)
    {
        [Quantile] private double Inverse(double u) => -Math.Log(1 - u) / rate;
    }

    private static ContinuousDistribution Reciprocal(double pole) => ByQuantile(1 / (pole - X), min: -Infinity);

    private static ContinuousDistribution ByQuantile(CompilerServices.Term quantile, double min) =>
        CompilerServices.Declaration.Continuous(() => new CompilerServices.Declaration().On(min, Infinity).Quantile(quantile));
}
