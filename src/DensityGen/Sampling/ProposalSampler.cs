using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DensityGen.Engine;

namespace DensityGen;

/// <summary>Rejection from a declared proposal. An attempt takes two words: the candidate's, and the uniform that judges it.</summary>
internal sealed class ProposalSampler(ProposalTable table) : Sampler
{
    private readonly BoxSampler proposal = new(table.Proposal);
    private readonly ProbeGuard? guard = table.Ratio.IsProven ? null : new();
    private readonly long limit = Words.AttemptLimit(table.AcceptanceRate);

    public override double Sample(Random rng)
    {
        for (long attempt = 0; attempt < limit; attempt++)
        {
            ulong word = Words.Next(rng), judge = Words.Next(rng);
            int slot = (int)(word % BoxTable.Slots), coarse = (int)(judge >> (64 - ProposalTable.ThresholdBits));
            if (coarse >= table.Thresholds[2 * slot + 1]) continue;
            double x = proposal.FromWord(word, rng);
            if (coarse < table.Thresholds[2 * slot] || Accepts(x, judge)) return x;
        }
        throw Words.Stuck(limit);
    }

    protected override void FillFast(Rng rng, Span<double> values)
    {
        Span<ulong> words = stackalloc ulong[Words.Chunk];
        for (long fruitless = 0; values.Length >= Xoshiro.LaneCount;)
        {
            // Never more attempts than values wanted, so no word is taken that a later call should have had.
            int attempts = Math.Min(values.Length & -4, Words.Chunk / 2);
            rng.NextWords(words[..(2 * attempts)]);
            int accepted = Judge(words[..(2 * attempts)], values, rng);
            fruitless = accepted > 0 ? 0 : fruitless + attempts;
            if (fruitless > limit) throw Words.Stuck(fruitless);
            values = values[accepted..];
        }
        for (int i = 0; i < values.Length; i++) values[i] = Sample(rng);
    }

    /// <summary>Writes every candidate and moves on past the accepted ones, so the usual verdict takes no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Judge(Span<ulong> words, Span<double> values, Rng rng)
    {
        ref double edges = ref MemoryMarshal.GetArrayDataReference(table.Proposal.Edges);
        ref ushort thresholds = ref MemoryMarshal.GetArrayDataReference(table.Thresholds);
        int count = 0;
        for (int i = 0; i < words.Length - 1; i += 2)
        {
            ulong word = words[i];
            nuint slot = (nuint)(word % BoxTable.Slots);
            int coarse = (int)(words[i + 1] >> (64 - ProposalTable.ThresholdBits));
            int pastSure = coarse - Unsafe.Add(ref thresholds, 2 * slot), pastPossible = coarse - Unsafe.Add(ref thresholds, 2 * slot + 1);
            double left = Unsafe.Add(ref edges, slot);
            values.At(count) = left + Words.HalfOpen(word) * (Unsafe.Add(ref edges, slot + 1) - left);
            count += (pastSure ^ pastPossible) >= 0 ? pastSure >>> 31 : Settle(word, words[i + 1], ref values.At(count), rng);
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Settle(ulong word, ulong judge, ref double x, Rng rng) => Accepts(x = proposal.FromWord(word, rng), judge) ? 1 : 0;

    private bool Accepts(double x, ulong judge)
    {
        guard?.ThrowIfBroken();
        if (x < table.Min || x > table.Max) return false;
        Outline ratio = table.Ratio;
        ref readonly Cell cell = ref ratio.Cells[ratio.Find(x)];
        double t = x - ratio.Anchors[cell.Chart], level = table.LogBound + Elementary.Log(Words.Open(judge));
        return guard is null ? ratio.Reaches(cell, t, level - cell.Rise(t)) : level <= guard.Check(ratio.At(cell.Chart, t), table.LogBound, [x]);
    }
}
