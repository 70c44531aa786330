namespace DensityGen.Generator.Tests.Architecture;

/// <summary>The product's C#.</summary>
internal static class SourceFiles
{
    private static readonly string Root = Checkout.PathOf("src");

    /// <summary>The files under some folders of <c>src</c>, with paths from there.</summary>
    public static IEnumerable<(string Path, string Text)> In(params string[] folders) =>
        from folder in folders
        from file in Directory.GetFiles(Path.Combine(Root, folder), "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Root, file).Replace('\\', '/')
        where !path.Split('/').Any(part => part is "bin" or "obj")
        select (path, File.ReadAllText(file));
}
