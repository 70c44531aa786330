using DensityGen.Engine.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DensityGen.Generator.Model;

/// <summary>A parameter of a density's constructor.</summary>
/// <param name="Name">As C#.</param>
/// <param name="Type">As C#.</param>
internal sealed record ParameterSpec(string Name, string Type)
{
    /// <summary>Its default value, as C#.</summary>
    public string? Default { get; init; }

    public bool IsParams { get; init; }

    /// <summary>Whether a count could be taken for it, so that the static <c>Sample</c> takes a long instead.</summary>
    public bool IsWidened { get; init; }

    public Interval? Typical { get; init; }
}

/// <summary>The constructor whose parameters the static <c>Sample</c> takes.</summary>
/// <param name="TypeName">The class, as C#.</param>
/// <param name="Access">Its accessibility, as C#.</param>
/// <param name="Parameters">At least one.</param>
/// <param name="Stores">The members that hold a parameter, each with the C# that gives its value.</param>
/// <param name="Obstacle">Why each draw must call it, and the way out; null if it only checks and stores.</param>
internal sealed record ConstructorSpec(
    string TypeName,
    string Access,
    EquatableArray<ParameterSpec> Parameters,
    EquatableArray<(string Member, string Code)> Stores,
    string? Obstacle)
{
    /// <summary>Whether the static <c>Sample</c> can be called with a single int, as the one with a count is.</summary>
    public bool ResemblesCount { get; init; }

    /// <summary>The calls by which it checks its arguments, in order.</summary>
    public EquatableArray<CheckSpec> Checks { get; init; }

    public bool HasTypical => Parameters.Any(parameter => parameter.Typical is not null);

    /// <summary>Hoisted C#, with parameters in place of the members that hold them.</summary>
    /// <param name="code">As an instance would run it.</param>
    /// <param name="missing">What it still needs of an instance, if anything.</param>
    public string WithoutInstance(string code, out string? missing)
    {
        missing = null;
        SyntaxToken[] tokens = [.. SyntaxFactory.ParseTokens(code)];
        for (int i = tokens.Length - 1; i >= 0; i--)
        {
            if (!tokens[i].IsKind(SyntaxKind.ThisKeyword)) continue;
            string member = tokens[i + 1].IsKind(SyntaxKind.DotToken) ? tokens[i + 2].ValueText : "this";
            if (Stores.LastOrDefault(store => store.Member == member).Code is not { } value) missing = member;
            else code = code.Substring(0, tokens[i].SpanStart) + value + code.Substring(tokens[i + 2].Span.End);
        }
        return code;
    }

    /// <summary>Whether some C# is just a parameter of type double.</summary>
    public bool IsDouble(string code) => Parameters.Any(found => found.Name == code && found.Type == "double");

    /// <summary>The parameters that some C# names.</summary>
    public IEnumerable<ParameterSpec> Mentioned(string code)
    {
        HashSet<string> words = [.. SyntaxFactory.ParseTokens(code).Select(token => token.Text)];
        return Parameters.Where(parameter => words.Contains(parameter.Name));
    }
}
