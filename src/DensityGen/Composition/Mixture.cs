using DensityGen.Engine.Basics;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Weighted mixtures. The weights need not sum to 1, and a component of weight 0 is never drawn.</summary>
public static class Mixture
{
    /// <summary>A mixture of distributions, with an exact Pdf, Cdf, Quantile and moments.</summary>
    /// <example><c>Mixture.Of((0.2, new Normal(-1, 0.8)), (0.8, new Exponential(1)))</c></example>
    /// <exception cref="ArgumentException">A weight is negative or not finite, or none is positive.</exception>
    public static IDistribution<T> Of<T>(params (double Weight, IDistribution<T> Component)[] components)
    {
        var (masses, parts) = Positive(components);
        return (IDistribution<T>)(parts switch
        {
            IDistribution<double>[] reals => new MixtureDistribution<double>(masses, reals),
            IDistribution<int>[] integers => (object)new MixtureDistribution<int>(masses, integers),
            _ => throw Arguments.NeitherDoubleNorInt<T>(),
        });
    }

    /// <summary>A mixture of any samplers.</summary>
    /// <exception cref="ArgumentException">A weight is negative or not finite, or none is positive.</exception>
    public static ISampler<T> Of<T>(params (double Weight, ISampler<T> Component)[] components)
    {
        var (masses, parts) = Positive(components);
        return new Stepwise<T>(rng => parts[masses.Alias.Pick(Words.Next(rng))].Sample(rng));
    }

    private static (MassTable Masses, TPart[] Parts) Positive<TPart>((double Weight, TPart Component)[] components)
    {
        ArgumentNullException.ThrowIfNull(components);
        double[] weights = Weights.Scaled(components.Select(part => part.Weight), name: nameof(components));
        int missing = Array.FindIndex(components, part => part.Component is null);
        if (missing >= 0)
        {
            throw new ArgumentException($"The component at index {Show.Count(missing)} is null.", nameof(components));
        }
        TPart[] kept = [.. components.Where((_, i) => weights[i] > 0).Select(part => part.Component)];
        return (new([.. weights.Where(weight => weight > 0)]), kept);
    }
}
