namespace DensityGen.Tests.Catalogue;

public class VectorTests
{
    private const int Draws = 50_000;

    [Theory]
    [InlineData(0.5, 1.5, 3)]
    [InlineData(0.05, 2, 0.7)]
    public void A_share_of_a_Dirichlet_has_a_beta_law(double a, double b, double c)
    {
        foreach (ISampler<double[]> sampler in Dirichlets(a, b, c))
        {
            Fit.Continuous(sampler.Select(v => v[0]), x => Peer.Beta.CDF(a, b + c, x), Draws);
            Fit.Continuous(sampler.Select(v => v[1] / (v[1] + v[2])), x => Peer.Beta.CDF(b, c, x), Draws);
        }
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-309)]
    [InlineData(1e-320)]
    public void Tiny_shapes_give_a_corner_in_proportion(double unit)
    {
        foreach (ISampler<double[]> sampler in Dirichlets(unit, 3 * unit, 4 * unit))
        {
            double[][] values = sampler.Sample(new Rng(1), Draws);
            Fit.Share(values, v => Math.Abs(v.Sum() - 1) < 1e-15, 1);
            Fit.Share(values, v => v[1] > 0.5, 3 / 8.0);
            Fit.Share(values, v => v[0] < 1e-100, 7 / 8.0 * Math.Pow(1e-100, unit));
        }
    }

    [Fact]
    public void Huge_shapes_give_their_shares() =>
        Assert.All(Dirichlets(1.5e308, 0.5e308, 1), sampler => Assert.Equal(0.75, sampler.Sample(new Rng(1))[0], 1e-12));

    [Theory]
    [InlineData(20, 1)]
    [InlineData(1_000, 4e307)]
    [InlineData(300, 1e-320)]
    public void The_counts_of_a_multinomial_are_binomial_and_sum_to_the_trials(int trials, double unit)
    {
        double[] weights = [unit, 0, 3 * unit, 4 * unit, 0];
        foreach (ISampler<int[]> sampler in (ISampler<int[]>[])[new Multinomial(trials, weights), Static(rng => Multinomial.Sample(rng, trials, weights))])
        {
            int[][] values = sampler.Sample(new Rng(1), Draws);
            Fit.Share(values, v => v.Sum() == trials && v[1] + v[4] == 0, 1);
            Fit.Discrete(Array.ConvertAll(values, v => v[2]), k => Peer.Binomial.PMF(3 / 8.0, trials, k));
            Fit.Mean(values, v => v[0] * v[3], trials * (trials - 1) / 16.0);
        }
    }

    [Fact]
    public void A_small_weight_beside_a_huge_one_keeps_its_share_of_two_billion_trials() =>
        Fit.Discrete(new Multinomial(2_000_000_000, [1e9, 1, 1e-20]).Select(v => v[1]).Sample(new Rng(1), Draws), k => Peer.Poisson.PMF(2, k));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(20)]
    public void A_coordinate_on_the_sphere_has_a_beta_law(int dimension)
    {
        var sphere = new UnitSphere(dimension);
        double shape = (dimension - 1) / 2.0;
        Fit.Continuous(sphere.Select(v => (v[0] + v[^1]) / Math.Sqrt(2)), x => Peer.Beta.CDF(shape, shape, (x + 1) / 2), Draws);
        Fit.Share(sphere.Sample(new Rng(1), 1_000), v => Math.Abs(v.Sum(x => x * x) - 1) < 1e-15, 1);
    }

    [Fact]
    public void A_sphere_of_one_coordinate_is_a_sign() =>
        Fit.Discrete(Static(rng => (int)UnitSphere.Sample(rng, 1)[0]).Sample(new Rng(1), Draws), sign => Math.Abs(sign) / 2.0);

    [Fact]
    public void Rows_have_the_values_of_Sample_and_allocate_nothing()
    {
        var (tabulated, tiny, sphere) = (new Dirichlet([0.5, 2, 2]), new Dirichlet([1e-4, 1, 2]), new UnitSphere(3));
        var (few, many) = (new Multinomial(9, [1, 2, 3]), new Multinomial(900, [1, 2, 3]));
        AssertRows(tabulated, (rng, rows) => tabulated.FillRows(rng, rows));
        AssertRows(tiny, (rng, rows) => tiny.FillRows(rng, rows));
        AssertRows(sphere, (rng, rows) => sphere.FillRows(rng, rows));
        AssertRows(few, (rng, rows) => few.FillRows(rng, rows));
        AssertRows(many, (rng, rows) => many.FillRows(rng, rows));

        static void AssertRows<T>(ISampler<T[]> sampler, Action<Random, T[]> fillRows)
        {
            T[] rows = new T[30_000];
            fillRows(new Rng(1), rows);
            Assert.Equal(sampler.Samples(new Rng(1)).Take(10_000).SelectMany(row => row), rows);
            var rng = new Rng(1);
            long before = GC.GetAllocatedBytesForCurrentThread();
            fillRows(rng, rows);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Assert.Equal("rows", Assert.Throws<ArgumentException>(() => fillRows(rng, new T[4])).ParamName);
            Drawing.AreValidOrSayStuck(sampler.Sample, row => row.All(x => x is not double.NaN));
        }
    }

    [Fact]
    public void Invalid_arguments_are_named()
    {
        var (rng, both) = (new Rng(1), new[] { 1.0, 2 });
        (string, Action)[] mistakes =
        [
            ("shapes", () => _ = new Dirichlet([])), ("shapes", () => _ = new Dirichlet([1, 0])), ("shapes", () => _ = new Dirichlet(null!)),
            ("shapes", () => Dirichlet.Sample(rng, [1, double.NaN])), ("result", () => Dirichlet.Sample(rng, both, new double[3])), ("result", () => Dirichlet.Sample(rng, both, both)),
            ("trials", () => _ = new Multinomial(-1, both)), ("trials", () => Multinomial.Sample(rng, -1, both)), ("weights", () => _ = new Multinomial(1, [0, 0])),
            ("weights", () => Multinomial.Sample(rng, 1, [1, -1])), ("result", () => Multinomial.Sample(rng, 1, both, new int[1])),
            ("dimension", () => _ = new UnitSphere(0)), ("dimension", () => UnitSphere.Sample(rng, 1L << 40)), ("result", () => UnitSphere.Sample(rng, [])),
        ];
        Assert.All(mistakes, mistake => Assert.Equal(mistake.Item1, Assert.ThrowsAny<ArgumentException>(mistake.Item2).ParamName));
    }

    private static ISampler<double[]>[] Dirichlets(params double[] shapes) => [new Dirichlet(shapes), Static(rng => Dirichlet.Sample(rng, shapes))];

    private static ISampler<T> Static<T>(Func<Random, T> draw) => new Bernoulli(1).Then((_, rng) => draw(rng));
}
