using DensityGen.Engine.Checking;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>A continuous plan as the build stores it. Each part is read only when asked for.</summary>
internal static class StoredPlan
{
    private enum Part
    {
        Support,
        Summary,
        Net,
        Table,
    }

    public static byte[] Write(Interval support, Summary summary, Checkpoint[] net, SamplingTable table)
    {
        var writer = new TableWriter();
        writer.WriteNumbers(support.Lo, support.Hi);
        writer.WriteNumbers(summary.ToNumbers());
        writer.Write(net);
        table.Write(writer);
        return writer.ToArray();
    }

    public static Interval Support(byte[] stored)
    {
        // Straight from the bytes, past the part's length, so that asking for Min allocates nothing.
        double min = BitConverter.ToDouble(stored, sizeof(int));
        double max = BitConverter.ToDouble(stored, sizeof(int) + sizeof(double));
        return new(min, max);
    }

    public static Summary Summary(byte[] stored) =>
        Planning.Summary.FromNumbers(At(stored, Part.Summary).Array<double>());

    public static Checkpoint[] Net(byte[] stored) => At(stored, Part.Net).Array<Checkpoint>();

    public static SamplingTable Table(byte[] stored)
    {
        TableReader reader = At(stored, Part.Table);
        return SamplingTable.Read(ref reader);
    }

    private static TableReader At(byte[] stored, Part part)
    {
        var reader = new TableReader(stored);
        for (Part before = Part.Support; before < part; before++) reader.Skip();
        return reader;
    }
}
