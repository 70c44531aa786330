namespace DensityGen.Tests.Composing;

public partial class JointKernelTests
{
    [Fact]
    public void A_normal_on_the_disk_has_the_right_radius_and_angle()
    {
        var d = new Disk();
        Fit.Continuous(d.Select(p => p.x * p.x + p.y * p.y), square => (1 - Math.Exp(-square / 2)) / (1 - Math.Exp(-0.5)));
        Fit.Continuous(d.Select(p => Math.Atan2(p.y, p.x)), angle => 0.5 + angle / Math.Tau);
        Assert.True(d.Info.IsProven);
        Fit.Relative(Math.Tau * (1 - Math.Exp(-0.5)), Math.Exp(d.Info.LogNormalizer), 0.005);
    }

    [Fact]
    public void Run_time_parameters_give_a_Dirichlet()
    {
        var d = new Dirichlet(2, 3, 4);
        Fit.Continuous(d.Select(p => p.x), x => Peer.Beta.CDF(2, 7, x));
        Fit.Continuous(d.Select(p => p.x + p.y), x => Peer.Beta.CDF(5, 4, x));
    }

    [Fact]
    public void A_needle_in_four_dimensions_gets_its_share() =>
        Fit.Share(new Needle().Sample(new Rng(1), 100_000), p => Math.Abs(p.a - 0.3) < 0.01, (0.02 + Math.PI * Math.PI / 10) / (1 + Math.PI * Math.PI / 10));

    [Fact]
    public void Each_coordinate_may_have_its_own_proposal()
    {
        var d = new Funnel();
        Fit.Continuous(d.Select(p => p.rate), x => Peer.Gamma.CDF(2, 1, x));
        Fit.Continuous(d.Select(p => p.wait * (1 + p.rate)), x => Peer.Exponential.CDF(1, x));
        Assert.True(d.Info is { UsesDeclaredProposal: true, IsProven: true });
    }

    [Fact]
    public void Eight_coordinates_share_one_proposal()
    {
        var d = new Cloud();
        Fit.Continuous(d.Select(p => p.a * p.a + p.d * p.d + p.h * p.h), x => Peer.ChiSquared.CDF(3, x), 50_000);
        Assert.InRange(d.Info.Bound / Math.Pow(1.2 * Math.Sqrt(Math.Tau), 8), 1, 1.01);
    }

    [Density]
    private sealed partial class Disk
    {
        [Kernel] private static double Shape([Bounds(-1, 1)] double x, [Bounds(-1, 1)] double y) => x * x + y * y <= 1 ? Math.Exp(-(x * x + y * y) / 2) : 0;
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class Dirichlet(double a, double b, double c)
    {
        [Kernel] private double Shape(double x, double y) => x + y < 1 ? Math.Pow(x, a - 1) * Math.Pow(y, b - 1) * Math.Pow(1 - x - y, c - 1) : 0;
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class Needle
    {
        [Kernel] private static double Shape(double a, double b, double c, double d) => 1 + 1e11 * Math.Exp(-Square(a) - Square(b) - Square(c) - Square(d));

        private static double Square(double x) => Math.Pow((x - 0.3) / 1e-3, 2);
    }

    [Density(Min = 0)]
    private sealed partial class Funnel
    {
        [Kernel]
        private static double Shape([Proposal<Exponential>(0.4)] double rate, [Proposal<Exponential>(1)] double wait) => rate * (1 + rate) * Math.Exp(-rate - wait - wait * rate);
    }

    [Density, Proposal<Normal>(0, 1.2)]
    private sealed partial class Cloud
    {
        [LogKernel]
        private static double LogShape(double a, double b, double c, double d, double e, double f, double g, double h) =>
            -(a * a + b * b + c * c + d * d + e * e + f * f + g * g + h * h) / 2;
    }
}
