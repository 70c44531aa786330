using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>
/// Makes a field or property read-only. It is not offered where that would break an assignment in the project.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class MutableStateFix() : DensityFix(Ids.MutableState)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        switch (node, model.GetDeclaredSymbol(node))
        {
            case (VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax field }, IFieldSymbol symbol)
                when !symbol.IsVolatile && AreOnlyInitialised(field, model):
                SyntaxNode readOnly = field.WithLastModifier(SyntaxKind.ReadOnlyKeyword);
                yield return Replace("ReadOnly", $"Make '{symbol.Name}' readonly", field, readOnly);
                break;
            case (PropertyDeclarationSyntax { AccessorList: { } accessors }, IPropertySymbol symbol)
                when symbol is { IsOverride: false, IsVirtual: false, IsAbstract: false }
                    && Setter(accessors) is { } setter
                    && IsOnlyInitialised(symbol, model.Compilation):
                SyntaxToken keyword = SyntaxFactory.Token(SyntaxKind.InitKeyword).WithTriviaFrom(setter.Keyword);
                SyntaxNode init = SyntaxFactory.AccessorDeclaration(
                    SyntaxKind.InitAccessorDeclaration,
                    setter.AttributeLists,
                    setter.Modifiers,
                    keyword,
                    setter.Body,
                    setter.ExpressionBody,
                    setter.SemicolonToken);
                SyntaxNode withoutSetter = accessors.WithAccessors(accessors.Accessors.Remove(setter));
                yield return symbol.IsStatic
                    ? Replace("ReadOnly", $"Remove the setter of '{symbol.Name}'", accessors, withoutSetter)
                    : Replace("ReadOnly", $"Make '{symbol.Name}' init-only", setter, init);
                break;
        }
    }

    private static AccessorDeclarationSyntax? Setter(AccessorListSyntax accessors) =>
        accessors.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.SetAccessorDeclaration));

    private static bool AreOnlyInitialised(FieldDeclarationSyntax field, SemanticModel model) =>
        field.Declaration.Variables.All(one => IsOnlyInitialised(model.GetDeclaredSymbol(one)!, model.Compilation));

    private static bool IsOnlyInitialised(ISymbol member, Compilation compilation) => !compilation.SyntaxTrees
        .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>())
        .Where(name => name.Identifier.ValueText == member.Name)
        .Where(name => Writer(name) is { } writer && !MayInitialise(writer, member))
        .Select(name => compilation.GetSemanticModel(name.SyntaxTree).GetSymbolInfo(name).Symbol?.OriginalDefinition)
        .Contains(member, SymbolEqualityComparer.Default);

    private static SyntaxNode? Writer(SyntaxNode target) => target.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == target => Writer(access),
        AssignmentExpressionSyntax assignment when assignment.Left == target => assignment,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => Writer(tuple),
        ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => argument,
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } => target.Parent,
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } => target.Parent,
        _ => null,
    };

    private static bool MayInitialise(SyntaxNode writer, ISymbol member) => writer.Parent is InitializerExpressionSyntax
        ? member is IPropertySymbol
        : writer.Ancestors().FirstOrDefault(HasOwnBody) is ConstructorDeclarationSyntax constructor
            && constructor.Identifier.ValueText == member.ContainingType.Name
            && constructor.Modifiers.Any(SyntaxKind.StaticKeyword) == member.IsStatic;

    private static bool HasOwnBody(SyntaxNode node) =>
        node is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;
}
