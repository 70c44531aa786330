using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Segments;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>
/// Draws from a kernel in many pieces. The low bits of a word choose a column. The top ones choose one of its two
/// triangles, and what is left of them the place in it.
/// </summary>
internal sealed class TriangleSampler(TriangleTable table) : WordSampler
{
    private const int MostAttempts = 100_000;

    private readonly ulong columnMask = (ulong)table.Thresholds.Length - 2;

    private readonly BoxSampler?[] covered =
        Array.ConvertAll(table.Remainders, remainder => remainder.Boxes is { } boxes ? new BoxSampler(boxes) : null);

    public override double FromWord(ulong word, Random rng) =>
        InTriangle(word) is var x && double.IsNaN(x) ? FromRemainder(rng) : x;

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side) =>
        Lanes.Run(width, new Loop(this, table, side), words, values);

    /// <summary>NaN for the remainder.</summary>
    private double InTriangle(ulong word)
    {
        int column = (int)(word & columnMask);
        double u = Words.Open(word), threshold = table.Thresholds[column];
        bool isFirst = u < threshold;
        int at = 4 * column + (isFirst ? 0 : 2);
        double share = isFirst ? u / threshold : (1 - u) / (1 - threshold);
        return Doubles.Clamp(table.Triangles[at] + table.Triangles[at + 1] * Math.Sqrt(share), table.Min, table.Max);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double FromRemainder(Random rng)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            int pick = table.Choice!.Pick(Words.NextSide(rng));
            if (covered[pick] is { } boxes) return boxes.FromWord(Words.NextSide(rng), rng);

            ref readonly Remainder remainder = ref table.Remainders[pick];
            Band band = remainder.Band;
            double share = Words.Open(Words.NextSide(rng));
            double x = Math.Min(band.Span.Lo + share * band.Span.Width, band.Span.Hi);
            if (band.Floor(share) + Words.Open(Words.NextSide(rng)) * band.Gap <= remainder.Curve!.At(x)) return x;

            // A miss starts the whole draw again.
            x = InTriangle(Words.NextSide(rng));
            if (!double.IsNaN(x)) return x;
        }
        throw Words.Stuck(MostAttempts);
    }

    private readonly struct Loop(TriangleSampler sampler, TriangleTable table, Rng? side) : ILoop
    {
        /// <summary>Two passes, since the second gather takes its places from memory.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            Span<ulong> places = stackalloc ulong[Words.Chunk];
            ref double thresholds = ref MemoryMarshal.GetArrayDataReference(table.Thresholds);
            ulong mask = sampler.columnMask;
            for (int i = 0; i < words.Length; i += T.Count)
            {
                ref double word = ref words.At(i);
                T.GatherPairs(ref thresholds, ref Unsafe.As<double, ulong>(ref word), mask, out T threshold, out _);
                T u = Lanes.OneToTwo(T.Load(ref word)) - Words.OpenOffset;
                T share = T.IfLess(u, threshold, u, 1 - u) / T.IfLess(u, threshold, threshold, 1 - threshold);
                share.Store(ref values.At(i));
                T column = T.ShiftLeft(T.Load(ref word) & T.Bits(mask), 2);
                (column | T.IfLess(u, threshold, T.Bits(0), T.Bits(2))).Store(ref places.At(i));
            }

            ref double triangles = ref MemoryMarshal.GetArrayDataReference(table.Triangles);
            T min = table.Min, max = table.Max;
            for (int i = 0; i < words.Length; i += T.Count)
            {
                ref ulong place = ref Unsafe.As<double, ulong>(ref places.At(i));
                T.GatherPairs(ref triangles, ref place, ulong.MaxValue, out T tip, out T reach);
                Lanes.Clamp(tip + reach * T.Sqrt(T.Load(ref values.At(i))), min, max).Store(ref values.At(i));
            }
            if (side is not null && table.Choice is not null) Finish<T>(values, side);
        }

        private void Finish<T>(Span<double> values, Rng rng) where T : struct, ILanes<T>
        {
            double min = table.Min, max = table.Max;
            for (int i = 0; i < values.Length; i += T.Count)
            {
                if (T.AllBetween(T.Load(ref values.At(i)), min, max)) continue;
                foreach (ref double value in values.Slice(i, T.Count))
                {
                    if (double.IsNaN(value)) value = sampler.FromRemainder(rng);
                }
            }
        }
    }
}
