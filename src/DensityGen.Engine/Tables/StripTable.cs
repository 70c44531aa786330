namespace DensityGen.Engine.Tables;

/// <summary>What the strips of one cell share.</summary>
/// <param name="logArea">The area of each, or NaN for a cell without strips.</param>
/// <param name="firstTilt">The log kernel less this times the first parameter varies little over the cell.</param>
/// <param name="secondTilt">The same for the second.</param>
/// <param name="leftSlope">The slope in depth of the first strip, if it is a power law; else NaN.</param>
/// <param name="rightSlope">The same for the last.</param>
internal readonly struct StripCell(
    double logArea, double firstTilt, double secondTilt, double leftSlope, double rightSlope)
{
    public readonly double LogArea = logArea, FirstTilt = firstTilt, SecondTilt = secondTilt;
    public readonly double LeftSlope = leftSlope, RightSlope = rightSlope;

    public static StripCell Empty => new(double.NaN, 0, 0, 0, 0);

    public bool IsEmpty => double.IsNaN(LogArea);
}

/// <summary>
/// For each cell of one or two parameters, an envelope of strips of one area that holds for every value in the cell.
/// </summary>
/// <param name="Grids">Two; the second has one cell if there is one parameter.</param>
/// <param name="Cells">Row by row of the first parameter.</param>
/// <param name="Edges">For each cell, one more than it has strips.</param>
/// <param name="Squeezes">For each strip, how many 256ths of its height lie under the kernel.</param>
internal sealed record StripTable(ParameterGrid[] Grids, StripCell[] Cells, double[] Edges, byte[] Squeezes)
{
    public const int StripBits = 6, Strips = 1 << StripBits, SqueezeBits = 8, SqueezeSteps = 1 << SqueezeBits;

    public static StripTable Read(byte[] bytes)
    {
        var reader = new TableReader(bytes);
        return new(
            reader.Array<ParameterGrid>(), reader.Array<StripCell>(), reader.Array<double>(), reader.Array<byte>());
    }

    public byte[] ToBytes()
    {
        var writer = new TableWriter();
        writer.Write(Grids);
        writer.Write(Cells);
        writer.Write(Edges);
        writer.Write(Squeezes);
        return writer.ToArray();
    }
}
