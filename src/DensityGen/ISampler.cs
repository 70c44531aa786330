namespace DensityGen;

/// <summary>
/// A source of independent draws. All but <see cref="Distributions.MutableCategorical"/> are immutable, and safe to
/// share between threads.
/// </summary>
/// <typeparam name="T">The type of a draw.</typeparam>
public interface ISampler<T>
{
    /// <summary>Draws one value.</summary>
    /// <param name="rng">Any generator; <see cref="Rng"/> is the fastest.</param>
    T Sample(Random rng);

    /// <summary>
    /// Draws into every element. With an <see cref="Rng"/>, the values are those of as many calls of
    /// <see cref="Sample"/>.
    /// </summary>
    /// <param name="rng">Any generator; <see cref="Rng"/> is the fastest.</param>
    /// <param name="values">Receives the draws.</param>
    void Fill(Random rng, Span<T> values);
}
