using static DensityGen.Benchmarks.JointKernels;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>Kernels of several coordinates: their draws, and how their setup grows with their data.</summary>
internal static class JointSpeed
{
    private const int OverData = 1_024;

    public static IEnumerable<Table> Measure() => [.. Timing.InRounds(() => [Draws()]), Growth(), EditorSpeed.OfJointKernels()];

    private static Table Draws()
    {
        var table = new Table("joint-draws", "Kernel", "Peer", "Peer's time", "`Fill`", "`Sample`");
        var rng = new Rng(1);
        Add("A normal on the disk", "a rejection loop by hand", new Disk(), points => ByHand.Disk(rng, points), Kernel.ValuesPerCall);

        double[][] rows = Rows(500);
        var (logistic, poisson) = (new Logistic3(rows), new Poisson3(rows));
        Add("Logistic regression, 3 coefficients, 500 rows", "one call of its kernel", logistic, points => Calls(points, logistic.LogShape), OverData);
        Add("Poisson regression, the same", "one call of its kernel", poisson, points => Calls(points, poisson.LogShape), OverData);
        return table;

        void Add<T>(string name, string peerName, ISampler<T> sampler, Action<T[]> peer, int count)
        {
            T[] points = sampler.Sample(rng, count);
            double peerTime = PerPoint(() => peer(points)), fill = PerPoint(() => sampler.Fill(rng, points));
            double oneByOne = PerPoint(() =>
            {
                for (int i = 0; i < points.Length; i++) points[i] = sampler.Sample(rng);
            });
            table.Add(name, peerName, Figure(peerTime), Beside(fill, peerTime), Beside(oneByOne, peerTime));

            double PerPoint(Action work) => Timing.Of(work).Nanoseconds / count;
        }

        static void Calls((double, double, double)[] points, Func<double, double, double, double> kernel)
        {
            foreach (var (a, b, c) in points) kernel(a, b, c);
        }
    }

    private static Table Growth()
    {
        var table = new Table("joint-setup", "Rows", "Setup, ms", "Microseconds a row", "Accepts");
        foreach (int count in (int[])[200, 2_000, 20_000])
        {
            double[][] rows = Rows(count);
            double milliseconds = Timing.Of(() => new Logistic5(rows).Sample(new Rng(1)), isLong: true).Nanoseconds / 1e6;
            table.Add($"{count:#,0}", Figure(milliseconds), Figure(1e3 * milliseconds / count), $"{100 * new Logistic5(rows).Info.AcceptanceRate:0}%");
        }
        return table;
    }
}
