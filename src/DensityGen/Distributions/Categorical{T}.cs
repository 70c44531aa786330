using DensityGen.Engine.Basics;

namespace DensityGen.Distributions;

/// <summary>One of a list of values, drawn in proportion to its weight as by <see cref="Categorical"/>.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
/// <example><c>string loot = new Categorical&lt;string&gt;(["common", "rare"], [99, 1]).Sample(rng);</c></example>
public sealed class Categorical<T> : ISampler<T>
{
    private readonly ISampler<T> sampler;

    /// <summary>Creates the sampler.</summary>
    /// <param name="values">What can be drawn.</param>
    /// <param name="weights">One for each value.</param>
    /// <exception cref="ArgumentException">
    /// The counts differ, a weight is negative or not finite, or none is positive.
    /// </exception>
    public Categorical(IEnumerable<T> values, IEnumerable<double> weights)
    {
        ArgumentNullException.ThrowIfNull(values);
        T[] items = [.. values];
        var indices = new Categorical(weights);
        if (items.Length != indices.Count)
        {
            throw new ArgumentException(
                $"There are {Show.Count(items.Length)} values but {Show.Count(indices.Count)} weights: "
                + "give one weight for each value.",
                nameof(weights));
        }
        sampler = indices.Select(index => items[index]);
    }

    /// <inheritdoc/>
    public T Sample(Random rng) => sampler.Sample(rng);

    /// <inheritdoc/>
    public void Fill(Random rng, Span<T> values) => sampler.Fill(rng, values);
}
