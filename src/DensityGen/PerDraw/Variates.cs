using System.Runtime.CompilerServices;
using DensityGen.Distributions;

namespace DensityGen;

/// <summary>The standard draws that the methods with no setup are made of.</summary>
internal static class Variates
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(Random rng) => Standard.Exponential.Boxes.Sample(rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(Random rng) => Standard.Normal.Boxes.Sample(rng);
}
