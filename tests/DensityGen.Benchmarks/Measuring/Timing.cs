using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace DensityGen.Benchmarks;

/// <summary>Times one piece of work with BenchmarkDotNet, in this process, so that peers share a run.</summary>
public class Timing
{
    private static readonly List<double> Bests = [];
    private static int? place;
    private static Action? next;
    private readonly Action work = next!;

    [Benchmark]
    public void Work() => work();

    /// <summary>The best iteration, which a shared machine disturbs least, and the bytes that one call allocates.</summary>
    internal static (double Nanoseconds, long Bytes) Of(Action work, bool isLong = false)
    {
        next = work;
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(50))
            .WithWarmupCount(isLong ? 2 : 8).WithIterationCount(isLong ? 3 : 15).WithUnrollFactor(1).WithMinInvokeCount(1).WithEvaluateOverhead(false);
        IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Checkout.PathOf("artifacts/benchmarks")).WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        BenchmarkReport report = BenchmarkRunner.Run<Timing>(config).Reports.Single();
        return (BestSoFar(report.ResultStatistics!.Min), report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0);
    }

    /// <summary>A busy host can slow a whole measurement, so this repeats a part, and keeps the best of each time in it, the peers' too.</summary>
    internal static List<Table> InRounds(Func<IEnumerable<Table>> part)
    {
        List<Table> tables = [];
        for (int round = 0; round < 3; round++)
        {
            place = 0;
            tables = [.. part()];
        }
        place = null;
        Bests.Clear();
        return tables;
    }

    /// <summary>The least of a time and those at the same place in earlier rounds.</summary>
    internal static double BestSoFar(double time)
    {
        if (place++ is not { } at) return time;
        if (at == Bests.Count) Bests.Add(time);
        return Bests[at] = Math.Min(Bests[at], time);
    }

    internal static double Milliseconds(Action work) => Of(work).Nanoseconds / 1e6;

    /// <summary>Nanoseconds a value, for work that fills a buffer.</summary>
    internal static double PerValue<T>(Action<T[]> fill)
    {
        var values = new T[Kernel.ValuesPerCall];
        return Of(() => fill(values)).Nanoseconds / values.Length;
    }

    internal static double PerValue<T>(ISampler<T> sampler)
    {
        var rng = new Rng(1);
        return PerValue<T>(values => sampler.Fill(rng, values));
    }

    internal static Table Machine()
    {
        HostEnvironmentInfo host = HostEnvironmentInfo.GetCurrent();
        return new Table("machine", "Processor", "Cores", "Widest loop", "System", "Runtime").Add(
            host.Cpu.Value.ProcessorName ?? "unknown", $"{Environment.ProcessorCount}", $"{Lanes.Widest} bits",
            System.Runtime.InteropServices.RuntimeInformation.OSDescription, $".NET {Environment.Version}");
    }
}
