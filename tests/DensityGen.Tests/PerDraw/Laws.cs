using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.PerDraw;

/// <summary>Static draws, each with a distribution function that owes nothing to the library.</summary>
internal static class Laws
{
    private static readonly double[] Data = [.. Enumerable.Range(0, 6).Select(i => 3 * Math.Sin(i * i) + 0.3)];

    public static Dictionary<string, (Func<Random, double> Draw, Func<double, double> Cdf)> Continuous { get; } = new()
    {
        ["quantile"] = (rng => Decay.Sample(rng, 2), x => Peer.Exponential.CDF(2, x)),
        ["quantile, huge rate"] = (rng => Decay.Sample(rng, 1e240), x => Peer.Exponential.CDF(1, x * 1e240)),
        ["quantile, tangent"] = (rng => CauchyByQuantile.Sample(rng, 1e6, 3), x => Peer.Cauchy.CDF(1e6, 3, x)),
        ["quantile, two pieces"] = (rng => LaplaceByQuantile.Sample(rng, 1, 2), x => Peer.Laplace.CDF(1, 2, x)),
        ["quantile, moving joint"] = (rng => TriangleByQuantile.Sample(rng, 0.3), x => Peer.Triangular.CDF(0, 1, 0.3, x)),
        ["quantile, checked by intervals"] = (rng => ExcessByQuantile.Sample(rng, -0.5), x => 1 - Math.Pow(1 - x / 2, 2)),
        ["power law"] = (rng => Screened.Sample(rng, 0.02), x => x * 1.02 / (x + 0.02)),
        ["power law, past its guard"] = (rng => Screened.Sample(rng, -2), x => x / (2 - x)),
        ["exponential between bounds"] = (rng => Slab.Sample(rng, 3, 1, 2), x => double.ExpM1(3 * (x - 1)) / double.ExpM1(3)),
        ["exponential, open below"] = (rng => Slab.Sample(rng, 2, -Infinity, 3), x => Math.Exp(2 * (x - 3))),
        ["level between bounds"] = (rng => Slab.Sample(rng, 0, -1e300, 1e300), x => x / 2e300 + 0.5),
        ["Pareto"] = (rng => ParetoKernel.Sample(rng, 3, 2), x => Peer.Pareto.CDF(3, 2, x)),
        ["Pareto, very heavy"] = (rng => ParetoKernel.Sample(rng, 3, 0.05), x => Peer.Pareto.CDF(3, 0.05, x)),
        ["Weibull"] = (rng => WeibullKernel.Sample(rng, 0.7, 1e9), x => Peer.Weibull.CDF(0.7, 1e9, x)),
        ["log-normal"] = (rng => LogBell.Sample(rng, 3, 2), x => Peer.LogNormal.CDF(1, 0.5, x)),
        ["gamma"] = (rng => GammaKernel.Sample(rng, 0.4, 3), x => Peer.Gamma.CDF(0.4, 3, x)),
        ["inverse gamma"] = (rng => InverseGammaKernel.Sample(rng, 2, 3), x => 1 - Peer.Gamma.CDF(2, 3, 1 / x)),
        ["beta"] = (rng => BetaKernel.Sample(rng, 0.5, 4), x => Peer.Beta.CDF(0.5, 4, x)),
        ["semicircle"] = (rng => Semicircle.Sample(rng, 1e-40), x => Peer.Beta.CDF(1.5, 1.5, x / 2e-40 + 0.5)),
        ["normal"] = (rng => Conjugate.Sample(rng, 1, 3, 2), x => Peer.Normal.CDF(1.25, 0.5, x)),
        ["normal, cut near its mean"] = CutNormal(-1, 4),
        ["normal, cut narrowly"] = CutNormal(-0.5, 0.9),
        ["normal, cut just past its mean"] = CutNormal(0.2, Infinity),
        ["normal, a slice of its tail"] = CutNormal(9, 9.1),
        ["normal, its far tail"] = CutNormal(20, 20.1),
        ["normal, its lower tail"] = (rng => -Latent.Sample(rng, 0, 1, -Infinity, -2), CutNormal(2, Infinity).Cdf),
        ["scaled"] = (rng => Planck.Sample(rng, 1e-200) * 1e200, Integral(x => x == 0 ? 0 : x * x * x / double.ExpM1(x), 0, 50)),
        ["moved and scaled"] = (rng => Lorentzian.Sample(rng, 1e5, 0.01), x => Peer.Cauchy.CDF(1e5, 0.01, x)),
        ["moved and scaled, stored"] = (rng => GumbelKernel.Sample(rng, 5, 2), x => Math.Exp(-Math.Exp(-(x - 5) / 2))),
        ["moved and scaled, with its bounds"] = (rng => Tent.Sample(rng, 7, 2), x => Peer.Triangular.CDF(5, 9, 7, x)),
        ["typical"] = (rng => Wind.Sample(rng, 4.99), Integral(x => Math.Exp(4.99 * Math.Cos(x)), -Math.PI, Math.PI)),
        ["typical, at its end"] = (rng => Wind.Sample(rng, 200), Integral(x => Math.Exp(200 * Math.Cos(x) - 200), -1, 1)),
        ["typical, beyond its range"] = (rng => Wind.Sample(rng, 1e8), x => Peer.Normal.CDF(0, 1e-4, x)),
        ["typical, heavy tails"] = (rng => TypicalStudent.Sample(rng, 1), x => Peer.Cauchy.CDF(0, 1, x)),
        ["typical, two parameters"] = (rng => TypicalWell.Sample(rng, 3, 0.5), OfWell(3, 0.5)),
        ["typical, a pole"] = (rng => Math.Sqrt(TypicalPole.Sample(rng, 0.5)), Integral(root => 1 / (Math.Exp(root * root) + 1), 0, 7)),
        ["concave"] = (rng => LogRate.Sample(rng, 7, 0.3, 2), Integral(x => Math.Exp(7 * x - Math.Exp(x) - (x - 0.3) * (x - 0.3)), -4, 5)),
        ["concave, skewed"] = (rng => LogRate.Sample(rng, 1, 0, 0), x => -double.ExpM1(-Math.Exp(x))),
        ["concave, far from 0"] = (rng => LogRate.Sample(rng, 0, -1e9, 4), x => Peer.Normal.CDF(-1e9, 0.5, x)),
        ["concave, with a kink"] = (rng => Lasso.Sample(rng, 1, 2), Integral(x => Math.Exp(-(x - 1) * (x - 1) / 2 - 2 * Math.Abs(x)), -8, 8)),
        ["concave, over data"] = (rng => Slope.Sample(rng, Data, 1), Integral(b => Math.Exp(-b * b / 8) / Data.Aggregate(1.0, (all, v) => all * (1 + Math.Exp(-1 - b * v))), -12, 12)),
        ["concave in log x"] = (rng => InverseGaussianKernel.Sample(rng, -0.5, 1, 1), x => Peer.InverseGaussian.CDF(1, 1, x)),
        ["concave, between bounds"] = (rng => CutGamma.Sample(rng, 0.3, 0, 1), x => Peer.Gamma.CDF(0.3, 1, x) / Peer.Gamma.CDF(0.3, 1, 1)),
        ["two modes"] = (rng => Well.Sample(rng, 3, 0.5), OfWell(3, 0.5)),
        ["two modes, expanded"] = (rng => Quartic.Sample(rng, 2), OfWell(1, 0)),
        ["two modes, far apart"] = (rng => TwoBells.Sample(rng, 0.3, -1e3, 40), x => 0.3 * Peer.Normal.CDF(-1e3, 1, x) + 0.7 * Peer.Normal.CDF(40, 1, x)),
        ["a weight of 0"] = (rng => TwoBells.Sample(rng, 0, -3, 4), x => Peer.Normal.CDF(4, 1, x)),
        ["heavy tails"] = (rng => Student.Sample(rng, 0.5), x => Peer.StudentT.CDF(0, 1, 0.5, x)),
        ["two poles"] = (rng => TiltedBeta.Sample(rng, 0.1, 0.6, 0), x => Peer.Beta.CDF(0.1, 0.6, x)),
        ["a pole that moves"] = (rng => SignedRoot(MovingPole.Sample(rng, 1, 0.5) - 1), Integral(root => Math.Exp(-Math.Pow(1 + root * Math.Abs(root), 2) / 2), -4, 4)),
        ["positive only by intervals"] = (rng => Anisotropy.Sample(rng, 1.4, 1), Integral(c => 0.5 + 1.4 * c + 1.5 * c * c, -1, 1)),
        ["modes over data"] = (rng => Bumps.Sample(rng, Data, 0.2), x => Data.Average(centre => Peer.Normal.CDF(centre, 0.2, x))),
        ["a likelihood with modes"] = (rng => RobustLocation.Sample(rng, Data, 0.5), Integral(x => 1 / Data.Aggregate(1.0, (all, y) => all * (1 + 4 * (y - x) * (y - x))), -30, 30)),
        ["a bound with a negative scale"] = (rng => Ramp.Sample(rng, -2), x => Math.Pow((x + 2) / 2, 2)),
    };

