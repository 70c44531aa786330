namespace DensityGen.Generator.Tests.Support;

/// <summary>The files in Inputs: one for each strategy and each warning.</summary>
internal static class Inputs
{
    private static readonly string Folder = Checkout.PathOf("tests/DensityGen.Generator.Tests/Inputs");

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal)];

    public static string Read(string name) => File.ReadAllText(Path.Combine(Folder, name + ".cs"));
}
