using DensityGen.Engine.Tables;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// Writes a plan's tables as one literal, which costs the compiler far less than as many numbers.
/// </summary>
internal static class TablesEmitter
{
    private const int LineLength = 120;

    public static string Emit(ClassSpec target, string name, byte[] tables)
    {
        SourceWriter writer = SourceWriter.Into(target, []);
        writer.Line("/// <summary>The tables that the build proved, in Base64.</summary>");
        writer.Line($"private static global::System.ReadOnlySpan<byte> {name} => \"\"\"");
        return Base64(writer, tables).Line("\"\"\"u8;").Finish();
    }

    /// <summary>Each in a class of its own, so that it is decoded at its first use and no sooner.</summary>
    public static string EmitForDraws(ClassSpec target, IEnumerable<(string Holder, string Factory, byte[] Bytes)> all)
    {
        SourceWriter writer = SourceWriter.Into(target, []);
        string type = Names.Qualified("DrawTables");
        foreach (var (holder, factory, bytes) in all)
        {
            writer.Line("/// <summary>The tables that the build proved for the static Sample, in Base64.</summary>");
            writer.Open($"private static class {holder}");
            writer.Line($"public static readonly {type} Value = {type}.{factory}(@\"");
            Base64(writer, bytes).Line($"\", layout: {CSharp.Number(TableWriter.Layout)});").Close();
        }
        return writer.Finish();
    }

    private static SourceWriter Base64(SourceWriter writer, byte[] bytes)
    {
        string text = Convert.ToBase64String(bytes);
        for (int start = 0; start < text.Length; start += LineLength)
        {
            writer.Line(text.Substring(start, Math.Min(LineLength, text.Length - start)));
        }
        return writer;
    }
}
