using System.Runtime.CompilerServices;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>
/// Spares binding a class again after an edit that cannot concern it. Roslyn reruns a step that uses the semantic model
/// at every keystroke, and has no cache for it.
/// </summary>
internal static class ReadingCache
{
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<Entry?>> Entries = new();
    private static readonly ConditionalWeakTable<Compilation, Surface> Surfaces = new();

    public static DensitySpec? Read(GeneratorAttributeSyntaxContext target, CancellationToken cancellation)
    {
        Compilation compilation = target.SemanticModel.Compilation;
        StrongBox<Entry?> slot = Entries.GetOrCreateValue(target.TargetNode);
        Surface surface = Surfaces.GetValue(compilation, current => new(current));
        Entry? entry = slot.Value;
        if (entry is null || !entry.Trees.All(compilation.ContainsSyntaxTree) || !surface.Matches(entry.Surface))
        {
            // [Density] on two parts of a class is the compiler's to report, and must not give one file twice.
            var sources = new Sources(compilation, target.SemanticModel, cancellation);
            SyntaxReference? first = target.TargetSymbol.Attribute("Density")?.ApplicationSyntaxReference;
            bool isFirst = first?.GetSyntax(cancellation).Parent?.Parent == target.TargetNode;
            DensitySpec? spec = isFirst && target.TargetSymbol is INamedTypeSymbol type
                ? DensityReader.Read(sources, type).Spec
                : null;
            entry = new(spec, [.. sources.Trees], surface);
        }
        slot.Value = entry with { Surface = surface };
        return entry.Spec;
    }

    private sealed record Entry(DensitySpec? Spec, SyntaxTree[] Trees, Surface Surface);

    /// <summary>
    /// A project's declarations. While they stand, a name in a file that is unchanged keeps its meaning.
    /// </summary>
    private sealed class Surface(Compilation compilation)
    {
        private readonly SyntaxTree[] trees = [.. compilation.SyntaxTrees];
        private readonly MetadataReference[] references = [.. compilation.References];
        private readonly (string?, CompilationOptions) settings = (compilation.AssemblyName, compilation.Options);
        private readonly ConditionalWeakTable<Surface, object> verdicts = new();

        public bool Matches(Surface earlier) => (bool)verdicts.GetValue(earlier, _ => settings.Equals(earlier.settings)
            && references.SequenceEqual(earlier.references)
            && trees.Length == earlier.trees.Length
            && trees.Zip(earlier.trees, DeclaresTheSame).All(same => same));

        private static bool DeclaresTheSame(SyntaxTree now, SyntaxTree before) =>
            now == before || now.IsEquivalentTo(before, topLevel: true);
    }
}
