using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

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
            (IDistribution<double> d, double from, double to) => Probed(d, from, to),
            (IDistribution<int> d, int from, int to) => (object?)DeclaredDiscrete.Restrict(
                Problem.OfLogProbe(k => d.LogPdf((int)k), from, to) with { IsDiscrete = true }, d.LogPdf),
            _ => throw Arguments.NeitherDoubleNorInt<T>(),
        });
    }

    /// <summary>The distribution's own CDF tells whether probing found all of the range's mass.</summary>
    private static Truncation<double>? Probed(IDistribution<double> whole, double from, double to)
    {
        Truncation<double>? part = from == to
            ? null
            : DeclaredContinuous.Restrict(() => Problem.OfLogProbe(whole.LogPdf, from, to), law => law.LogNormalizer);
        double expected = whole.Cdf(to) - (from > whole.Min ? whole.Cdf(Doubles.Step(from, -1)) : 0);
        double found = part is null ? 0 : Elementary.Exp(part.LogProbability());
        return Math.Abs(found - expected) <= Limits.WorstNoise ? part : throw new DensityException(
            Ids.Unreadable,
            $"Probing LogPdf on {Show.Range(from, to)} finds a mass of {Show.Number(found)}, "
            + $"but Cdf gives {Show.Number(expected)}: there is an atom, or a peak too narrow to probe. "
            + "Use Where instead.");
    }
}
