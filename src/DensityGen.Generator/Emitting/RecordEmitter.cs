using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>Keeps a record's ToString as it would be without the generated properties.</summary>
internal static class RecordEmitter
{
    public static void EmitPrintMembers(SourceWriter writer, RecordPrinting printing)
    {
        writer.Line("/// <summary>Prints the record's own members, and none of the generated ones.</summary>");
        writer.Open($"{printing.Modifiers} bool PrintMembers(global::System.Text.StringBuilder builder)");
        if (printing is { HasBase: true, Members.Count: > 0 })
        {
            writer.Line("if (base.PrintMembers(builder)) builder.Append(\", \");");
        }
        for (int i = 0; i < printing.Members.Count; i++)
        {
            string member = printing.Members[i];
            string label = CSharp.Text($"{(i == 0 ? "" : ", ")}{member} = ");
            writer.Line($"builder.Append({label}).Append((object?)this.{CSharp.Name(member)});");
        }
        string hasPrinted = printing switch
        {
            { Members.Count: > 0 } => "true",
            { HasBase: true } => "base.PrintMembers(builder)",
            _ => "false",
        };
        writer.Line($"return {hasPrinted};").Close().Line();
    }
}
