using DensityGen.Distributions;

namespace DensityGen.Benchmarks;

/// <summary>The measured kernels, drawn from a declared proposal.</summary>
internal static partial class ProposedKernels
{
    [Density, Proposal<Cauchy>(0, 1)]
    public sealed partial class Bell
    {
        [Kernel] private static double Shape(double x) => Shapes.Bell(x);
    }

    [Density, Proposal<Normal>(0.5, 2.2)]
    public sealed partial class TwoBells
    {
        [Kernel] private static double Shape(double x) => Shapes.TwoBells(x);
    }

    [Density(Min = 0, Max = 1), Proposal<Distributions.Beta>(2, 4)]
    public sealed partial class Beta
    {
        [Kernel] private static double Shape(double x) => Shapes.Beta(x);
    }

    [Density, Proposal<Cauchy>(0, 1)]
    public sealed partial class Student
    {
        [Kernel] private static double Shape(double x) => Shapes.Student(x);
    }

    [Density(Min = 0), Proposal<Distributions.Gamma>(0.5, 0.6)]
    public sealed partial class Gamma
    {
        [Kernel] private static double Shape(double x) => Shapes.Gamma(x);
    }

    [Density(Min = 0), Proposal<Distributions.Gamma>(3, 0.7)]
    public sealed partial class Planck
    {
        [Kernel] private static double Shape(double x) => Shapes.Planck(x);
    }

    [Density, Proposal<Cauchy>(1, 0.05)]
    public sealed partial class Posterior(double[] data)
    {
        [LogKernel] private double LogShape(double x) => Shapes.LogPosterior(x, data);
    }
}
