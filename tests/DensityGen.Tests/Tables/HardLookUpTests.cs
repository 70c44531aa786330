namespace DensityGen.Tests.Tables;

/// <summary>Look-ups at their limits, with bad tables, and in a CDF or a quantile.</summary>
public partial class HardLookUpTests
{
    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0, 1e300, 1e300)]
    [InlineData(0, 1e300, 1e-300)]
    [InlineData(0, 1e-300, 1e300)]
    [InlineData(0, 1e-300, 1e-300)]
    public void A_ramp_of_many_knots_is_right_at_any_scale(double start, double width, double height)
    {
        double[] shares = Shares(2_000);
        var d = new Searched([.. shares.Select(t => start + width * t)], [.. shares.Select(t => height * t)]);
        Assert.True(d.Info.IsProven);
        Assert.Equal(Math.Log(width) + Math.Log(height / 2), d.Info.LogNormalizer, 1e-9);
        Fit.Relative(start + width * 2 / 3, d.Mean, 1e-9);
        Fit.Continuous(d, x => Math.Pow((x - start) / width, 2));
    }

    [Fact]
    public void A_line_one_knot_wide_is_not_missed()
    {
        double[] xs = [.. Enumerable.Range(0, 100_001).Select(i => 1e9 + i)], ys = [.. xs.Select((_, i) => i == 31_416 ? 1e5 + 1 : 1)];
        var d = new Searched(xs, ys);
        Assert.Equal((50_000 + 31_416) / 2.0, d.Mean - 1e9, 1e-5);
        Fit.Share(d.Sample(new Rng(1), Fit.Draws), x => Math.Abs(x - xs[31_416]) < 1, 0.50001);
    }

    [Fact]
    public void Past_the_limit_on_knots_it_is_refused_with_the_way_out() =>
        Assert.Matches("250,000 knots.*Tabulated", Terms.Refusal(new Searched(Shares(300_000), [.. Shares(300_000).Select(Math.Sqrt)])).Message);

    [Theory]
    [InlineData(-1, 10, "DG0106", "negative at x = 0.45")]
    [InlineData(double.NaN, 10, "DG0106", "NaN")]
    [InlineData(double.PositiveInfinity, 10, "DG0107", "infinite on [0.4, 0.5]")]
    [InlineData(1, 11, "DG0106", "reads outside its table")]
    public void A_bad_entry_or_index_is_refused_with_its_place(double entry, int bins, string id, string cause)
    {
        DensityException refusal = Terms.Refusal(new Binned([1, 2, 3, 4, entry, 6, 7, 8, 9, 10], bins));
        Assert.Equal(id, refusal.Id);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_tail_that_cancels_as_written_keeps_its_digits()
    {
        var d = new Versine([1, 1, 1]);
        Assert.All([1e-9, 1e-5], x => Fit.Relative(1.5 * x * x * x / (1 - Math.Sin(3) / 3), d.Cdf(x), 1e-9));
    }

    [Fact]
    public void A_branch_on_terms_that_underflow_means_its_mathematics()
    {
        var d = new Larger([1, 1]);
        Assert.True(d.Info.IsProven);
        Fit.Continuous(d, x => double.ExpM1(800 - x) / double.ExpM1(-100));
    }

    [Fact]
    public void A_table_of_probabilities_is_a_proven_CDF()
    {
        var d = new TabulatedCdf([.. Shares(1_000).Select(t => 0.5 * t + 0.5 * Math.Max(0, 2 * t - 1))], Shares(1_000));
        Assert.Equal((true, SamplingMethod.Inversion), (d.Info.IsProven, d.Info.Method));
        Assert.Equal(0.375, d.Mean, 1e-6);
        Fit.Continuous(d, x => x < 0.25 ? 2 * x : (2 * x + 1) / 3, 100_000);
    }

    [Fact]
    public void A_quantile_that_picks_a_datum_has_the_moments_of_the_data()
    {
        double[] data = Shares(5_000);
        var d = new Resampled(data);
        Assert.True(d.Info.IsProven);
        Fit.Relative(data.Average(), d.Mean, 1e-9);
        Fit.Relative(MathNet.Numerics.Statistics.Statistics.PopulationVariance(data), d.Variance, 1e-9);
    }

    [Fact]
    public void A_grid_of_two_coordinates_is_proven()
    {
        double[,] cells = { { 1, 0, 3 }, { 0, 5, 0 }, { 1, 1, 1 } };
        var d = new Grid(cells);
        Assert.True(d.Info.IsProven);
        Fit.Discrete([.. d.Sample(new Rng(1), 100_000).Select(point => 3 * (int)point.Item1 + (int)point.Item2)], cell => cells[cell / 3, cell % 3] / 12);
    }

    /// <summary>Unevenly from 0 to 1.</summary>
    private static double[] Shares(int count) => [.. Enumerable.Range(0, count + 1).Select(i => Math.Pow((double)i / count, 1.2))];

    private static double Interpolate(double[] xs, double[] ys, double x)
    {
        int found = Array.BinarySearch(xs, x), i = Math.Clamp(found < 0 ? ~found - 1 : found, 0, xs.Length - 2);
        return ys[i] + (ys[i + 1] - ys[i]) * ((x - xs[i]) / (xs[i + 1] - xs[i]));
    }

    [Density]
    private sealed partial class Searched(double[] xs, double[] ys)
    {
        [Kernel] private double Shape(double x) => x < xs[0] || x > xs[^1] ? 0 : Interpolate(xs, ys, x);
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class Binned(double[] ys, int bins)
    {
        [Kernel] private double Shape(double x) => ys[(int)(x * bins)];
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class Versine(double[] ys)
    {
        [Kernel] private double Shape(double x) => (1 - Math.Cos(3 * x)) * ys[(int)(2 * x)];
    }

    [Density(Min = 800, Max = 900)]
    private sealed partial class Larger(double[] ys)
    {
        [Kernel] private double Shape(double x) => Math.Max(Math.Exp(-x), 3 * Math.Exp(-2 * x)) * ys[(int)(x / 850)];
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class TabulatedCdf(double[] xs, double[] probabilities)
    {
        [Cdf] private double Below(double x) => Interpolate(xs, probabilities, x);
    }

    [Density]
    private sealed partial class Resampled(double[] sorted)
    {
        [Quantile] private double Inverse(double u) => sorted[(int)(u * sorted.Length)];
    }

    [Density]
    private sealed partial class Grid(double[,] cells)
    {
        [Kernel] private double Shape([Bounds(0, 3)] double x, [Bounds(0, 3)] double y) => cells[(int)x, (int)y];
    }
}
