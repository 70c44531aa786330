using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>What the generator costs a build, and a keystroke.</summary>
internal static class EditorSpeed
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Model", [], [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Rng).Assembly.Location)], new(OutputKind.DynamicallyLinkedLibrary));

    private static readonly Type Generator = Assembly.Load("DensityGen.Generator").GetTypes().Single(typeof(IIncrementalGenerator).IsAssignableFrom);

    private static readonly (string Attributes, string Formula)[] Typical =
    [
        ("[Density]", "Math.Exp(-k * x * x / 2)"),
        ("[Density, Proposal<Cauchy>(0, 1)]", "Math.Exp(-k * x * x / 2)"),
        ("[Density(Min = 0, Max = 1)]", "Math.Pow(x, 1.7 * k) * Math.Pow(1 - x, 5.3)"),
        ("[Density(Min = 0)]", "x * x * x / (Math.Exp(k * x) - 1)"),
        ("[Density(Method = SamplingMethod.Inversion)]", "Math.Exp(-k * x * x / 2) + Math.Exp(-(x - 3) * (x - 3))"),
    ];

    private static readonly (string Method, string Declaration, string LogKernel)[] WithParameters =
    [
        ("a closed form", "[Density(Min = 0, Max = 1)] partial class D(double a)", "-2 * k * Math.Log(x + a)"),
        ("a constant kernel, scaled", "[Density(Min = 0)] partial class D(double a)", "3 * k * Math.Log(x) - Math.Log(Math.Exp(x / a) - 1)"),
        ("tangents", "[Density] partial class D(double a)", "a * x - Math.Exp(x) - k * x * x / 2"),
        ("splitting", "[Density] partial class D(double a, double b)", "b * x - a * Math.Pow(x * x - k, 2)"),
        ("`[Typical]`, one parameter", "[Density(Min = -Math.PI, Max = Math.PI)] partial class D([Typical(0.01, 200)] double a)", "k * a * Math.Cos(x)"),
        ("`[Typical]`, two", "[Density] partial class D([Typical(0.5, 4)] double a, [Typical(-1, 1)] double b)", "b * x - a * Math.Pow(x * x - k, 2)"),
    ];

    private static readonly (string Name, string Attributes, string Method)[] Joint =
    [
        ("A normal on the disk", "[Density(Min = -1, Max = 1)]", "F(double x, double y) => x * x + y * y <= 1 ? Math.Exp(-k * (x * x + y * y) / 2) : 0"),
        ("A banana", "[Density]", "F(double x, double y) => Math.Exp(-k * x * x - 5 * Math.Pow(y - x * x, 2))"),
        ("A Dirichlet of shapes 1/2", "[Density(Min = 0, Max = 1)]", "F(double x, double y) => x + y < 1 ? k / Math.Sqrt(x * y * (1 - x - y)) : 0"),
        ("A quartic in 3 coordinates, under tiles", "[Density]", "F(double x, double y, double z) => Math.Exp(k * (x * y + y * z) - Math.Pow(x, 4) - Math.Pow(y, 4) - Math.Pow(z, 4))"),
        ("A normal with proposals", "[Density, Proposal<Normal>(0, 1.5)]", "F(double x, double y) => Math.Exp(-k * (x * x - x * y + y * y))"),
        ("A refusal that spends the whole budget", "[Density]", "F(double x, double y) => k / (1 + x * x + Math.Abs(x * y) + y * y)"),
    ];

    private static int serial;

    public static IEnumerable<Table> Measure()
    {
        var single = new Table("generator", "Declaration", "Kernel", "Read, plan and emit, ms", "Source, KB");
        foreach (var (kind, (attributes, formula)) in Typical.Index())
        {
            int length = Generate(Project([kind])).GetRunResult().GeneratedTrees.Sum(tree => tree.Length);
            single.Add($"`{attributes}`", $"`{formula}`", Figure(Timing.Milliseconds(() => Generate(Project([kind])))), $"{length / 1024}");
        }

        var projects = new Table("projects", "Densities", "First run, ms a density", "An edit elsewhere, ms");
        foreach (int count in (int[])[10, 100])
        {
            int[] kinds = [.. Enumerable.Range(0, count).Select(i => i % Typical.Length)];
            projects.Add($"{count}", Figure(Timing.Milliseconds(() => Generate(Project(kinds))) / count), Figure(UnrelatedEdit(Project(kinds))));
        }

        return [single, projects, OfStaticSamples()];
    }

    public static Table OfJointKernels()
    {
        var table = new Table("generator-joint", "Constant kernel", "Read, plan and emit, ms");
        foreach (var (name, attributes, method) in Joint)
        {
            table.Add(name, Figure(Timing.Of(() => Generate(Fresh()), isLong: true).Nanoseconds / 1e6));

            CSharpCompilation Fresh() => Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(
                $"using System; using DensityGen; using DensityGen.Distributions; {attributes} partial class D {{ const double k = {1 + 1e-6 * ++serial}; [Kernel] static double {method}; }}"));
        }
        return table;
    }

    private static Table OfStaticSamples()
    {
        var table = new Table("generator-changing", "The static `Sample` draws by", "Log kernel", "Read, plan and emit, ms", "Source, KB");
        foreach (var (method, declaration, logKernel) in WithParameters)
        {
            int length = Generate(Fresh()).GetRunResult().GeneratedTrees.Sum(tree => tree.Length);
            table.Add(method, $"`{logKernel}`", Figure(Timing.Milliseconds(() => Generate(Fresh()))), $"{length / 1024}");

            CSharpCompilation Fresh() => Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(
                $"using System; using DensityGen; {declaration} {{ const double k = {1 + 1e-6 * ++serial}; [LogKernel] double LogShape(double x) => {logKernel}; }}"));
        }
        return table;
    }

    /// <summary>Each density gets a constant of its own, so that no plan comes from the cache.</summary>
    private static CSharpCompilation Project(int[] kinds) => Empty.AddSyntaxTrees(kinds.Select((kind, i) => CSharpSyntaxTree.ParseText($$"""
        using System;
        using DensityGen;
        using DensityGen.Distributions;

        {{Typical[kind].Attributes}}
        partial class Density{{i}}
        {
            const double k = {{1 + 1e-6 * ++serial}};
            [Kernel] static double Shape(double x) => {{Typical[kind].Formula}};
        }
        """)));

    private static GeneratorDriver Generate(Compilation project) =>
        CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(Generator, nonPublic: true)!).RunGenerators(project);

    private static double UnrelatedEdit(Compilation project)
    {
        SyntaxTree edited = Other();
        GeneratorDriver driver = Generate(project = project.AddSyntaxTrees(edited));
        return Timing.Milliseconds(() => driver = driver.RunGenerators(project = project.ReplaceSyntaxTree(edited, edited = Other())));

        static SyntaxTree Other() => CSharpSyntaxTree.ParseText($"class Other {{ int Next() => {++serial}; }}");
    }
}
