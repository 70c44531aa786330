using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;

namespace DensityGen.Engine.Tables;

/// <summary>A proven <see cref="Outline"/> as the tables store it.</summary>
internal static class StoredOutline
{
    public static void Write(this Outline outline, TableWriter writer)
    {
        writer.Write(outline.Cells);
        writer.Write(outline.Anchors);
        foreach (Tape tape in outline.Tapes) writer.Write(tape.Steps);
        writer.WriteNumbers(outline.Patches.Length);
        foreach (Patch patch in outline.Patches) writer.WriteNumbers(patch.Numbers);
    }

    public static Outline Read(ref TableReader reader)
    {
        Cell[] cells = reader.Array<Cell>();
        double[] anchors = reader.Array<double>();
        var tapes = new Tape[anchors.Length];
        for (int i = 0; i < tapes.Length; i++) tapes[i] = new Tape(reader.Array<Instruction>());
        var patches = new Patch[(int)reader.Array<double>()[0]];
        for (int i = 0; i < patches.Length; i++) patches[i] = new(reader.Array<double>());
        return new(cells, anchors, tapes, patches, probe: null);
    }
}