    public static Dictionary<string, (Func<Random, int> Draw, Func<int, double> Mass)> Discrete { get; } = new()
    {
        ["Poisson"] = (rng => Counts.Sample(rng, 4.5), k => Peer.Poisson.PMF(4.5, k)),
        ["Poisson, nearly always 0"] = (rng => Counts.Sample(rng, 1e-3), k => Peer.Poisson.PMF(1e-3, k)),
        ["Poisson, always 0"] = (rng => Counts.Sample(rng, 0), k => k == 0 ? 1 : 0),
        ["Poisson, large"] = (rng => Counts.Sample(rng, 10_000), k => Peer.Poisson.PMF(10_000, k)),
        ["Poisson, typical"] = (rng => TypicalCounts.Sample(rng, 3.3), k => Peer.Poisson.PMF(3.3, k)),
        ["binomial"] = (rng => Successes.Sample(rng, 10, 0.9), k => Peer.Binomial.PMF(0.9, 10, k)),
        ["a die"] = (rng => Die.Sample(rng, 6), k => k is >= 1 and <= 6 ? 1.0 / 6 : 0),
        ["negative binomial"] = (rng => Failures.Sample(rng, 0.5, 0.1), k => Peer.NegativeBinomial.PMF(0.5, 0.1, k)),
        ["a power tail"] = (rng => Ranks.Sample(rng, 2), k => 6 / Math.Pow(Math.PI * (k + 1.0), 2)),
        ["only odd integers"] = (rng => EvenBell.Sample(rng, 0, 0), k => k % 2 == 0 ? 0 : Math.Exp(-Math.Abs(k) / 3.0) * Math.Sinh(1 / 3.0)),
    };

