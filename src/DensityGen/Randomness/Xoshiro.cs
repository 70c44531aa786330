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
        for (int lane = 0; lane < LaneCount; lane += T.Count)
        {
            Span<ulong> s = state.AsSpan(lane);
            T s0 = T.Load(ref s.At(0)), s1 = T.Load(ref s.At(LaneCount));
            T s2 = T.Load(ref s.At(2 * LaneCount)), s3 = T.Load(ref s.At(3 * LaneCount));
            for (int i = lane; i < words.Length; i += LaneCount)
            {
                T.AddBits(T.RotateLeft(T.AddBits(s0, s3), 23), s0).Store(ref words.At(i));
                T shifted = T.ShiftLeft(s1, 17);
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = T.RotateLeft(s3, 45);
            }
            s0.Store(ref s.At(0));
            s1.Store(ref s.At(LaneCount));
            s2.Store(ref s.At(2 * LaneCount));
            s3.Store(ref s.At(3 * LaneCount));
        }
    }
}
