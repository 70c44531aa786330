using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>Draws from declared kernels, beside UNU.RAN and Math.NET.</summary>
internal static class KernelSpeed
{
    public static IEnumerable<Table> Measure()
    {
        double[] at256 = Child.Run(["fill"], ("DOTNET_EnableAVX512", "0")), at128 = Child.Run(["fill"], ("DOTNET_EnableAVX2", "0")), native = Child.RunNative("fill");
        var draws = new Table("draws", "Kernel", "PINV", "Envelope, constant", "Envelope, run time", "Inversion", "`Sample`", "Bytes allocated");
        var widths = new Table("widths", "Kernel", "256 bits", "128 bits", "Native AOT");
        var proposals = new Table("proposals", "Kernel", "Accepts", "`RejectionSampler`", "`Fill`", "Beside PINV");
        foreach (var (index, kernel) in Kernel.All.Index())
        {
            IDistribution<double> runTime = kernel.Create();
            double pinv = Pinv.NanosecondsPerDraw(index), proposed = Timing.PerValue(kernel.Proposed), peer = PeerRejection.NanosecondsPerDraw(index);
            draws.Add(
                kernel.Name,
                Figure(pinv),
                kernel.Constant is { } constant ? Beside(Timing.PerValue(constant), pinv) : "",
                Beside(Timing.PerValue(runTime), pinv),
                Beside(Timing.PerValue(kernel.Inverted), pinv),
                Beside(OneAtATime(index), pinv),
                $"{Allocated(runTime, kernel.Inverted, kernel.Proposed)}");
            widths.Add(kernel.Name, Beside(Timing.BestSoFar(at256[index]), pinv), Beside(Timing.BestSoFar(at128[index]), pinv), Beside(Timing.BestSoFar(native[index]), pinv));
            proposals.Add(kernel.Name, $"{100 * kernel.Proposed.Info.AcceptanceRate:F0}%", Figure(peer), Beside(proposed, peer), $"**{Figure(pinv / proposed)}×**");
        }

        return [draws, widths, proposals];
    }

    /// <summary>Each class is called from a loop of its own, as a user's is. One loop for all would time the interface call.</summary>
    private static double OneAtATime(int kernel)
    {
        var rng = new Rng(1);
        return (Kernel.All[kernel].Constant ?? Kernel.All[kernel].Create()) switch
        {
            ConstantKernels.Bell d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            ConstantKernels.TwoBells d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            ConstantKernels.Beta d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            ConstantKernels.Student d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            ConstantKernels.Gamma d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            ConstantKernels.Planck d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            RunTimeKernels.Posterior d => Timing.PerValue<double>(values => { foreach (ref double x in values.AsSpan()) x = d.Sample(rng); }),
            _ => throw new ArgumentOutOfRangeException(nameof(kernel)),
        };
    }

    /// <summary>Over a million draws on each path, counted on this thread alone so that it is exact.</summary>
    private static long Allocated(params IDistribution<double>[] samplers)
    {
        var rng = new Rng(1);
        double[] values = new double[1_000_000];
        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (IDistribution<double> sampler in samplers) sampler.Fill(rng, values);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
