using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>Draws an index from weights in constant time, with one random word (Walker's method, built as Vose does).</summary>
internal sealed class AliasTable
{
    /// <summary>For each column: the alias in the low <see cref="IndexBits"/> bits, and the threshold above them.</summary>
    public readonly ulong[] Columns;

    public readonly int IndexBits;

    /// <param name="weights">Finite, not negative, and with a positive finite sum.</param>
    public AliasTable(ReadOnlySpan<double> weights)
    {
        for (IndexBits = 1; 1L << IndexBits < weights.Length;) IndexBits++;
        int count = 1 << IndexBits;
        ulong[] shares = Quantize(weights, count);
        ulong full = 1UL << (63 - IndexBits);
        Columns = new ulong[count];
        for (int i = 0; i < count; i++) Columns[i] = (uint)i;

        // Two cursors sweep the light and the heavy columns, so the work is linear and in order in memory.
        for (int next = 0, heavy = 0; next < count; next++)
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

    public int Pick(ulong word)
    {
        ulong mask = (ulong)Columns.Length - 1, column = Columns[word & mask];

        // A coin toss, which a branch would mispredict.
        ulong keep = (ulong)(((long)((word | mask) >> 1) - (long)(column >> 1)) >> 63);
        return (int)((column ^ ((column ^ word) & keep)) & mask);
    }

    /// <summary>Whole shares that add up to exactly 2⁶³, so that no rounding is left for a zero weight to pick up.</summary>
    private static ulong[] Quantize(ReadOnlySpan<double> weights, int count)
    {
        var sum = default(CompensatedSum);
        foreach (double weight in weights) sum.Add(weight);
        ulong[] shares = new ulong[count];
        ulong total = 0;
        int heaviest = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            total += shares[i] = weights[i] > 0 ? Math.Max(1, (ulong)(weights[i] / sum.Value * (1UL << 63))) : 0;
            if (weights[i] > weights[heaviest]) heaviest = i;
        }
        shares[heaviest] += (1UL << 63) - total;
        return shares;
    }
}
