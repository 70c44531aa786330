using System.Globalization;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Reducing;
using DensityGen.Engine.Tiling;
using Xunit.Abstractions;

namespace DensityGen.Tests.Joint;

/// <summary>DENSITYGEN_KERNELS sets how many are tried.</summary>
public class RandomJointKernelTests(ITestOutputHelper output)
{
    private const int Cells = 4, Draws = 50_000;

    // The two grids must agree to this in every cell's share, and the draws get it on top of their own noise.
    private const double GridError = 3e-4;

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("DENSITYGEN_KERNELS") ?? "40", CultureInfo.InvariantCulture));

    [Fact]
    public void No_joint_kernel_rises_over_a_top_or_falls_under_a_squeeze()
    {
        int[] tried = [.. Seeds.AsParallel().Select(PointsBetweenBounds)];
        Assert.True(tried.Count(count => count > 0) > 0.7 * tried.Length);
    }

    [Fact]
    public void No_joint_kernel_is_drawn_otherwise_than_a_grid_weighs_it()
    {
        string[] outcomes = [.. Seeds.AsParallel().Select(seed => Judge(RandomJointKernel.Of(seed), seed))];
        output.WriteLine(string.Join("\n", outcomes.CountBy(outcome => outcome)));
        Assert.DoesNotContain(outcomes, outcome => outcome.StartsWith("wrong", StringComparison.Ordinal));
        Assert.True(outcomes.Count(outcome => outcome == "right") > 0.5 * outcomes.Length);
    }

    [Fact]
    public void A_kernel_that_is_tilted_a_little_is_found_wrong()
    {
        IEnumerable<RandomJointKernel> tilted = Enumerable.Range(1, 6).Select(RandomJointKernel.Of)
            .Select(kernel => kernel with { At = (x, y) => kernel.At(x, y) * Math.Exp(0.15 * x) });
        Assert.Contains(tilted, kernel => Judge(kernel, 1).StartsWith("wrong", StringComparison.Ordinal));
    }

    private static int PointsBetweenBounds(int seed)
    {
        RandomJointKernel kernel = RandomJointKernel.Of(seed);
        var effort = new Effort(long.MaxValue, CancellationToken.None);
        var tiler = new Tiler(Summand.Of(kernel.Problem.LogExpression()!, kernel.Problem.Support), [0, 1], [0, 0], effort);
        tiler.Refine(limit: 10_000L << seed % 6, goal: 1);
        var rng = new Random(seed);
        int tried = 0;
        foreach (Tile tile in tiler.Tiles.Where(tile => double.IsFinite(tile.Peak)))
        {
            double logSqueeze = Math.Log(tiler.Squeeze(tile));
            for (int i = 0; i < 20; i++)
            {
                // Crowded toward the corners, where a chord is tight.
                double[] shares = [.. tile.Profiles.Select(_ => Math.Pow(Math.Sin(Math.PI / 2 * rng.NextDouble()), 2))];
                double[] x = [.. shares.Select((share, axis) => tile.Sides[axis].Origin + tile.Profiles[axis].At(share))];
                double top = tile.Peak - shares.Select((share, axis) => tile.Profiles[axis].Fall * share).Sum();
                double value = Math.Log(kernel.At(x[0], x[1]));
                if (!(Math.Abs(value) < 200) || !tile.Sides.All(side => side.Width > 1e-6) || tile.HasPower) continue;
                Assert.True(value <= top + 1e-6 && value >= top + logSqueeze - 1e-6, $"Seed {seed}: {value} under {top} at ({x[0]}, {x[1]}): {kernel.Text}");
                tried++;
            }
        }
        return tried;
    }

    private static string Judge(RandomJointKernel kernel, int seed)
    {
        double[] points = new double[2 * Draws];
        try
        {
            JointSampler.Of(JointPlanner.Plan(kernel.Problem, CancellationToken.None).Table).Fill(new Rng(seed), points);
        }
        catch (DensityException)
        {
            return "refused";
        }

        double[] coarse = Shares(kernel, 244), fine = Shares(kernel, 500), counts = new double[fine.Length];
        if (!fine.Zip(coarse).All(pair => Math.Abs(pair.First - pair.Second) < GridError)) return "unjudged";
        for (int i = 0; i < points.Length; i += 2) counts[Cell(kernel.Problem.Support, points[i], points[i + 1])]++;
        bool fits = fine.Zip(counts).All(pair => Math.Abs(pair.Second - Draws * pair.First) < 5.5 * Math.Sqrt(Draws * pair.First) + Draws * GridError);
        return fits ? "right" : $"wrong, seed {seed}: {kernel.Text}";
    }

    /// <summary>From one random point in each square of a grid, so that no line runs along its points.</summary>
    private static double[] Shares(RandomJointKernel kernel, int size)
    {
        Interval[] box = kernel.Problem.Support;
        double[] masses = new double[Cells * Cells];
        var rng = new Random(size);
        for (int i = 0; i < size * size; i++)
        {
            double x = box[0].Lo + box[0].Width * (i / size + rng.NextDouble()) / size, y = box[1].Lo + box[1].Width * (i % size + rng.NextDouble()) / size;
            masses[Cell(box, x, y)] += kernel.At(x, y);
        }
        double total = masses.Sum();
        return Array.ConvertAll(masses, mass => mass / total);
    }

    private static int Cell(Interval[] box, double x, double y) => Cells * Index(box[0], x) + Index(box[1], y);

    private static int Index(Interval side, double x) => Math.Min((int)(Cells * (x - side.Lo) / side.Width), Cells - 1);
}
