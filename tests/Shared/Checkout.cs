namespace DensityGen.Testing;

/// <summary>Finds the files of the checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "DensityGen.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("Run this from a checkout of DensityGen.");
        }

        return Path.GetFullPath(relative, folder.FullName);
    }
}
