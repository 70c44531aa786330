using DensityGen.CompilerServices;

namespace DensityGen.Distributions;

/// <summary>
/// The standard forms that the location-scale families share. The generator plans them when the library is built.
/// </summary>
internal static partial class Standard
{
    public static WordSampler SamplerOf(IDistribution<double> standard) =>
        (WordSampler)((ContinuousDistribution)standard.Unwrap()).Sampler;

    [Density]
    public sealed partial class Normal
    {
        public static readonly BoxSampler Boxes = (BoxSampler)SamplerOf(new Normal());

        [LogKernel] private static double LogShape(double x) => -x * x / 2;
    }

    [Density(Min = 0, Method = SamplingMethod.Rejection)]
    public sealed partial class Exponential
    {
        public static readonly BoxSampler Boxes = (BoxSampler)SamplerOf(new Exponential());

        [LogKernel] private static double LogShape(double x) => -x;
    }

    [Density(Method = SamplingMethod.Rejection)]
    public sealed partial class Laplace
    {
        [LogKernel] private static double LogShape(double x) => -Math.Abs(x);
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

    [Density(Min = 0, Method = SamplingMethod.Rejection)]
    public sealed partial class Rayleigh
    {
        [Kernel] private static double Shape(double x) => x * Math.Exp(-x * x / 2);
    }
}
