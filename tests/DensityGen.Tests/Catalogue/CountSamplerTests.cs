using CsCheck;

namespace DensityGen.Tests.Catalogue;

/// <summary>The methods that are written by hand, on each side of every switch between them.</summary>
public class CountSamplerTests
{
    [Theory]
    [InlineData(0.24)]
    [InlineData(3)]
    [InlineData(31.99)]
    [InlineData(32)]
    [InlineData(5_000.7)]
    public void Poisson_draws_fit(double mean) => AssertFits(rng => Poisson.Sample(rng, mean), k => Peer.Poisson.PMF(mean, k));

    [Theory]
    [InlineData(16, 0.3)]
    [InlineData(17, 0.5)]
    [InlineData(55, 0.5)]
    [InlineData(56, 0.5)]
    [InlineData(3_000, 0.99)]
    public void Binomial_draws_fit(int trials, double p) => AssertFits(rng => Binomial.Sample(rng, trials, p), k => Peer.Binomial.PMF(p, trials, k));

    [Theory]
    [InlineData(30, 10, 12)]
    [InlineData(30, 25, 12)]
    [InlineData(30, 10, 22)]
    [InlineData(98, 49, 49)]
    [InlineData(900, 700, 800)]
    [InlineData(5_000, 49, 60)]
    public void Hypergeometric_draws_fit(int population, int successes, int draws) =>
        AssertFits(rng => Hypergeometric.Sample(rng, population, successes, draws), k => Math.Exp(LogWays(population, successes, draws, k) - PeerSpecial.BinomialLn(population, draws)));

    [Theory]
    [InlineData(1e-9, 7)]
    [InlineData(0.5, 2)]
    [InlineData(1, 50)]
    [InlineData(2.5, 300)]
    public void Zipf_draws_fit(double exponent, int count) => AssertFits(rng => Zipf.Sample(rng, exponent, count), k => k <= count ? Peer.Zipf.PMF(exponent, count, k) : 0);

    [Fact]
    public void Geometric_and_negative_binomial_draws_fit()
    {
        foreach (double p in (double[])[0.1, 0.6, 0.97]) AssertFits(rng => Geometric.Sample(rng, p), k => Peer.Geometric.PMF(p, k));
        AssertFits(rng => NegativeBinomial.Sample(rng, 0.4, 0.02), k => Peer.NegativeBinomial.PMF(0.4, 0.02, k));
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(int.MinValue, int.MaxValue)]
    [InlineData(-1_000_000_000, 2_000_000_000)]
    public void A_uniform_Fill_is_exact_beside_every_step_and_in_its_low_bits(int min, int max)
    {
        // So many draws come within the rounding of a step some ten times.
        var law = new DiscreteUniform(min, max);
        var rng = new Rng(1);
        int[] values = law.Sample(new Rng(1), 800_000);
        Assert.True(values.All(k => k == law.Sample(rng)));
        Fit.Discrete(Array.ConvertAll(values, k => (int)(((long)k - min) % 6)), _ => 1 / 6.0);
    }

    [Fact]
    public void The_hat_lies_above_every_Poisson_law() => Properties.Seeded(Gen.Double[Math.Log(32), Math.Log(2.1e9)].Select(Math.Exp), 300, mean =>
        AssertUnderHat(new PoissonSampler.Law(mean), k => Math.Log(mean / (k + 1))));

    [Fact]
    public void The_hat_lies_above_every_binomial_law() => Properties.Seeded(Gen.Select(Gen.Double[Math.Log(56), Math.Log(2e9)], Gen.Double[0, 1]), 300, logs =>
    {
        double trials = Math.Ceiling(Math.Exp(logs.Item1)), p = Math.Pow(56 / trials, logs.Item2) / 2;
        AssertUnderHat(new BinomialSampler.Law(trials, p), k => Math.Log((trials - k) * p / (1 - p) / (k + 1)));
    });

    [Fact]
    public void The_hat_lies_above_every_hypergeometric_law() => Properties.Seeded(Gen.Select(Gen.Double[Math.Log(49), Math.Log(1e9)], Gen.Double[0, 1], Gen.Double[0, 1]), 600, logs =>
    {
        double half = Math.Ceiling(Math.Exp(logs.Item1)), marked = Math.Round(half * Math.Pow(49 / half, logs.Item2)), taken = Math.Round(marked * Math.Pow(49 / marked, logs.Item3));
        AssertUnderHat(
            new HypergeometricSampler.Law(2 * (int)half, (int)marked, (int)taken),
            k => Math.Log((marked - k) * (taken - k) / (k + 1) / (2 * half - marked - taken + k + 1)));
    });

    [Fact]
    public void A_hat_that_is_three_percent_too_narrow_is_seen() =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => AssertUnderHat(new PoissonSampler.Law(500), k => Math.Log(500 / (k + 1)), width: 0.97));

    private static double LogWays(int population, int successes, int draws, int k) => PeerSpecial.BinomialLn(successes, k) + PeerSpecial.BinomialLn(population - successes, draws - k);

    private static void AssertFits(Func<Random, int> draw, Func<int, double> mass) => Fit.Discrete(Drawing.WithoutAllocating(draw, Fit.Draws), mass);

    /// <summary>Walks three deviations from the mode by the ratios of neighbours. The hat comes closest at √2 of them.</summary>
    private static void AssertUnderHat<TLaw>(TLaw law, Func<double, double> logOfNext, double width = 1) where TLaw : struct, ICountLaw
    {
        double centre = RatioOfUniforms.Centre(law), halfWidth = width * RatioOfUniforms.HalfWidth(law), reach = 3 * Math.Sqrt(law.Variance) + 10;
        foreach (int side in (int[])[-1, 1])
        {
            double logRatio = 0;
            for (double k = law.Mode; k >= 0 && k <= law.Max && Math.Abs(k - law.Mode) < reach; logRatio += side * logOfNext(side > 0 ? k : k - 1), k += side)
            {
                double farEdge = Math.Max(Math.Abs(k - centre), Math.Abs(k + 1 - centre));
                var (step, rough) = (k - law.Mode, law.RoughLogRatio(k - law.Mode));
                bool isUnder = logRatio <= 1e-12 && Math.Exp(logRatio / 2) * farEdge <= halfWidth;
                bool isRight = Math.Abs(law.LogRatio(step) - logRatio) < 1e-9 && logRatio >= rough.Lo - 1e-9 && logRatio <= rough.Hi + 1e-9;
                if (!isUnder || !isRight) Assert.Fail($"Mean {law.Mean}, variance {law.Variance}, at {k}: under the hat {isUnder}, ratio right {isRight}.");
            }
        }
    }
}
