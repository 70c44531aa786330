using System.Globalization;
using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DensityGen.Generator.Model;

/// <summary>Writes names and values as C#, in every culture alike.</summary>
internal static class CSharp
{
    public static string Name(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static bool IsName(string code) => SyntaxFacts.IsValidIdentifier(code.TrimStart('@'));

    /// <summary>Whether some C# calls a method or creates an object.</summary>
    public static bool HasCall(string code)
    {
        SyntaxToken[] tokens = [.. SyntaxFactory.ParseTokens(code)];
        return tokens.Any(token => token.IsKind(SyntaxKind.NewKeyword))
            || tokens.Zip(tokens.Skip(1), IsCall).Contains(true);

        static bool IsCall(SyntaxToken name, SyntaxToken next) => next.IsKind(SyntaxKind.OpenParenToken)
            && name.Kind() is SyntaxKind.IdentifierToken or SyntaxKind.GreaterThanToken;
    }

    public static string Type(ISymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string Text(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Number(double x) => x switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ => Show.Exact(x),
    };

    /// <summary>A constant of C#, in a type that it converts to.</summary>
    public static string Constant(object? value, ITypeSymbol type)
    {
        if (value is null) return "default!";
        string literal = value switch
        {
            double or float => Number(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            decimal => SymbolDisplay.FormatPrimitive(value, quoteStrings: false, useHexadecimalNumbers: false) + "m",
            _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
        };
        return value is string or bool ? literal : $"({Type(type)})({literal})";
    }

    public static string Xml(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
