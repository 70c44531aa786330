namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Moves one coordinate by a function of another, which keeps volumes.</summary>
/// <param name="Text">That function as C#, of z.</param>
/// <param name="Centre">The same.</param>
internal sealed record Link(string Text, Func<double, double> Centre)
{
    public static Link None { get; } = new("0", _ => 0);

    public static Link Random(Dice dice)
    {
        double k = dice.Between(-2, 2);
        return dice.Pick<Link>(
            new($"{Dice.Text(k)} * z", z => k * z),
            new($"{Dice.Text(k)} * Math.Abs(z)", z => k * Math.Abs(z)),
            new($"{Dice.Text(k)} * Math.Atan(z)", z => k * Math.Atan(z)),
            new($"{Dice.Text(k)} / (1 + z * z)", z => k / (1 + z * z)));
    }

    /// <summary>The C# for a coordinate less its centre.</summary>
    public string Code(string own, string other) => $"({own} - {Wording.Substitute(Text, other)})";
}
