using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>Makes a type partial, with every type around it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class NotPartialFix() : DensityFix(Ids.NotPartial)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        IEnumerable<TypeDeclarationSyntax> whole = node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>()
            .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword));
        yield return new("Partial", "Add 'partial'", root =>
            root.ReplaceNodes(whole, (_, type) => type.WithLastModifier(SyntaxKind.PartialKeyword)));
    }
}
