using System.Runtime.CompilerServices;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// The factorials near n!, as ratios to it. The difference of two log factorials near 1e9 would keep only five digits.
/// </summary>
internal readonly struct Factorial(double n)
{
    // Tunes: up to here the remainder of Stirling's formula is looked up. Guards: beyond, two terms leave under 1e-15.
    private const int Listed = 256;

    private static readonly double[] Remainders =
        [.. Enumerable.Range(1, Listed).Select(z => GammaFunction.StirlingRemainder(z))];

    private readonly double remainder = Remainder(n + 1);

    /// <summary>n + 1: the factor that <see cref="LogExcess"/> leaves out for each step.</summary>
    public double Next { get; } = n + 1;

    /// <summary>log((n + step)! / (n! (n + 1)^step)), for a whole step that is at least -n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogExcess(double step)
    {
        double z = Next + step, ratio = z / Next;

        // What the quotient rounded away, which matters only near 1.
        double lost = (step - (ratio - 1) * Next) / z;
        return (z - 0.5) * (Elementary.InlinedLog(ratio) + lost) - step + Remainder(z) - remainder;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Remainder(double z)
    {
        if (z <= Listed) return Remainders[(int)z - 1];
        double inverse = 1 / z;
        return inverse * (1.0 / 12 - inverse * inverse * (1.0 / 360));
    }
}
