using DensityGen.Engine.Basics;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>Writes the proven bound in place of one that is too small.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class SmallBoundFix() : DensityFix(Ids.BoundTooSmall)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        if (node.FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute) yield break;

        // A bound past the range of a double cannot be written.
        facts.TryGetValue(FixKeys.Bound, out string? bound);
        string title = bound is null ? "Remove the bound" : $"Write the proven bound, {bound}";
        yield return Replace("Bound", title, attribute, attribute.WithNamed("Bound", bound));
    }
}
