using System.Runtime.CompilerServices;

namespace DensityGen;

/// <summary>The uniform distribution on (0, 1).</summary>
internal sealed class UnitSampler : WordSampler
{
    public static UnitSampler Instance { get; } = new();

    public override double FromWord(ulong word, Random rng) => Words.Open(word);

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side) =>
        Lanes.Run(width, default(Loop), words, values);

    private readonly struct Loop : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            for (int i = 0; i < words.Length; i += T.Count)
            {
                (Lanes.OneToTwo(T.Load(ref words.At(i))) - Words.OpenOffset).Store(ref values.At(i));
            }
        }
    }
}
