namespace DensityGen.Benchmarks;

/// <summary>The measured kernels, drawn by numerical inversion.</summary>
internal static partial class InvertedKernels
{
    [Density(Method = SamplingMethod.Inversion)]
    public sealed partial class Bell
    {
        [Kernel] private static double Shape(double x) => Shapes.Bell(x);
    }

    [Density(Method = SamplingMethod.Inversion)]
    public sealed partial class TwoBells
    {
        [Kernel] private static double Shape(double x) => Shapes.TwoBells(x);
    }

    [Density(Min = 0, Max = 1, Method = SamplingMethod.Inversion)]
    public sealed partial class Beta
    {
        [Kernel] private static double Shape(double x) => Shapes.Beta(x);
    }

    [Density(Method = SamplingMethod.Inversion)]
    public sealed partial class Student
    {
        [Kernel] private static double Shape(double x) => Shapes.Student(x);
    }

    [Density(Min = 0, Method = SamplingMethod.Inversion)]
    public sealed partial class Gamma
    {
        [Kernel] private static double Shape(double x) => Shapes.Gamma(x);
    }

    [Density(Min = 0, Method = SamplingMethod.Inversion)]
    public sealed partial class Planck
    {
        [Kernel] private static double Shape(double x) => Shapes.Planck(x);
    }

    [Density(Method = SamplingMethod.Inversion)]
    public sealed partial class Posterior(double[] data)
    {
        [LogKernel] private double LogShape(double x) => Shapes.LogPosterior(x, data);
    }
}
