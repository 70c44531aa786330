using DensityGen.CompilerServices;
using DensityGen.Engine;

namespace DensityGen;

/// <summary>A distribution that can cut itself exactly.</summary>
internal interface ITruncatable<T>
{
    /// <summary>Takes a range within the support, and returns null if it holds no mass.</summary>
    Truncation<T>? Truncate(T min, T max);
}

/// <summary>A distribution given that it lies in a range, and the log of that range's probability.</summary>
internal sealed record Truncation<T>(IDistribution<T> Distribution, Func<double> LogProbability)
{
    /// <summary>Null for a range without mass. A distribution from elsewhere is probed through its LogPdf.</summary>
    public static Truncation<T>? Of(IDistribution<T> distribution, T min, T max)
    {
        Comparer<T> order = Comparer<T>.Default;
        if (order.Compare(min, distribution.Min) < 0) min = distribution.Min;
        if (order.Compare(max, distribution.Max) > 0) max = distribution.Max;
        if (order.Compare(min, max) > 0) return null;
        if (distribution.Unwrap() is ITruncatable<T> exact) return exact.Truncate(min, max);
        return (Truncation<T>?)(object?)((distribution, min, max) switch
        {
            (IDistribution<double> d, double from, double to) => from == to ? null
                : DeclaredContinuous.Restrict(() => new(new Interval(from, to)) { Kernel = Formula.Of(d.LogPdf), IsLogKernel = true }, law => law.LogNormalizer),
            (IDistribution<int> d, int from, int to) =>
                (object?)DeclaredDiscrete.Restrict(new(new Interval(from, to)) { Kernel = Formula.Of(k => d.LogPdf((int)k)), IsLogKernel = true, IsDiscrete = true }, 0),
            _ => throw Arguments.NeitherDoubleNorInt<T>(),
        });
    }
}
