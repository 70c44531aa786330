using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tiling;

namespace DensityGen;

/// <summary>
/// The cosine and the sine of a uniform angle, for a third of the cost of the two functions. The low bits of a word
/// choose a sector, and the top 52 a turn from its middle.
/// </summary>
internal static class Directions
{
    // Guards: within half a sector, three terms of each series are right to the last bit.
    private const int Sectors = 1024;
    private const double Sector = 2 * Math.PI / Sectors;
    private const ulong PairMask = 2 * Sectors - 2;

    private static readonly double[] Middles = [.. Enumerable.Range(0, Sectors)
        .Select(sector => (sector + 0.5) * Sector)
        .SelectMany(angle => new[] { Trigonometry.Cos(angle), Trigonometry.Sin(angle) })];

    /// <summary>
    /// Where a map has a uniform u only in cos 2πu and sin 2πu, has it read those from the places of u and its origin.
    /// </summary>
    /// <param name="steps">Those of the map, which it changes.</param>
    /// <param name="results">The steps that yield its coordinates.</param>
    /// <param name="axis">That of u.</param>
    public static bool TryTakeOver(Instruction[] steps, int[] results, int axis)
    {
        int[] uniform = [.. Places(steps).Where(i => steps[i] is { Op: Op.Variable } step && step.A == axis)];
        if (uniform is not [var u] || steps[u].K != 0 || Users(steps, u) is not [var angle]) return false;
        int[] waves = Users(steps, angle);
        bool isTurn = steps[angle] is { Op: Op.Scale, K: 2 * Math.PI };
        if (!isTurn || results.Contains(u) || results.Contains(angle)) return false;
        if (!Array.TrueForAll(waves, wave => steps[wave].Op is Op.Sin or Op.Cos)) return false;

        steps[angle] = steps[u];
        foreach (int wave in waves)
        {
            steps[wave] = new(Op.Variable, steps[wave].Op == Op.Cos ? axis : AnchoredTape.OriginOf(axis), 0, 0, 0);
        }
        return true;
    }

    public static (double Cosine, double Sine) FromWord(ulong word)
    {
        FromWords(ref word, out Lanes64 cosine, out Lanes64 sine);
        return (cosine.Value, sine.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Map<T>(Span<ulong> words, Span<double> cosines, Span<double> sines) where T : struct, ILanes<T>
    {
        for (int i = 0; i < words.Length; i += T.Count)
        {
            FromWords(ref words[i], out T cosine, out T sine);
            cosine.Store(ref cosines.At(i));
            sine.Store(ref sines.At(i));
        }
    }

    private static IEnumerable<int> Places(Instruction[] steps) => Enumerable.Range(0, steps.Length);

    private static int[] Users(Instruction[] steps, int place) =>
        [.. Places(steps).Where(i => steps[i].Arguments.Contains(place))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FromWords<T>(ref ulong words, out T cosine, out T sine) where T : struct, ILanes<T>
    {
        T.GatherPairs(ref MemoryMarshal.GetArrayDataReference(Middles), ref words, PairMask, out T across, out T up);
        T turn = (Lanes.OneToTwo(T.Load(ref Unsafe.As<ulong, double>(ref words))) - 1.5) * Sector, z = turn * turn;
        T turnCosine = 1 - z * (1.0 / 2 - z * (1.0 / 24));
        T turnSine = turn * (1 - z * (1.0 / 6 - z * (1.0 / 120)));
        cosine = across * turnCosine - up * turnSine;
        sine = up * turnCosine + across * turnSine;
    }
}
