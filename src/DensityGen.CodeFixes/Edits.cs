using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace DensityGen.CodeFixes;

/// <summary>Small changes to syntax that keep the user's layout.</summary>
internal static class Edits
{
    /// <summary>Sets a named argument, or with null removes it.</summary>
    public static AttributeSyntax WithNamed(this AttributeSyntax attribute, string name, string? value)
    {
        IEnumerable<string?> arguments = attribute.Arguments()
            .Select(argument => HasName(argument) ? Named(name, value) : argument.ToString());
        if (!attribute.Arguments().Any(HasName)) arguments = arguments.Append(Named(name, value));
        return attribute.WithArguments(arguments.OfType<string>());

        bool HasName(AttributeArgumentSyntax argument) => argument.NameEquals?.Name.Identifier.ValueText == name;
    }

    public static AttributeSyntax WithArguments(this AttributeSyntax attribute, IEnumerable<string> arguments) =>
        attribute.WithoutTrailingTrivia()
            .WithArgumentList(arguments.Any() ? ParseAttributeArgumentList($"({string.Join(", ", arguments)})") : null)
            .WithTriviaFrom(attribute);

    public static IEnumerable<AttributeArgumentSyntax> Arguments(this AttributeSyntax attribute) =>
        attribute.ArgumentList?.Arguments ?? default;

    /// <summary>Adds a modifier after the others, which is the place of <c>partial</c> and <c>readonly</c>.</summary>
    public static MemberDeclarationSyntax WithLastModifier(this MemberDeclarationSyntax member, SyntaxKind modifier)
    {
        SyntaxToken added = Token(default, modifier, TriviaList(Space));
        if (member.Modifiers.Count > 0) return member.AddModifiers(added);
        SyntaxToken first = member.AttributeLists.Count > 0
            ? member.AttributeLists.Last().GetLastToken().GetNextToken()
            : member.GetFirstToken();
        return member.ReplaceToken(first, first.WithLeadingTrivia(default(SyntaxTriviaList)))
            .AddModifiers(added.WithLeadingTrivia(first.LeadingTrivia));
    }

    /// <summary>The shortest name by which one of the library's types is known at a place.</summary>
    public static string NameOf(this SemanticModel model, string metadataName, SyntaxNode place) =>
        model.Compilation.GetTypeByMetadataName(metadataName)?.ToMinimalDisplayString(model, place.SpanStart)
        ?? metadataName;

    public static string AttributeName(this SemanticModel model, string name, SyntaxNode place) =>
        model.NameOf($"DensityGen.{name}Attribute", place).Replace(name + "Attribute", name);

    public static string LineEnd(this SyntaxNode node)
    {
        IEnumerable<SyntaxTrivia> all = node.SyntaxTree.GetRoot().DescendantTrivia();
        string first = all.FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia)).ToString();
        return first.Length > 0 ? first : "\n";
    }

    public static string Indentation(this SyntaxNode node) =>
        node.GetLeadingTrivia() is [.., var last] && last.IsKind(SyntaxKind.WhitespaceTrivia) ? last.ToString() : "";

    private static string? Named(string name, string? value) => value is null ? null : $"{name} = {value}";
}
