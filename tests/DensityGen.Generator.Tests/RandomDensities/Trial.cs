using System.Reflection;
using System.Runtime.Loader;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Runs the generator and the compiler on densities, some dozens to a project, and judges each.</summary>
internal static class Trial
{
    private const int PerProject = 25;

    // Only tells a hang from an answer: the slowest case takes a few seconds.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static List<(RandomDensity Density, Verdict Verdict)> Run(IEnumerable<RandomDensity> densities, Func<RandomDensity, string>? code = null) =>
        [.. System.Collections.Concurrent.Partitioner.Create(densities.Chunk(PerProject), System.Collections.Concurrent.EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().SelectMany(project => RunProject(project, code ?? (density => density.Code))).OrderBy(result => result.Density.Seed)];

    private static List<(RandomDensity Density, Verdict Verdict)> RunProject(RandomDensity[] densities, Func<RandomDensity, string> code)
    {
        CSharpCompilation project = Build.Project([.. densities.Select(density => $"{Build.Usings}namespace {density.Namespace};\n{code(density)}")]);
        using var image = new MemoryStream();
        var emitted = new Build(project.WithOptions(project.Options.WithOverflowChecks(false).WithOptimizationLevel(OptimizationLevel.Release))).Output.Emit(image);
        if (!emitted.Success)
        {
            if (densities.Length > 1) return [.. densities.SelectMany(density => RunProject([density], code))];
            var verdict = new Verdict();
            verdict.Note(Outcome.Wrong, $"it does not compile: {emitted.Diagnostics.First(found => found.Severity == DiagnosticSeverity.Error)}");
            return [(densities[0], verdict)];
        }
        image.Position = 0;
        var context = new AssemblyLoadContext(null, isCollectible: true);
        Assembly assembly = context.LoadFromStream(image);
        List<(RandomDensity, Verdict)> results = [.. densities.Select(density => (density, Judge(density, assembly)))];
        context.Unload();
        return results;
    }

    private static Verdict Judge(RandomDensity density, Assembly assembly)
    {
        var verdict = new Verdict();
        var judging = new Thread(() => verdict.Try("judging", () => density.Judge(assembly, verdict))) { IsBackground = true };
        judging.Start();
        if (!judging.Join(Patience)) verdict.Note(Outcome.Wrong, "it gives no answer");
        return verdict;
    }
}
