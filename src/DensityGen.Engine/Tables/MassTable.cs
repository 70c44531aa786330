using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>
/// A finite list of probabilities, with its running sums, a guide table to invert them, and an alias table.
/// </summary>
internal sealed class MassTable
{
    private readonly Lazy<AliasTable> alias;
    private readonly Lazy<Sums> sums;

    /// <param name="weights">Finite, not negative, not all 0, and at most about 1. The table takes them over.</param>
    public MassTable(double[] weights)
    {
        var sum = default(CompensatedSum);
        foreach (double weight in weights) sum.Add(weight);
        Total = sum.Value;
        for (int i = 0; i < weights.Length; i++) weights[i] /= Total;
        Masses = weights;
        First = Array.FindIndex(weights, mass => mass > 0);
        Last = Array.FindLastIndex(weights, mass => mass > 0);
        alias = new(() => new AliasTable(Masses));
        sums = new(Accumulate);
    }

    public double[] Masses { get; }

    /// <summary>The sum of the weights as given.</summary>
    public double Total { get; }

    /// <summary>The first index with any mass.</summary>
    public int First { get; }

    public int Last { get; }

    public AliasTable Alias => alias.Value;

    /// <summary>The mass of the entries before this one.</summary>
    public double Before(int index) => sums.Value.Before[index];

    /// <summary>The mass of the entries after this one.</summary>
    public double After(int index) => sums.Value.From[index + 1];

    /// <summary>The first entry with mass at which the running sum reaches p.</summary>
    public int Find(double p)
    {
        if (p >= 1) return Last;
        var (before, _, guide) = sums.Value;
        int bucket = (int)(p * (guide.Length - 1));
        int low = guide[bucket], high = guide[bucket + 1];
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (before[middle + 1] >= p) high = middle;
            else low = middle + 1;
        }
        return low;
    }

    private Sums Accumulate()
    {
        var (before, from) = CompensatedSum.FromBothEnds(Masses);

        // Rounding must not make the sums fall, or stop short of 1.
        for (int i = 1; i < before.Length; i++) before[i] = i > Last ? 1 : Doubles.Clamp(before[i], before[i - 1], 1);
        int buckets = 1;
        while (buckets < Masses.Length) buckets *= 2;
        int[] guide = new int[buckets + 1];
        for (int bucket = 0, index = First; bucket <= buckets; bucket++)
        {
            while (before[index + 1] < (double)bucket / buckets) index++;
            guide[bucket] = index;
        }
        return new(before, from, guide);
    }

    private sealed record Sums(double[] Before, double[] From, int[] Guide);
}
