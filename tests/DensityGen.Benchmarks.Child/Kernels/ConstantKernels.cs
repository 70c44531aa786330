namespace DensityGen.Benchmarks;

/// <summary>The measured kernels, planned by the build.</summary>
internal static partial class ConstantKernels
{
    [Density]
    public sealed partial class Bell
    {
        [Kernel] private static double Shape(double x) => Shapes.Bell(x);
    }

    [Density]
    public sealed partial class TwoBells
    {
        [Kernel] private static double Shape(double x) => Shapes.TwoBells(x);
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class Beta
    {
        [Kernel] private static double Shape(double x) => Shapes.Beta(x);
    }

    [Density]
    public sealed partial class Student
    {
        [Kernel] private static double Shape(double x) => Shapes.Student(x);
    }

    [Density(Min = 0)]
    public sealed partial class Gamma
    {
        [Kernel] private static double Shape(double x) => Shapes.Gamma(x);
    }

    [Density(Min = 0)]
    public sealed partial class Planck
    {
        [Kernel] private static double Shape(double x) => Shapes.Planck(x);
    }
}
