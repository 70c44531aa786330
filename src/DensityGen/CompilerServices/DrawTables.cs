using System.ComponentModel;
using DensityGen.Engine.Tables;

namespace DensityGen.CompilerServices;

/// <summary>
/// For generated code: tables that the build proved for a static <c>Sample</c>. Those of another layout are ignored,
/// and a slower method draws.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DrawTables
{
    private DrawTables()
    {
    }

    internal BoxSampler? Boxes { get; private init; }

    internal StripTable? Strips { get; private init; }

    /// <summary>The envelope of a constant kernel, from Base64.</summary>
    public static DrawTables OfStandardForm(string tables, int layout)
    {
        if (layout != TableWriter.Layout) return new();
        var reader = new TableReader(Convert.FromBase64String(tables));
        return new() { Boxes = new((BoxTable)SamplingTable.Read(ref reader)) };
    }

    /// <summary>The envelopes of the cells of the typical parameters, from Base64.</summary>
    public static DrawTables OfTypicalCells(string tables, int layout) =>
        new() { Strips = layout == TableWriter.Layout ? StripTable.Read(Convert.FromBase64String(tables)) : null };
}
