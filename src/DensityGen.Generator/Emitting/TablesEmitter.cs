using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// Writes a plan's tables as one UTF-8 literal, which costs the compiler far less than as many numbers.
/// </summary>
internal static class TablesEmitter
{
    private const int LineLength = 120;

    public static string Emit(ClassSpec target, string name, byte[] tables)
    {
        SourceWriter writer = SourceWriter.Into(target, []);
        writer.Line("/// <summary>The tables that the build proved, in Base64.</summary>");
        writer.Line($"private static global::System.ReadOnlySpan<byte> {name} => \"\"\"");
        string text = Convert.ToBase64String(tables);
        for (int start = 0; start < text.Length; start += LineLength)
        {
            writer.Line(text.Substring(start, Math.Min(LineLength, text.Length - start)));
        }
        return writer.Line("\"\"\"u8;").Finish();
    }
}
