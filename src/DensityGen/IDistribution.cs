namespace DensityGen;

/// <summary>A sampler of one variable, with its distribution functions.</summary>
/// <typeparam name="T"><c>double</c> or <c>int</c>.</typeparam>
public interface IDistribution<T> : ISampler<T>
{
    /// <summary>The lower end of the support.</summary>
    T Min { get; }

    /// <summary>The upper end of the support.</summary>
    T Max { get; }

    /// <summary>The mean: an infinity where it diverges, NaN where it is undefined.</summary>
    double Mean { get; }

    /// <summary>The variance: an infinity where it diverges, NaN where it is undefined.</summary>
    double Variance { get; }

    /// <summary>The method in use, and its figures.</summary>
    SamplerInfo Info { get; }

    /// <summary>The normalised density at x; for <c>int</c>, the probability of x.</summary>
    double Pdf(T x);

    /// <summary>The logarithm of <see cref="Pdf"/>, which does not underflow.</summary>
    double LogPdf(T x);

    /// <summary>P(X ≤ x).</summary>
    double Cdf(T x);

    /// <summary>P(X &gt; x), which keeps its digits where 1 - Cdf(x) would not.</summary>
    double Survival(T x);

    /// <summary>The least x with Cdf(x) ≥ p; <see cref="Min"/> at 0, and <see cref="Max"/> at 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">p is not in [0, 1].</exception>
    T Quantile(double p);
}
