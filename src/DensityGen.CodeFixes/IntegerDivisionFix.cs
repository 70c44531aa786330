using DensityGen.Engine.Basics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace DensityGen.CodeFixes;

/// <summary>Makes one side of a division floating point.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class IntegerDivisionFix() : DensityFix(Ids.IntegerDivision)
{
    protected override IEnumerable<Repair> Repairs(
        SyntaxNode node, IReadOnlyDictionary<string, string?> facts, SemanticModel model)
    {
        if (node is not BinaryExpressionSyntax division) yield break;

        // Where the quotient goes on as a float, a double would not compile.
        SpecialType? firstReal = division.AncestorsAndSelf().OfType<ExpressionSyntax>()
            .Select(outer => model.GetTypeInfo(outer).ConvertedType?.SpecialType)
            .FirstOrDefault(type => type is SpecialType.System_Single or SpecialType.System_Double);
        var (suffix, cast) = firstReal == SpecialType.System_Single ? ("f", "(float)") : (".0", "(double)");
        ExpressionSyntax side = IsPlainLiteral(division.Left) ? division.Left : division.Right;
        string real = IsPlainLiteral(side) ? $"{side}{suffix}" : $"{cast}{side}";
        yield return Replace("Real", "Divide in floating point", side, ParseExpression(real).WithTriviaFrom(side));
    }

    private static bool IsPlainLiteral(ExpressionSyntax side) =>
        side is LiteralExpressionSyntax literal && literal.Token.Text.All(char.IsDigit);
}
