using System.Runtime.CompilerServices;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>
/// Draws an index from weights in constant time, with one random word (Walker's method, built as Vose does).
/// </summary>
internal sealed class AliasTable
{
    /// <summary>
    /// For each column: the alias in the low <see cref="IndexBits"/> bits, and the threshold above them.
    /// </summary>
    public readonly ulong[] Columns;

    public readonly int IndexBits;

    private const int SignBit = 63;

    // What the whole shares add up to.
    private const ulong Whole = 1UL << SignBit;

    /// <param name="weights">Finite, not negative, and with a positive finite sum.</param>
    public AliasTable(ReadOnlySpan<double> weights)
    {
        IndexBits = 1;
        while (1L << IndexBits < weights.Length) IndexBits++;
        int count = 1 << IndexBits;
        ulong[] shares = Quantize(weights, count);
        ulong full = Whole >> IndexBits;
        Columns = new ulong[count];
        for (int i = 0; i < count; i++) Columns[i] = (uint)i;

        // Two cursors sweep the light and the heavy columns, so the work is linear and in order in memory. A heavy one
        // that has turned light behind the first cursor is filled at once.
        int heavy = 0;
        for (int next = 0; next < count; next++)
        {
            for (int light = next; light <= next && shares[light] < full; light = heavy)
            {
                while (shares[heavy] <= full) heavy++;
                Columns[light] = shares[light] << (IndexBits + 1) | (uint)heavy;
                shares[heavy] -= full - shares[light];
                shares[light] = full;
            }
        }
    }

    /// <summary>The bits of a word that choose a column.</summary>
    public ulong Mask => (ulong)Columns.Length - 1;

    public int Pick(ulong word) => (int)Choose(Columns[word & Mask], Mask, word);

    /// <summary>The index of the word's own column, or that column's alias.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Choose(ulong column, ulong mask, ulong word)
    {
        // A coin toss, which a branch would mispredict: all ones where the word is below the threshold.
        long lead = (long)((word | mask) >> 1) - (long)(column >> 1);
        ulong keep = (ulong)(lead >> SignBit);
        return (column ^ ((column ^ word) & keep)) & mask;
    }

    /// <summary>The share of a column that goes to its own index, and the index that takes the rest.</summary>
    public (double Share, int Alias) Split(int column) =>
        ((double)((Columns[column] & ~Mask) >> 1) / Whole, (int)(Columns[column] & Mask));

    /// <summary>Whole shares that add up exactly, so that no rounding is left for a zero weight to pick up.</summary>
    private static ulong[] Quantize(ReadOnlySpan<double> weights, int count)
    {
        var sum = default(CompensatedSum);
        foreach (double weight in weights) sum.Add(weight);
        ulong[] shares = new ulong[count];
        ulong total = 0;
        int heaviest = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            shares[i] = weights[i] > 0 ? Math.Max(1, (ulong)(weights[i] / sum.Value * Whole)) : 0;
            total += shares[i];
            if (weights[i] > weights[heaviest]) heaviest = i;
        }
        shares[heaviest] += Whole - total;
        return shares;
    }
}
