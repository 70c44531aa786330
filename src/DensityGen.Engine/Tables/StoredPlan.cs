namespace DensityGen.Engine;

/// <summary>A continuous plan as the build stores it: the support, the summary, then the table. Each part is read only when asked for.</summary>
internal static class StoredPlan
{
    public static byte[] Write(Interval support, Summary summary, SamplingTable table)
    {
        var writer = new TableWriter();
        writer.WriteNumbers(support.Lo, support.Hi);
        writer.WriteNumbers(summary.ToNumbers());
        table.Write(writer);
        return writer.ToArray();
    }

    public static Interval Support(byte[] stored) => new(BitConverter.ToDouble(stored, sizeof(int)), BitConverter.ToDouble(stored, sizeof(int) + sizeof(double)));

    public static Summary Summary(byte[] stored)
    {
        var reader = new TableReader(stored);
        reader.Skip();
        return Engine.Summary.FromNumbers(reader.Array<double>());
    }

    public static SamplingTable Table(byte[] stored)
    {
        var reader = new TableReader(stored);
        reader.Skip();
        reader.Skip();
        return SamplingTable.Read(ref reader);
    }
}
