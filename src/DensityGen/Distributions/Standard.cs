using DensityGen.CompilerServices;

namespace DensityGen.Distributions;

/// <summary>The standard forms that the location-scale families share. The generator plans them when the library is built.</summary>
internal static partial class Standard
{
    public static WordSampler SamplerOf(IDistribution<double> standard) => (WordSampler)((ContinuousDistribution)standard.Unwrap()).Sampler;

    [Density]
    public sealed partial class Normal
    {
        public static readonly BoxSampler Boxes = (BoxSampler)SamplerOf(new Normal());

        [LogKernel] private static double LogShape(double x) => -x * x / 2;
    }

    [Density(Min = 0)]
    public sealed partial class Exponential
    {
        [LogKernel] private static double LogShape(double x) => -x;
    }

    [Density]
    public sealed partial class Laplace
    {
        [Quantile] private static double Inverse(double u) => (u < 0.5 ? 1 : -1) * Math.Log(2 * (u < 0.5 ? u : 1 - u));
    }

    [Density]
    public sealed partial class Cauchy
    {
        [Kernel] private static double Shape(double x) => 1 / (1 + x * x);
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class Arcsine
    {
        [Kernel] private static double Shape(double x) => 1 / Math.Sqrt(x * (1 - x));
    }

    [Density(Min = 0)]
    public sealed partial class Rayleigh
    {
        [Kernel] private static double Shape(double x) => x * Math.Exp(-x * x / 2);
    }

    /// <summary>For the static Sample methods, which want one value quickly and need no inversion.</summary>
    [Density(Min = 0, Method = SamplingMethod.Rejection)]
    public sealed partial class QuickExponential
    {
        public static readonly BoxSampler Boxes = (BoxSampler)SamplerOf(new QuickExponential());

        [LogKernel] private static double LogShape(double x) => -x;
    }
}
