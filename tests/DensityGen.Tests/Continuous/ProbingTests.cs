namespace DensityGen.Tests.Continuous;

public class ProbingTests
{
    [Fact]
    public void A_delegate_is_drawn_from_and_marked_unproven()
    {
        IDistribution<double> d = Density.FromKernel(x => Math.Exp(-x) / Math.Sqrt(x), 0);
        Fit.Continuous(d, x => Peer.Gamma.CDF(0.5, 1, x));
        Assert.False(d.Info.IsProven);
        Fit.Relative(Math.Log(Math.PI) / 2, d.Info.LogNormalizer, 1e-8);
    }

    [Fact]
    public void A_far_mode_of_a_log_kernel_is_found() =>
        Fit.Continuous(Density.FromLogKernel(x => -Math.Pow(x - 54_321, 2) / 2), x => Peer.Normal.CDF(54_321, 1, x));

    [Fact]
    public void A_value_above_the_envelope_stops_the_sampler_for_good()
    {
        double spike = 0;
        IDistribution<double> d = Density.FromKernel(x => 1 + x + (x is > 0.5 and < 0.501 ? spike : 0), 0, 1);
        var rng = new Rng(1);
        d.Sample(rng);
        spike = 5;
        Assert.Equal("DG0108", Assert.Throws<DensityException>(() => d.Sample(rng, 100_000)).Id);
        Assert.Throws<DensityException>(() => d.Sample(rng));
    }

    [Fact]
    public void A_bad_delegate_is_refused_with_its_id()
    {
        Assert.Equal("DG0106", Terms.Refusal(Density.FromKernel(x => x, -1, 2)).Id);
        Assert.Equal("DG0107", Terms.Refusal(Density.FromKernel(_ => 0, 0, 1)).Id);
        Assert.Equal("DG0107", Terms.Refusal(Density.FromKernel(x => 1 / x, 1)).Id);
    }
}
