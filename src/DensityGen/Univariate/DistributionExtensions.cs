using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>What every <see cref="IDistribution{T}"/> can do.</summary>
public static class DistributionExtensions
{
    /// <summary>The distribution of X given min ≤ X ≤ max, however far out in a tail that is.</summary>
    /// <exception cref="ArgumentException">The range is empty, or holds no mass.</exception>
    public static IDistribution<T> Truncate<T>(this IDistribution<T> distribution, T min, T max)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (min is double.NaN || max is double.NaN || Comparer<T>.Default.Compare(min, max) > 0)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The range [{min}, {max}] is empty: min must not be above max."),
                nameof(min));
        }
        if (Truncation<T>.Of(distribution, min, max) is { } part) return part.Distribution;
        string found = FormattableString.Invariant(
            $"The range [{min}, {max}] holds none of the mass, which lies in [{distribution.Min}, {distribution.Max}]");
        throw new ArgumentException($"{found}. Widen it.", nameof(min));
    }

    /// <summary>
    /// The least x with Survival(x) ≤ p: the quantile of 1 - p, with the digits that 1 - p loses. It is Max at 0 and
    /// where no smaller value qualifies, and Min at 1.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">p is not in [0, 1].</exception>
    /// <exception cref="DensityException">The tail has too few digits there.</exception>
    public static T InverseSurvival<T>(this IDistribution<T> distribution, double p)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        Arguments.RequireProbability(p);
        if (p is 0 or 1) return p == 0 ? distribution.Max : distribution.Min;
        return distribution switch
        {
            IDistribution<double> reals => (T)(object)SurvivalSearch.Least(reals, p),
            IDistribution<int> integers => (T)(object)SurvivalSearch.Least(integers, p),
            _ => throw Arguments.NeitherDoubleNorInt<T>(),
        };
    }

    /// <summary>Many quantiles at once, for copulas and quasi-Monte Carlo.</summary>
    /// <param name="distribution">The distribution.</param>
    /// <param name="p">Probabilities, from 0 to 1.</param>
    /// <param name="x">
    /// Receives the quantiles. It has the length of <paramref name="p"/>, and may be the same span.
    /// </param>
    public static void Quantile<T>(this IDistribution<T> distribution, ReadOnlySpan<double> p, Span<T> x)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (p.Length != x.Length)
        {
            throw new ArgumentException(
                $"There are {Show.Count(p.Length)} probabilities but room for {Show.Count(x.Length)} quantiles: "
                + "the lengths must be equal.",
                nameof(x));
        }
        for (int i = 0; i < p.Length; i++) x[i] = distribution.Quantile(p[i]);
    }

    /// <summary>
    /// The normalised density. This is what <c>d.Pdf(x)</c> finds where a class has a private method of that name.
    /// </summary>
    public static double Pdf<T>(this IDistribution<T> distribution, T x) => distribution.Pdf(x);

    /// <summary>The log of the normalised density, where a class has a private method of that name.</summary>
    public static double LogPdf<T>(this IDistribution<T> distribution, T x) => distribution.LogPdf(x);

    /// <summary>P(X ≤ x), where a class has a private method of that name.</summary>
    public static double Cdf<T>(this IDistribution<T> distribution, T x) => distribution.Cdf(x);

    /// <summary>P(X &gt; x), where a class has a private method of that name.</summary>
    public static double Survival<T>(this IDistribution<T> distribution, T x) => distribution.Survival(x);

    /// <summary>The least x with Cdf(x) ≥ p, where a class has a private method of that name.</summary>
    public static T Quantile<T>(this IDistribution<T> distribution, double p) => distribution.Quantile(p);
}
