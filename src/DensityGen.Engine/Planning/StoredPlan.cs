using DensityGen.Engine.Checking;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>A continuous plan as the build stores it: the support, the summary, the net, then the table. Each part is read only when asked for.</summary>
internal static class StoredPlan
{
    public static byte[] Write(Interval support, Summary summary, Checkpoint[] net, SamplingTable table)
    {
        var writer = new TableWriter();
        writer.WriteNumbers(support.Lo, support.Hi);
        writer.WriteNumbers(summary.ToNumbers());
        writer.Write(net);
        table.Write(writer);
        return writer.ToArray();
    }

    public static Interval Support(byte[] stored) => new(BitConverter.ToDouble(stored, sizeof(int)), BitConverter.ToDouble(stored, sizeof(int) + sizeof(double)));

    public static Summary Summary(byte[] stored) => Planning.Summary.FromNumbers(After(stored, parts: 1).Array<double>());

    public static Checkpoint[] Net(byte[] stored) => After(stored, parts: 2).Array<Checkpoint>();

    public static SamplingTable Table(byte[] stored)
    {
        TableReader reader = After(stored, parts: 3);
        return SamplingTable.Read(ref reader);
    }

    private static TableReader After(byte[] stored, int parts)
    {
        var reader = new TableReader(stored);
        for (int part = 0; part < parts; part++) reader.Skip();
        return reader;
    }
}
