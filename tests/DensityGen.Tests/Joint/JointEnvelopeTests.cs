using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Joint;

public class JointEnvelopeTests
{
    private const int Draws = 100_000;

    public static TheoryData<string> Names => [.. JointCases.All.Keys];

    [Theory, MemberData(nameof(Names))]
    public void A_kernel_has_its_closed_form(string name)
    {
        JointCase known = JointCases.All[name];
        object density = known.Make();
        double[][] draws = Points.Of(density, Draws);
        foreach (Func<double[], double> uniform in known.Uniforms)
        {
            double[] uniforms = Array.ConvertAll(draws, draw => uniform(draw));
            Fit.Smirnov(uniforms);
            Fit.ChiSquare(uniforms);
        }

        SamplerInfo info = Points.InfoOf(density);
        Assert.True(info.IsProven);
        Assert.InRange(info.AcceptanceRate, known.LeastAcceptance, 1);
        Assert.Equal(known.LogMass, info.LogNormalizer, tolerance: info.AcceptanceRate == 1 ? 1e-8 : 0.01);
    }

    [Theory]
    [InlineData("disk")]
    [InlineData("expanded quadratic")]
    [InlineData("far modes")]
    [InlineData("dipole")]
    [InlineData("scaled simplex")]
    [InlineData("corner pole")]
    [InlineData("Plummer")]
    [InlineData("0 / 0 along the diagonal")]
    [InlineData("critical proposals")]
    public void Any_split_of_a_Fill_at_any_width_repeats_Sample(string name) => RepeatsSample(JointCases.All[name].Make(), 5_000);

    [Fact]
    public void A_sum_over_data_repeats_Sample_too()
    {
        double[][] rows = Data.Rows(100);
        RepeatsSample(new PoissonRegression(rows, Data.Counts(rows)), 1_000);
    }

    [Fact]
    public void A_direction_is_the_cosine_and_sine_of_its_word()
    {
        var rng = new Rng(1);
        for (int i = 0; i < 10_000; i++)
        {
            ulong word = rng.NextWord();
            double turns = ((word >> 1) % 1024 + Math.ScaleB(word >> 12, -52)) / 1024;
            var (cosine, sine) = Directions.FromWord(word);
            Assert.Equal(double.CosPi(2 * turns), cosine, 2e-15);
            Assert.Equal(double.SinPi(2 * turns), sine, 2e-15);
        }
    }

    [Fact]
    public void Drawing_allocates_nothing()
    {
        var (density, rng, points) = (new Plummer(1), new Rng(1), new (double, double, double, double, double, double)[3_000]);
        density.Fill(rng, points);
        long before = GC.GetAllocatedBytesForCurrentThread();
        density.Fill(rng, points);
        for (int i = 0; i < points.Length; i++) points[i] = density.Sample(rng);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Threads_share_a_density()
    {
        var density = new Torus(0.1);
        var (alone, together) = (new (double, double, double)[100_000], new (double, double, double)[100_000]);
        density.FillParallel(seed: 1, together, threads: 4);
        density.FillParallel(seed: 1, alone, threads: 1);
        Assert.Equal(alone, together);
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(200, 0.1)]
    [InlineData(1_000, 1e-5)]
    public void A_texture_gives_each_texel_its_share(int size, double filled)
    {
        double[] texels = Data.Sparse(size * size, filled);
        var texture = new Texture(texels, size);
        RequireShares(texture, texels, x => (int)(x[1] * size) * size + (int)(x[0] * size));
    }

    [Fact]
    public void Sparse_voxels_get_their_shares()
    {
        double[] cells = Data.Sparse(27_000, 0.02);
        RequireShares(new Voxels(cells), cells, x => x.Aggregate(0, (index, place) => 30 * index + (int)((place + 1) * 15)));
    }

    [Fact]
    public void A_sparse_bilinear_table_gives_each_cell_the_mean_of_its_corners()
    {
        double[] nodes = Data.Sparse(101 * 51, 0.01);
        var table = new double[101, 51];
        Buffer.BlockCopy(nodes, 0, table, 0, nodes.Length * sizeof(double));
        double[] cells = [.. from i in Enumerable.Range(0, 100) from j in Enumerable.Range(0, 50) select table[i, j] + table[i + 1, j] + table[i, j + 1] + table[i + 1, j + 1]];
        RequireShares(new Bilinear(table), cells, x => (int)x[0] * 50 + (int)x[1]);
    }

    [Theory]
    [InlineData("level in one coordinate", "coordinate 2", "infinite mass")]
    [InlineData("a ridge without end", "coordinate 1", "infinite mass")]
    [InlineData("a pole that is too steep", "E-324", "may be infinite")]
    [InlineData("a pole on a curve", "0.75", "may be infinite")]
    [InlineData("a tail that is too heavy", "E+", "infinite")]
    [InlineData("a map that overflows", "mass on", "could not be resolved")]
    [InlineData("no mass", "[0, 1] × [0, 1]", "No mass")]
    public void A_refusal_names_the_region_and_the_way_out(string name, string region, string cause)
    {
        Term y = Term.Coordinate(1), quartic = Pow(X, 4) + Pow(y, 4);
        var (kernel, min, max) = name switch
        {
            "level in one coordinate" => (Exp(-X * X), -Infinity, Infinity),
            "a ridge without end" => (Exp(-Pow(X - y, 2)), -Infinity, Infinity),
            "a pole that is too steep" => (Pow(X + y, -2.5), 0, 1),
            "a pole on a curve" => (If(quartic < 1, 1 / Sqrt(1 - quartic), 0), 0, 1),
            "a tail that is too heavy" => (1 / (1 + X + y), 0, Infinity),
            "a map that overflows" => (Exp(-X * X / 2e6 - X - y * y * Exp(-2 * X)), -Infinity, Infinity),
            _ => (If(X * X + y > 3, 1, 0), 0.0, 1.0),
        };
        JointDensity density = Declaration.Joint(() => new Declaration().On(min, max).On(min, max).Kernel(kernel));
        DensityException refusal = Assert.Throws<DensityException>(() => density.Info);
        Assert.Equal("DG0107", refusal.Id);
        Assert.Contains(region, refusal.Message);
        Assert.Contains(cause, refusal.Message);
        Assert.Matches("Bounds|Min and Max", refusal.Message);
    }

    [Fact]
    public void Data_that_a_line_separates_have_no_posterior_without_a_prior()
    {
        double[][] rows = Data.Rows(30);
        var posterior = new Probit(rows, Array.ConvertAll(rows, row => row[0] > 0));
        Assert.Contains("prior", Assert.Throws<DensityException>(() => posterior.Info).Message);
    }

    private static void RepeatsSample(object density, int count)
    {
        double[][] expected = Points.OneByOne(density, new Rng(3), count);
        foreach (int width in new[] { 64, 128, 256, 512 }.Where(width => width <= Lanes.Widest))
        {
            int[] lengths = [1, 7, 8, 0, 300, 9, 64];
            Assert.Equal(expected, Points.Filled(density, new Rng(3) { Width = width }, [.. lengths, count - lengths.Sum()]));
        }
    }

    private static void RequireShares(object density, double[] weights, Func<double[], int> cellOf)
    {
        double total = weights.Sum();
        Fit.Discrete(Array.ConvertAll(Points.Of(density, 400_000), draw => cellOf(draw)), cell => weights[cell] / total);
        Assert.True(Points.InfoOf(density) is { IsProven: true, AcceptanceRate: > 0.5 });
    }
}
