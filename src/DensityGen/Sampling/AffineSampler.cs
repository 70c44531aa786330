using System.Runtime.CompilerServices;
using DensityGen.Engine;

namespace DensityGen;

/// <summary>Shifts and scales a shared standard sampler, so that a new instance of a family needs no tables.</summary>
internal sealed class AffineSampler(WordSampler standard, double location, double scale, Interval support) : WordSampler
{
    private readonly double min = Math.Max(support.Lo, double.MinValue), max = Math.Min(support.Hi, double.MaxValue);

    public override double FromWord(ulong word, Random rng) => Doubles.Clamp(location + scale * standard.FromWord(word, rng), min, max);

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side)
    {
        standard.Map(width, words, values, side);
        if (location != 0 || scale != 1) Lanes.Run(width, new Loop(location, scale, min, max), words, values);
    }

    private readonly struct Loop(double location, double scale, double min, double max) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            T shift = location, factor = scale, low = min, high = max;
            for (int i = 0; i < values.Length; i += T.Count) Lanes.Clamp(shift + factor * T.Load(ref values.At(i)), low, high).Store(ref values.At(i));
        }
    }
}
