using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>Cuts a proposal to the support.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class WideProposalFix() : DensityFix(Ids.ProposalExceedsSupport)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        if (node.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute)
        {
            yield return Replace("Truncate", "Set Truncate = true", attribute, attribute.WithNamed("Truncate", "true"));
        }
    }
}
