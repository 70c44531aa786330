namespace DensityGen.Engine.Numerics;

/// <summary>The bijective mixing step of SplitMix64 (Steele, Lea and Flood, 2014).</summary>
internal static class SplitMix
{
    public const ulong Increment = 0x9E3779B97F4A7C15;

    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Takes two more words into a hash of 128 bits.</summary>
    public static void Absorb(ref ulong high, ref ulong low, ulong first, ulong second)
    {
        high = Mix(high + Increment + first) + low;
        low = Mix(low + Increment + second) ^ Mix(high);
    }
}
