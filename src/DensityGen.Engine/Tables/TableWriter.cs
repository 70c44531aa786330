using System.Runtime.InteropServices;

namespace DensityGen.Engine.Tables;

/// <summary>Lays tables end to end, each after its length.</summary>
internal sealed class TableWriter
{
    /// <summary>
    /// Raise this with any change to what a table holds: a library compiled earlier then plans at first use instead.
    /// </summary>
    public const int Layout = 2;

    private readonly List<byte> bytes = [];

    public void Write<T>(T[] values) where T : unmanaged
    {
        ReadOnlySpan<byte> raw = MemoryMarshal.AsBytes(values.AsSpan());
        bytes.AddRange(BitConverter.GetBytes(raw.Length));
        bytes.AddRange(raw.ToArray());
    }

    /// <summary>Writes loose numbers. NaN is written in one form, since its bits differ between processors.</summary>
    public void WriteNumbers(params double[] numbers) =>
        Write(Array.ConvertAll(numbers, x => double.IsNaN(x) ? double.NaN : x));

    public byte[] ToArray() => [.. bytes];
}