    private static double SignedRoot(double x) => Math.CopySign(Math.Sqrt(Math.Abs(x)), x);

    private static Func<double, double> OfWell(double depth, double tilt) => Integral(x => Math.Exp(tilt * x - depth * Math.Pow(x * x - 1, 2)), -4, 4);

    private static (Func<Random, double> Draw, Func<double, double> Cdf) CutNormal(double low, double high)
    {
        static double Above(double z) => PeerSpecial.Erfc(z / Math.Sqrt(2));
        return (rng => (Latent.Sample(rng, 5, 2, 5 + 2 * low, 5 + 2 * high) - 5) / 2, z => (Above(low) - Above(z)) / (Above(low) - Above(high)));
    }

    /// <summary>By the midpoint rule on a grid so fine that its error is far below what a test can see.</summary>
    private static Func<double, double> Integral(Func<double, double> kernel, double from, double to)
    {
        const int Steps = 40_000;
        var below = new Lazy<double[]>(() =>
        {
            double[] sums = new double[Steps + 1];
            for (int i = 0; i < Steps; i++) sums[i + 1] = sums[i] + kernel(from + (to - from) * (i + 0.5) / Steps);
            return sums;
        });
        return x =>
        {
            double place = Math.Clamp((x - from) / (to - from), 0, 1) * Steps;
            int at = Math.Min((int)place, Steps - 1);
            return double.Lerp(below.Value[at], below.Value[at + 1], place - at) / below.Value[Steps];
        };
    }
}
