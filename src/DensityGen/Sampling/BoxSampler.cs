using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DensityGen.Engine;

namespace DensityGen;

/// <summary>Rejection from a generated envelope. The low bits of a word choose a slot, and the top 52 the place in it.</summary>
internal sealed class BoxSampler(BoxTable table) : WordSampler
{
    private const ulong SlotMask = BoxTable.Slots - 1;
    private const int MostAttempts = 100_000;

    private readonly double[] edges = table.Edges;
    private readonly ProbeGuard? guard = table.Outline.IsProven ? null : new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double Sample(Random rng) => FromWord(Words.Next(rng), rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double FromWord(ulong word, Random rng)
    {
        int slot = (int)(word & SlotMask);
        double left = edges[slot];
        return BoxTable.IsRemainder(left) ? FromRemainder(word, rng) : left + Words.HalfOpen(word) * (edges[slot + 1] - left);
    }

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side) => Lanes.Run(width, new Loop(this, side), words, values);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double FromRemainder(ulong word, Random rng)
    {
        guard?.ThrowIfBroken();
        double[] cumulative = table.Cumulative;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double share = Words.HalfOpen(word);
            int piece = table.Guide[(int)(share * BoxTable.GuideSize)], gap;
            // Most searches end within two steps, which take no branch.
            piece += cumulative[piece + 1] <= share ? 1 : 0;
            piece += cumulative[piece + 1] <= share ? 1 : 0;
            while (cumulative[piece + 1] <= share) piece++;
            double x = (gap = piece - table.FirstCells.Length) < 0 ? TryCap(piece, rng) : gap < table.Gaps.Length ? TryGap(table.Gaps[gap], rng) : double.NaN;
            if (!double.IsNaN(x)) return x;

            // A rejection starts the whole draw again, boxes included.
            word = Words.NextSide(rng);
            if (!BoxTable.IsRemainder(edges[word & SlotMask])) return FromWord(word, rng);
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <summary>Throws a dart at the rectangle above a box. NaN is a miss.</summary>
    private double TryCap(int slot, Random rng)
    {
        Outline outline = table.Outline;
        double width = edges[slot + 1] - edges[slot], x = edges[slot] + Words.HalfOpen(Words.NextSide(rng)) * width;
        double slots = 1 + Words.HalfOpen(Words.NextSide(rng)) * (table.Cumulative[slot + 1] - table.Cumulative[slot]) * table.RemainderSlots;
        int at = table.FirstCells[slot];
        while (x - outline.Anchors[outline.Cells[at].Chart] > outline.Cells[at].Hi) at++;
        ref readonly Cell cell = ref outline.Cells[at];
        double t = x - outline.Anchors[cell.Chart];
        return outline.Reaches(cell, t, table.LogSlotArea - cell.Rise(t), slots / width) ? x : double.NaN;
    }

    private double TryGap(in Gap gap, Random rng)
    {
        Outline outline = table.Outline;
        ref readonly Cell cell = ref outline.Cells[gap.Cell];
        bool isLinear = cell.Kind == CellKind.Linear;
        double u = Words.Open(Words.NextSide(rng)), t = isLinear ? gap.Lo + u * (gap.Hi - gap.Lo) : cell.AtDepth(-Elementary.Log(u) / cell.Decay);
        double top = isLinear ? gap.LogTop - cell.Rise(t) : gap.LogTop, height = Words.Open(Words.NextSide(rng));
        double x = Doubles.Clamp(outline.Anchors[cell.Chart] + t, table.Min, table.Max);

        // Nearer to an end than x resolves, a probed kernel has only its power law to go by.
        bool canEvaluate = isLinear || (Math.Abs(t) is > 1e-300 and < 1e300 && Math.Abs(t) > 1e-13 * Math.Abs(x));
        if (guard is null || !canEvaluate) return outline.Reaches(cell, t, top, height) ? x : double.NaN;
        return top + Elementary.Log(height) <= guard.Check(outline.At(cell.Chart, t) - cell.Rise(t), top, [x]) ? x : double.NaN;
    }

    private readonly struct Loop(BoxSampler sampler, Rng? side) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            // Registers that hold a remainder are listed without a branch: the place of each, above its lanes' flags.
            Span<ulong> marks = stackalloc ulong[Words.Chunk + 1];
            ref double edges = ref MemoryMarshal.GetArrayDataReference(sampler.edges);
            int count = 0;
            for (int i = 0; i < words.Length; i += T.Count)
            {
                T.GatherPairs(ref edges, ref Unsafe.As<double, ulong>(ref words.At(i)), SlotMask, out T left, out T right);
                (left + (Lanes.OneToTwo(T.Load(ref words.At(i))) - 1) * (right - left)).Store(ref values.At(i));
                uint flags = T.ShiftLeft(left, 63).SignBits;
                Unsafe.As<double, ulong>(ref marks.At(count)) = (uint)i << 8 | flags;
                count += flags != 0 ? 1 : 0;
            }
            foreach (ulong mark in marks[..count])
            {
                for (uint flags = (byte)mark; flags != 0; flags &= flags - 1)
                {
                    int i = (int)(mark >> 8) + BitOperations.TrailingZeroCount(flags);
                    values[i] = side is null ? double.NaN : sampler.FromRemainder(words[i], side);
                }
            }
        }
    }
}
