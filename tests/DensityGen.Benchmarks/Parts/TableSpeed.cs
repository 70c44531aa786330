using static DensityGen.Benchmarks.Table;
using static DensityGen.Benchmarks.TableKernels;

namespace DensityGen.Benchmarks;

/// <summary>Tables, data and long series: their draws beside the normal kernel's, and how their setup grows.</summary>
internal static class TableSpeed
{
    public static IEnumerable<Table> Measure() => [Draws(), Growth(), Series()];

    private static Table Draws()
    {
        var table = new Table("table-draws", "From 4,096 points", "Setup, ms", "`Fill`");
        var (xs, ys) = Points(4_096);
        double normal = Timing.PerValue(new RunTimeKernels.Bell(0, 1));
        Add("`Tabulated`, linear", () => new Tabulated(xs, ys));
        Add("`Tabulated`, monotone cubic", () => new Tabulated(xs, ys, Interpolation.MonotoneCubic));
        Add("A kernel with an index", () => new ByIndex(ys));
        Add("A kernel with `Array.BinarySearch`", () => new BySearch(xs, ys));
        Add("A kernel with a scan", () => new ByScan(xs, ys));
        Add("`KernelDensity`", () => new KernelDensity(ys));
        return table.Add("The normal kernel, as the peer", "", Figure(normal));

        void Add(string name, Func<ISampler<double>> create) =>
            table.Add(name, Figure(Timing.Milliseconds(() => create().Sample(new Rng(1)))), Beside(Timing.PerValue(create()), normal));
    }

    private static Table Growth()
    {
        int[] counts = [10_000, 100_000, 1_000_000];
        var table = new Table("table-growth", ["Setup a point", .. counts.Select(count => $"Of {count:#,0}")]);
        Add("`Tabulated`, linear", counts, (xs, ys) => new Tabulated(xs, ys));
        Add("`KernelDensity`", counts, (_, ys) => new KernelDensity(ys));
        Add("A kernel with `Array.BinarySearch`", counts[..^1], (xs, ys) => new BySearch(xs, ys));
        Add("A kernel with a scan", counts[..^1], (xs, ys) => new ByScan(xs, ys));
        return table;

        void Add(string name, int[] sizes, Func<double[], double[], ISampler<double>> create) =>
            table.Add([name, .. counts.Select(count => sizes.Contains(count) ? PerPoint(count, create) : "past the limit")]);
    }

    private static string PerPoint(int count, Func<double[], double[], ISampler<double>> create)
    {
        var (xs, ys) = Points(count);
        var (nanoseconds, bytes) = Timing.Of(() => create(xs, ys).Sample(new Rng(1)), isLong: true);
        return $"{Figure(nanoseconds / count)} ns, {bytes / count:#,0} B";
    }

    private static Table Series()
    {
        var table = new Table("series", "50 terms", "To the first draw, ms", "With the integral, ms");
        Add("Noncentral F(5, 10), λ = 4", () => new NoncentralF(5, 10, 4));
        Add("Noncentral F(5, 10), λ = 30", () => new NoncentralF(5, 10, 30));
        Add("Noncentral t(10), μ = 1.5", () => new NoncentralT(10, 1.5));
        Add("Noncentral t(1), μ = 2", () => new NoncentralT(1, 2));
        return table;

        void Add(string name, Func<IDistribution<double>> create) => table.Add(
            name, Figure(Timing.Milliseconds(() => create().Sample(new Rng(1)))), Figure(Timing.Milliseconds(() => _ = create().Info)));
    }
}
