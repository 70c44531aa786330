using System.Runtime.InteropServices;

namespace DensityGen.Engine.Tables;

/// <summary>Reads what <see cref="TableWriter"/> wrote.</summary>
internal struct TableReader(byte[] bytes)
{
    private int position;

    public void Skip() => position += sizeof(int) + BitConverter.ToInt32(bytes, position);

    public T[] Array<T>() where T : unmanaged
    {
        int length = BitConverter.ToInt32(bytes, position);
        position += sizeof(int) + length;
        return MemoryMarshal.Cast<byte, T>(new ReadOnlySpan<byte>(bytes, position - length, length)).ToArray();
    }
}
