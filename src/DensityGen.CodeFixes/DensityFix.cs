using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace DensityGen.CodeFixes;

/// <summary>One way to mend a diagnostic.</summary>
/// <param name="Key">The same for repairs that Fix All applies together.</param>
/// <param name="Title">What the menu shows.</param>
/// <param name="Apply">Changes the root of the file.</param>
internal sealed record Repair(string Key, string Title, Func<SyntaxNode, SyntaxNode> Apply);

/// <summary>What the fixes share: each edits one file, at the diagnostic or at its additional location.</summary>
internal abstract class DensityFix(params string[] ids) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(ids);

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            Location? elsewhere = diagnostic.AdditionalLocations.Count > 0 ? diagnostic.AdditionalLocations[0] : null;
            Location place = elsewhere ?? diagnostic.Location;
            Solution solution = context.Document.Project.Solution;
            Document? document = elsewhere is null ? context.Document : solution.GetDocument(place.SourceTree);
            if (document is null) continue;
            var model = await document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
            if (model is null) continue;
            SyntaxNode root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
            SyntaxNode node = root.FindNode(place.SourceSpan, getInnermostNodeForTie: true);
            foreach (Repair repair in Repairs(node, diagnostic.Properties, model))
            {
                var action = CodeAction.Create(
                    repair.Title, _ => Task.FromResult(document.WithSyntaxRoot(repair.Apply(root))), repair.Key);
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    protected static Repair Replace(string key, string title, SyntaxNode old, SyntaxNode replacement) =>
        new(key, title, root => root.ReplaceNode(old, replacement));

    protected abstract IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model);
}
