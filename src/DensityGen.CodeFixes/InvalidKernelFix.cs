using DensityGen.Engine.Basics;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>Narrows the support to where the kernel is a number, and not negative.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class InvalidKernelFix() : DensityFix(Ids.InvalidKernel)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        if (!facts.TryGetValue(FixKeys.Min, out string? min) || facts[FixKeys.Max] is not { } max) yield break;
        if (node.FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute) yield break;
        AttributeSyntax narrowed = attribute.Parent?.Parent is ParameterSyntax
            ? attribute.WithArguments([min!, max])
            : attribute.WithNamed("Min", null).WithNamed("Max", null)
                .WithNamed("Min", Finite(min!)).WithNamed("Max", Finite(max));
        string title = $"Narrow the support to {Finite(min!) ?? "-∞"} to {Finite(max) ?? "∞"}";
        yield return Replace("Narrow", title, attribute, narrowed);
    }

    private static string? Finite(string end) => end.EndsWith("Infinity", StringComparison.Ordinal) ? null : end;
}
