using System.Runtime.CompilerServices;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Draws indices from an alias table.</summary>
internal static class AliasDraws
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(this AliasTable table, Random rng, Span<int> indices)
    {
        rng = Words.ForFill(rng, indices.Length) ?? rng;
        for (Span<ulong> words = stackalloc ulong[Words.Chunk]; !indices.IsEmpty; indices = indices[words.Length..])
        {
            words = words[..Math.Min(words.Length, indices.Length)];
            Words.Fill(rng, words);
            for (int i = 0; i < words.Length; i++) indices[i] = table.Pick(words[i]);
        }
    }
}
