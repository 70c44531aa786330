using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.CodeFixes;

/// <summary>Makes a field or property read-only. It is not offered where that would break an assignment in the project.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class MutableStateFix() : DensityFix(Ids.MutableState)
{
    protected override IEnumerable<Repair> Repairs(SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        switch (node, model.GetDeclaredSymbol(node))
        {
            case (VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax field }, IFieldSymbol { IsVolatile: false } symbol)
                when field.Declaration.Variables.All(variable => IsOnlyInitialised(model.GetDeclaredSymbol(variable)!, model.Compilation)):
                yield return Replace("ReadOnly", $"Make '{symbol.Name}' readonly", field, field.WithLastModifier(SyntaxKind.ReadOnlyKeyword));
                break;
            case (PropertyDeclarationSyntax { AccessorList: { } accessors }, IPropertySymbol { IsOverride: false, IsVirtual: false, IsAbstract: false } symbol)
                when accessors.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.SetAccessorDeclaration)) is { } setter && IsOnlyInitialised(symbol, model.Compilation):
                SyntaxToken keyword = SyntaxFactory.Token(SyntaxKind.InitKeyword).WithTriviaFrom(setter.Keyword);
                SyntaxNode init = SyntaxFactory.AccessorDeclaration(
                    SyntaxKind.InitAccessorDeclaration, setter.AttributeLists, setter.Modifiers, keyword, setter.Body, setter.ExpressionBody, setter.SemicolonToken);
                yield return symbol.IsStatic
                    ? Replace("ReadOnly", $"Remove the setter of '{symbol.Name}'", accessors, accessors.WithAccessors(accessors.Accessors.Remove(setter)))
                    : Replace("ReadOnly", $"Make '{symbol.Name}' init-only", setter, init);
                break;
        }
    }

    private static bool IsOnlyInitialised(ISymbol member, Compilation compilation) => compilation.SyntaxTrees.All(tree => tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
        .Where(name => name.Identifier.ValueText == member.Name && Writer(name) is { } writer && !MayInitialise(writer, member))
        .All(name => !SymbolEqualityComparer.Default.Equals(compilation.GetSemanticModel(tree).GetSymbolInfo(name).Symbol?.OriginalDefinition, member)));

    private static SyntaxNode? Writer(SyntaxNode target) => target.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == target => Writer(access),
        AssignmentExpressionSyntax assignment when assignment.Left == target => assignment,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => Writer(tuple),
        ArgumentSyntax argument when argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword => argument,
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } or PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } => target.Parent,
        _ => null,
    };

    private static bool MayInitialise(SyntaxNode writer, ISymbol member) => writer.Parent is InitializerExpressionSyntax
        ? member is IPropertySymbol
        : writer.Ancestors().FirstOrDefault(outer => outer is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax) is ConstructorDeclarationSyntax constructor
            && constructor.Identifier.ValueText == member.ContainingType.Name && constructor.Modifiers.Any(SyntaxKind.StaticKeyword) == member.IsStatic;
}
