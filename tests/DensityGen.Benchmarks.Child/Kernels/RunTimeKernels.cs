namespace DensityGen.Benchmarks;

/// <summary>The measured kernels, with parameters, planned at first use.</summary>
internal static partial class RunTimeKernels
{
    [Density]
    public sealed partial class Bell(double mean, double deviation)
    {
        [Kernel] private double Shape(double x) => Shapes.Bell(x, mean, deviation);
    }

    [Density]
    public sealed partial class TwoBells(double share)
    {
        [Kernel] private double Shape(double x) => Shapes.TwoBells(x, share);
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class Beta(double a, double b)
    {
        [Kernel] private double Shape(double x) => Shapes.Beta(x, a, b);
    }

    [Density]
    public sealed partial class Student(double degrees)
    {
        [Kernel] private double Shape(double x) => Shapes.Student(x, degrees);
    }

    [Density(Min = 0)]
    public sealed partial class Gamma(double shape)
    {
        [Kernel] private double Shape(double x) => Shapes.Gamma(x, shape);
    }

    [Density(Min = 0)]
    public sealed partial class Planck(double temperature)
    {
        [Kernel] private double Shape(double x) => Shapes.Planck(x, temperature);
    }

    [Density]
    public sealed partial class Posterior(double[] data)
    {
        [LogKernel] private double LogShape(double x) => Shapes.LogPosterior(x, data);
    }
}
