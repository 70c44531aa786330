using System.Numerics;
using System.Runtime.CompilerServices;

namespace DensityGen;

/// <summary>
/// xoshiro256++ (Blackman and Vigna, 2021). The state of eight lanes is stored word by word: lane i holds
/// state[i], state[8 + i], state[16 + i] and state[24 + i].
/// </summary>
internal readonly struct Xoshiro(ulong[] state) : ILoop
{
    public const int LaneCount = 8;

    /// <summary>
    /// One step of the generator whose words lie <paramref name="stride"/> apart from <paramref name="at"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Next(ulong[] state, int at, int stride)
    {
        ulong s0 = state[at], s1 = state[at + stride], s2 = state[at + 2 * stride] ^ s0, s3 = state[at + 3 * stride];
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        s3 ^= s1;
        state[at] = s0 ^ s3;
        state[at + stride] = s1 ^ s2;
        state[at + 2 * stride] = s2 ^ (s1 << 17);
        state[at + 3 * stride] = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Fills whole steps of all lanes: word 8n + i is step n of lane i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
    {
        // Two registers at once, where there are two: one alone waits for its own last step.
        bool hasSecond = T.Count < LaneCount;
        for (int lane = 0; lane < LaneCount; lane += 2 * T.Count)
        {
            Span<ulong> ofFirst = state.AsSpan(lane), ofSecond = hasSecond ? ofFirst[T.Count..] : ofFirst;
            Register<T> first = new(ofFirst), second = new(ofSecond);
            for (int i = lane; i < words.Length; i += LaneCount)
            {
                ref double word = ref words.At(i);
                first.Next().Store(ref word);
                if (hasSecond) second.Next().Store(ref Unsafe.Add(ref word, T.Count));
            }
            first.Save(ofFirst);
            if (hasSecond) second.Save(ofSecond);
        }
    }

    /// <summary>The state of as many lanes as a register holds.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Register<T>(Span<ulong> state) where T : struct, ILanes<T>
    {
        private T s0 = T.Load(ref state.At(0)), s1 = T.Load(ref state.At(LaneCount));
        private T s2 = T.Load(ref state.At(2 * LaneCount)), s3 = T.Load(ref state.At(3 * LaneCount));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Next()
        {
            T result = T.AddBits(T.RotateLeft(T.AddBits(s0, s3), 23), s0), shifted = T.ShiftLeft(s1, 17);
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = T.RotateLeft(s3, 45);
            return result;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Save(Span<ulong> state)
        {
            s0.Store(ref state.At(0));
            s1.Store(ref state.At(LaneCount));
            s2.Store(ref state.At(2 * LaneCount));
            s3.Store(ref state.At(3 * LaneCount));
        }
    }
}
