using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Tables;

public class TabulatedTests
{
    private static readonly double[] Xs = [1, 2, 2.5, 4, 7, 8], Ys = [0.5, 3, 3.2, 0.25, 2, 6];

    public static TheoryData<Interpolation> Interpolations => [.. Enum.GetValues<Interpolation>()];

    [Theory]
    [InlineData(Interpolation.Linear)]
    [InlineData(Interpolation.Step)]
    [InlineData(Interpolation.LogLog)]
    [InlineData(Interpolation.LogLinear)]
    [InlineData(Interpolation.LinearLog)]
    public void Its_functions_and_draws_are_those_of_its_interpolation(Interpolation interpolation)
    {
        var d = new Tabulated(Xs, Ys, interpolation);
        double total = Area(x => 1, 8), mean = Area(x => x, 8) / total;
        Assert.True(d.Info.IsProven);
        Assert.Equal(Math.Log(total), d.Info.LogNormalizer, 1e-10);
        Fit.Relative(mean, d.Mean, 1e-10);
        Fit.Relative(Area(x => (x - mean) * (x - mean), 8) / total, d.Variance, 1e-10);
        double[] cuts = [.. Enumerable.Range(1, 70).Select(i => Area(x => 1, 1 + i / 10.0) / total).Prepend(0)];
        foreach (int i in (int[])[3, 12, 21, 45, 69])
        {
            double x = 1 + i / 10.0;
            Fit.Relative(Height(x) / total, d.Pdf(x), 1e-10);
            Assert.Equal(cuts[i], d.Cdf(x), 1e-10);
            Assert.Equal(x, d.Quantile(cuts[i]), 1e-9);
        }
        Fit.Discrete([.. d.Sample(new Rng(1), Fit.Draws).Select(x => (int)((x - 1) * 10))], bin => cuts[bin + 1] - cuts[bin]);

        double Area(Func<double, double> weight, double end) =>
            Xs.Zip(Xs.Skip(1), (a, b) => a < end ? PeerQuadrature.Integrate(x => weight(x) * Height(x), a, Math.Min(b, end)).Value : 0).Sum();

        double Height(double x)
        {
            int i = Array.FindLastIndex(Xs[..^1], knot => knot <= x);
            double t = interpolation is Interpolation.LogLog or Interpolation.LinearLog ? Math.Log(x / Xs[i], Xs[i + 1] / Xs[i]) : (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
            if (interpolation == Interpolation.Step) return Ys[i];
            return interpolation is Interpolation.LogLog or Interpolation.LogLinear ? Ys[i] * Math.Pow(Ys[i + 1] / Ys[i], t) : double.Lerp(Ys[i], Ys[i + 1], t);
        }
    }

    /// <summary>From SciPy's PchipInterpolator and its antiderivative.</summary>
    [Theory]
    [InlineData(1.3, 1.5730872340425535, 0.3161203723404256)]
    [InlineData(2.2, 3.116357446808511, 2.6339072340425536)]
    [InlineData(3.1, 2.1616, 5.278546382978724)]
    [InlineData(5.5, 0.6890138408304498, 6.767302533497755)]
    [InlineData(7.9, 5.505276167820071, 11.792603587779764)]
    public void A_monotone_cubic_is_PCHIP(double x, double height, double area)
    {
        const double Total = 12.368005988899524;
        var d = new Tabulated(Xs, Ys, Interpolation.MonotoneCubic);
        Fit.Relative(height / Total, d.Pdf(x), 1e-12);
        Fit.Relative(area / Total, d.Cdf(x), 1e-12);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), value => value <= x, area / Total);
    }

    [Fact]
    public void A_repeated_x_is_a_jump_and_zeros_at_the_ends_are_no_support()
    {
        var d = new Tabulated([-5, 0, 1, 1, 2, 2, 9], [0, 0, 2, 1, 1, 0, 0]);
        Assert.Equal((0, 2), (d.Min, d.Max));
        Fit.Continuous(d, x => x < 1 ? x * x / 2 : x / 2);
    }

    [Theory, MemberData(nameof(Interpolations))]
    public void An_edge_may_be_one_double_wide(Interpolation interpolation)
    {
        var d = new Tabulated([1, 2, Math.BitIncrement(2), 3], [1, 1, 3, 3], interpolation);
        Assert.Equal(Math.Log(4), d.Info.LogNormalizer, 1e-12);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), x => x < 2, 0.25);
    }

    [Theory]
    [InlineData(0, 1e300, 1e300)]
    [InlineData(0, 1e-300, 1e-300)]
    [InlineData(0, 1e-300, 1e300)]
    [InlineData(1e9, 1, 1)]
    [InlineData(-1e308, 1e308, 1)]
    public void A_triangle_is_right_at_any_place_and_scale(double start, double half, double height)
    {
        var d = new Tabulated([start, start + half, start + half + half], [0, height, 0]);
        Assert.Equal(Math.Log(half) + Math.Log(height), d.Info.LogNormalizer, 1e-9);
        Assert.Equal(0.125, d.Cdf(start + half / 2), 1e-12);
        Fit.Continuous(d, x => Peer.Triangular.CDF(0, 2, 1, x / half - start / half));
    }

    [Theory]
    [InlineData(new[] { 0.0, 2, 1 }, new[] { 1.0, 1, 1 }, Interpolation.Linear, "xs", "index 2")]
    [InlineData(new[] { 0, double.NaN, 1 }, new[] { 1.0, 1, 1 }, Interpolation.Linear, "xs", "index 1")]
    [InlineData(new[] { 0.0, 1, 2 }, new[] { 1.0, 1, -1 }, Interpolation.Linear, "ys", "index 2")]
    [InlineData(new[] { 0.0, 1, 2 }, new[] { double.PositiveInfinity, 1, 1 }, Interpolation.Step, "ys", "index 0")]
    [InlineData(new[] { 0.0, 1, 2 }, new[] { 1.0, 1 }, Interpolation.Linear, "ys", "index 2")]
    [InlineData(new[] { 1.0, 2, 3 }, new[] { 1.0, 0, 1 }, Interpolation.LogLog, "ys", "index 1 is 0, and zero has no logarithm")]
    [InlineData(new[] { 0.0, 1, 2 }, new[] { 1.0, 1, 1 }, Interpolation.LinearLog, "xs", "index 0 is 0, and zero has no logarithm")]
    [InlineData(new[] { 0.0, 1 }, new[] { 0.0, 0 }, Interpolation.Linear, "ys", "no area")]
    [InlineData(new[] { 1.0, 1 }, new[] { 1.0, 2 }, Interpolation.Linear, "xs", "two points")]
    public void Bad_points_are_refused_by_their_index(double[] xs, double[] ys, Interpolation interpolation, string parameter, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(parameter, () => new Tabulated(xs, ys, interpolation)).Message);

    [Fact]
    public void An_endless_list_is_refused_at_the_limit() =>
        Assert.Contains("4,000,000", Assert.Throws<ArgumentException>("xs", () => new Tabulated(Enumerable.Repeat(1.0, int.MaxValue), [1])).Message);

    [Fact]
    public void It_can_be_cut_and_mixed_with_a_point_mass()
    {
        IDistribution<double> ramp = new Tabulated([0, 4], [0, 1]).Truncate(1, 3);
        Fit.Continuous(ramp, x => (x * x - 1) / 8);
        IDistribution<double> mixed = Mixture.Of((0.25, new PointMass(2)), (0.75, ramp));
        Assert.Equal(0.25, mixed.Cdf(2) - mixed.Cdf(Math.BitDecrement(2)), 1e-12);
        Assert.Equal(2, mixed.Quantile(0.4));
        Fit.Share(mixed.Truncate(2, 3).Sample(new Rng(1), Fit.Draws), x => x == 2, 0.25 / (0.25 + 0.75 * 5 / 8));
    }

    [Theory, MemberData(nameof(Interpolations))]
    public void It_serves_as_a_proposal(Interpolation interpolation)
    {
        ContinuousDistribution d = Proposed(X, new Tabulated(Xs, Ys, interpolation), 1, 8);
        Assert.Equal((true, true), (d.Info.UsesDeclaredProposal, d.Info.IsProven));
        Fit.Continuous(d, x => (x * x - 1) / 63, 100_000);
    }

    [Fact]
    public void A_point_mass_is_its_value_and_no_proposal()
    {
        var d = new PointMass(-1.5);
        Assert.All(d.Sample(new Rng(1), 100), x => Assert.Equal(-1.5, x));
        Assert.Equal((-1.5, 0, 0, 1), (d.Mean, d.Variance, d.Cdf(-1.6), d.Cdf(-1.5)));
        Assert.Throws<ArgumentOutOfRangeException>("x", () => new PointMass(double.NaN));
        Assert.Throws<ArgumentException>(() => d.Truncate(0, 1));
        Assert.Contains("is a point mass", Assert.Throws<DensityException>(() => Proposed(1, d, -2, 0).Info).Message);
    }
}
