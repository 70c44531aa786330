using System.Reflection;
using System.Runtime.CompilerServices;

namespace DensityGen.Tests.Joint;

/// <summary>Draws from a generated density of any number of coordinates.</summary>
internal static class Points
{
    public static SamplerInfo InfoOf(object density) =>
        (SamplerInfo)density.GetType().GetMethod("get_Info")!.Invoke(density, BindingFlags.DoNotWrapExceptions, null, null, null)!;

    public static double[][] Of(object density, int count) => Filled(density, new Rng(1), count);

    /// <summary>By one Fill for each length.</summary>
    public static double[][] Filled(object density, Random rng, params int[] lengths) => Call(nameof(Fill), density, rng, lengths);

    public static double[][] OneByOne(object density, Random rng, int count) => Call(nameof(Sample), density, rng, count);

    private static double[][] Call(string name, object density, params object[] arguments)
    {
        Type point = density.GetType().GetInterface("ISampler`1")!.GenericTypeArguments[0];
        MethodInfo method = typeof(Points).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(point);
        var tuples = (IEnumerable<ITuple>)method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [density, .. arguments], null)!;
        return [.. tuples.Select(tuple => Enumerable.Range(0, tuple.Length).Select(i => (double)tuple[i]!).ToArray())];
    }

    private static IEnumerable<ITuple> Fill<T>(ISampler<T> density, Random rng, int[] lengths) =>
        lengths.SelectMany(length => density.Sample(rng, length)).Cast<ITuple>();

    private static IEnumerable<ITuple> Sample<T>(ISampler<T> density, Random rng, int count) =>
        Enumerable.Range(0, count).Select(_ => density.Sample(rng)).Cast<ITuple>();
}
