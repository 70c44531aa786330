namespace DensityGen.Tests.Estimating;

public class EmpiricalCdfTests
{
    [Fact]
    public void It_steps_at_each_sample()
    {
        var cdf = new EmpiricalCdf([3, 1, 2, 2]);
        Assert.Equal([0, 0.25, 0.75, 1], new[] { 0.9, 1, 2, 3 }.Select(cdf.Cdf));
        Assert.Equal([1, 1, 2, 3], new[] { 0, 0.25, 0.26, 1 }.Select(cdf.Quantile));
        Assert.Contains("index 1", Assert.Throws<ArgumentException>(() => new EmpiricalCdf([1, double.NaN])).Message);
    }

    [Fact]
    public void Its_band_holds_the_whole_CDF_as_often_as_it_says()
    {
        var rng = new Rng(1);
        double[][] runs = [.. Enumerable.Range(0, 3_000).Select(_ => new Uniform(0, 1).Sample(rng, 1_000))];
        Fit.Share(runs, run => IsInBand(run, new(run)), 0.9);

        static bool IsInBand(double[] run, EmpiricalCdf cdf) => run.All(x => Math.Abs(cdf.Cdf(x) - 0.0005 - x) + 0.0005 <= cdf.BandHalfWidth(0.9));
    }
}
