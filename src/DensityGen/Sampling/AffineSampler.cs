using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>Shifts and scales a shared standard sampler, so that a new instance of a family needs no tables.</summary>
internal sealed class AffineSampler(WordSampler standard, double location, double scale, Interval support) : WordSampler
{
    private readonly Affine affine =
        new(location, scale, Doubles.HeldFinite(support.Lo), Doubles.HeldFinite(support.Hi));
    private readonly bool isStandard = location == 0 && scale == 1;

    public override double FromWord(ulong word, Random rng) => affine.Apply(standard.FromWord(word, rng));

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side)
    {
        if (standard is BoxSampler boxes && !isStandard)
        {
            boxes.Map(width, words, values, side, affine);
            return;
        }
        standard.Map(width, words, values, side);
        if (!isStandard) Lanes.Run(width, affine, words, values);
    }

    private readonly struct Affine(double location, double scale, double min, double max) : IValueMap, ILoop
    {
        public double Apply(double x) => Doubles.Clamp(location + scale * x, min, max);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T x) where T : struct, ILanes<T> => Lanes.Clamp<T>(location + scale * x, min, max);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            Affine local = this;
            for (int i = 0; i < values.Length; i += T.Count)
            {
                local.Apply(T.Load(ref values.At(i))).Store(ref values.At(i));
            }
        }
    }
}
