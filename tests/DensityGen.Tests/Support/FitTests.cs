using Xunit.Sdk;

namespace DensityGen.Tests.Support;

public class FitTests
{
    private static double[] Normals(double mean, double deviation) => new Normal(mean, deviation).Sample(new Rng(1), Fit.Draws);

    private static double[] AsUniforms(double[] normals) => Array.ConvertAll(normals, x => Peer.Normal.CDF(0, 1, x));

    [Fact]
    public void Smirnov_fails_a_mean_that_is_off_by_two_hundredths() => Assert.ThrowsAny<XunitException>(() => Fit.Smirnov(AsUniforms(Normals(0.02, 1))));

    [Fact]
    public void Chi_square_fails_a_deviation_that_is_off_by_two_percent() => Assert.ThrowsAny<XunitException>(() => Fit.ChiSquare(AsUniforms(Normals(0, 1.02))));

    [Fact]
    public void Chi_square_fails_a_hole_too_narrow_for_Smirnov()
    {
        double[] holed = AsUniforms(new Normal(0, 1).Where(x => x is < 0.001 or > 0.0045).Sample(new Rng(1), Fit.Draws));
        Fit.Smirnov(holed);
        Assert.ThrowsAny<XunitException>(() => Fit.ChiSquare(holed));
    }

    [Fact]
    public void The_discrete_test_fails_a_die_that_is_loaded_by_four_percent() =>
        Assert.ThrowsAny<XunitException>(() => Fit.Discrete(new Categorical([1, 1, 1, 1, 1, 1.04]).Sample(new Rng(1), Fit.Draws), _ => 1.0 / 6));

    [Fact]
    public void Share_fails_a_tail_that_is_cut_off() =>
        Assert.ThrowsAny<XunitException>(() => Fit.Share(new Normal(0, 1).Truncate(-3.3, 3.3).Sample(new Rng(1), Fit.Draws), x => x > 3, 0.0013498980316301));

    [Fact]
    public void Mean_fails_a_shift_of_one_and_a_half_hundredths() => Assert.ThrowsAny<XunitException>(() => Fit.Mean(Normals(0.015, 1), x => x, 0));
}
