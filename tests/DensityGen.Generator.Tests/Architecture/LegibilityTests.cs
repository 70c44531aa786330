namespace DensityGen.Generator.Tests.Architecture;

/// <summary>What the formatter cannot hold.</summary>
public class LegibilityTests
{
    private const int WidestLine = 120;

    [Fact]
    public void No_line_of_the_product_is_too_wide() => Assert.Empty(
        from file in SourceFiles.In(".")
        from line in file.Text.Split('\n')
        where line.Length > WidestLine
        select $"{file.Path}: {line.Trim()}");
}
