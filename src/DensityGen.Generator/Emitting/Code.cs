using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>How tightly an expression holds together, the tightest first.</summary>
internal enum Binding
{
    Primary,
    Unary,
    Product,
    Sum,
    Comparison,
    And,
    Or,
}

/// <summary>A C# expression.</summary>
/// <param name="Text">Its text.</param>
/// <param name="Binding">Its outermost operator.</param>
/// <param name="IsTerm">In a declaration: whether it is a <c>Term</c>, and no plain number.</param>
internal sealed record Code(string Text, Binding Binding = Binding.Primary, bool IsTerm = true)
{
    public static Code Of(double number) => new(CSharp.Number(number), number < 0 ? Binding.Unary : Binding.Primary);

    public string Within(Binding loosest) => Binding <= loosest ? Text : $"({Text})";

    /// <summary>With an operator that groups to the left.</summary>
    public Code Join(string token, Code right, Binding binding) =>
        new($"{Within(binding)} {token} {right.Within(binding - 1)}", binding);

    public Code Negated() => Binding == Binding.Product && Text[0] != '-'
        ? this with { Text = $"-{Text}" }
        : new($"-{Within(Binding.Primary)}", Binding.Unary);
}
