using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>
/// Draws an integer. One word picks a run; where the table has blocks, a second picks the place in it.
/// </summary>
internal sealed class RunSampler(RunTable table, Func<int, double> logKernel)
{
    // A block accepts at least exp(-2) of its attempts.
    private const int MostAttempts = 2_000;

    public int Sample(Random rng)
    {
        Run run = table.Runs[table.Alias.Pick(Words.Next(rng))];
        if (!table.HasBlocks) return run.First;
        ulong place = Words.Next(rng);
        return run.IsCaps ? FromCaps(place, rng) : At(run, place);
    }

    public void Fill(Random rng, Span<int> values)
    {
        int wordsPerValue = table.HasBlocks ? 2 : 1;
        Span<ulong> words = stackalloc ulong[Words.Chunk];
        while (!values.IsEmpty)
        {
            int count = Math.Min(Words.Chunk / wordsPerValue, values.Length);
            Words.Fill(rng, words[..(count * wordsPerValue)]);
            if (table.HasBlocks) MapPairs(words, values[..count], rng);
            else MapSingles(words[..count], values);
            values = values[count..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int At(Run run, ulong place) => run.First + (int)Words.Scaled(place, run.Count);

    /// <summary>The alias table never picks an index without a run, so none is checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Run Pick(ref Run runs, ref ulong columns, ulong mask, ulong word) =>
        ref Unsafe.Add(ref runs, (nuint)AliasTable.Choose(Unsafe.Add(ref columns, (nuint)(word & mask)), mask, word));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapSingles(Span<ulong> words, Span<int> values)
    {
        ref Run runs = ref MemoryMarshal.GetArrayDataReference(table.Runs);
        ref ulong columns = ref MemoryMarshal.GetArrayDataReference(table.Alias.Columns);
        ulong mask = table.Alias.Mask;
        values = values[..words.Length];
        for (int i = 0; i < words.Length; i++) values[i] = Pick(ref runs, ref columns, mask, words[i]).First;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapPairs(Span<ulong> words, Span<int> values, Random rng)
    {
        ref Run runs = ref MemoryMarshal.GetArrayDataReference(table.Runs);
        ref ulong columns = ref MemoryMarshal.GetArrayDataReference(table.Alias.Columns);
        ulong mask = table.Alias.Mask;
        for (int i = 0; i < values.Length; i++)
        {
            // The inner loop has no call, so that it keeps its values in registers.
            for (; i < values.Length; i++)
            {
                Run run = Pick(ref runs, ref columns, mask, words[2 * i]);
                if (run.IsCaps) break;
                values[i] = At(run, words[2 * i + 1]);
            }
            if (i < values.Length) values[i] = FromCaps(words[2 * i + 1], rng);
        }
    }

    /// <summary>Throws a dart at a cap. A miss starts the whole draw again.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FromCaps(ulong place, Random rng)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            var (run, bounds) = table.Caps[table.CapAlias!.Pick(Words.NextSide(rng))];
            int k = At(run, place);
            double height = Words.Open(Words.NextSide(rng)) * Elementary.Expm1(bounds.Width);
            if (height <= Elementary.Expm1(logKernel(k) - bounds.Lo)) return k;

            Run again = table.Runs[table.Alias.Pick(Words.NextSide(rng))];
            place = Words.NextSide(rng);
            if (!again.IsCaps) return At(again, place);
        }
        throw Words.Stuck(MostAttempts);
    }
}
