using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>Takes 64-bit words from any <see cref="Random"/>, and turns them into uniforms.</summary>
internal static class Words
{
    /// <summary>How many words a Fill takes at a time: they and their values stay in the first cache.</summary>
    public const int Chunk = 512;

    /// <summary>Taken from a double in [1, 2), it leaves the middle of one of 2⁵² equal steps: never 0 or 1.</summary>
    public const double OpenOffset = 1 - Doubles.Ulp / 2;

    private const int WorthSeeding = 64;

    [ThreadStatic]
    private static Rng? borrowed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Next(Random rng) => rng is Rng fast ? fast.NextWord() : FromOther(rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NextSide(Random rng) => rng is Rng fast ? fast.NextSideWord() : FromOther(rng);

    public static void Fill(Random rng, Span<ulong> words)
    {
        if (rng is Rng fast) fast.NextWords(words);
        else foreach (ref ulong word in words) word = FromOther(rng);
    }

    /// <summary>In [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double HalfOpen(ulong word) => BitConverter.UInt64BitsToDouble(word >> 12 | Lanes.OneBits) - 1;

    /// <summary>In (0, 1), and 1 - u is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Open(ulong word) => BitConverter.UInt64BitsToDouble(word >> 12 | Lanes.OneBits) - OpenOffset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NextOpen(Random rng) => Open(Next(rng));

    /// <summary>
    /// An integer below a count, each as likely to within 2⁻⁶⁴. BigMul passes its low half through memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scaled(ulong word, ulong count) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(word, count) : Math.BigMul(word, count, out _);

    /// <summary>
    /// The generator for a Fill: the caller's own, or one seeded from it; null where seeding would not pay.
    /// </summary>
    public static Rng? ForFill(Random rng, int count)
    {
        ArgumentNullException.ThrowIfNull(rng);
        if (rng is Rng || count < WorthSeeding) return rng as Rng;
        Rng seeded = borrowed ??= new Rng(0);
        seeded.Reseed((long)FromOther(rng), (long)FromOther(rng), (long)FromOther(rng));
        return seeded;
    }

    /// <summary>
    /// A loop with this acceptance rate and a working generator passes the limit less than once in 10⁴⁰ draws.
    /// </summary>
    public static long AttemptLimit(double acceptanceRate) => (long)(1_000 + 100 / acceptanceRate);

    public static InvalidOperationException Stuck(long attempts) => new(
        $"The sampler rejected {Show.Count(attempts)} proposals in a row, which a working generator cannot cause. "
        + "The Random is stuck, or is shared between threads; give each thread its own Rng.");

    private static ulong FromOther(Random rng)
    {
        ArgumentNullException.ThrowIfNull(rng);
        return (ulong)rng.NextInt64() << 1 | (uint)(rng.Next() & 1);
    }
}
