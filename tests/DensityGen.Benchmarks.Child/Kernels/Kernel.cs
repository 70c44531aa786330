namespace DensityGen.Benchmarks;

/// <summary>One formula, declared for each way of drawing. A kernel over data has no constant form.</summary>
internal sealed record Kernel(string Name, IDistribution<double>? Constant, Func<IDistribution<double>> Create, IDistribution<double> Inverted, IDistribution<double> Proposed)
{
    public const int ValuesPerCall = 4_096;

    /// <summary>In the order of pinv.c.</summary>
    public static IReadOnlyList<Kernel> All { get; } =
    [
        new("normal", new ConstantKernels.Bell(), () => new RunTimeKernels.Bell(0, 1), new InvertedKernels.Bell(), new ProposedKernels.Bell()),
        new("two normals", new ConstantKernels.TwoBells(), () => new RunTimeKernels.TwoBells(0.3), new InvertedKernels.TwoBells(), new ProposedKernels.TwoBells()),
        new("Beta(2.7, 6.3)", new ConstantKernels.Beta(), () => new RunTimeKernels.Beta(2.7, 6.3), new InvertedKernels.Beta(), new ProposedKernels.Beta()),
        new("Student's t, 3", new ConstantKernels.Student(), () => new RunTimeKernels.Student(3), new InvertedKernels.Student(), new ProposedKernels.Student()),
        new("gamma, 0.5", new ConstantKernels.Gamma(), () => new RunTimeKernels.Gamma(0.5), new InvertedKernels.Gamma(), new ProposedKernels.Gamma()),
        new("Planck", new ConstantKernels.Planck(), () => new RunTimeKernels.Planck(1), new InvertedKernels.Planck(), new ProposedKernels.Planck()),
        new("posterior", null, () => new RunTimeKernels.Posterior(Shapes.Data), new InvertedKernels.Posterior(Shapes.Data), new ProposedKernels.Posterior(Shapes.Data)),
    ];
}
