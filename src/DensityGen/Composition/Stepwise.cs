namespace DensityGen;

/// <summary>A sampler whose steps share the generator in turn, so that a batch would change the values.</summary>
internal sealed class Stepwise<T>(Func<Random, T> draw) : ISampler<T>
{
    public T Sample(Random rng) => draw(rng);

    public void Fill(Random rng, Span<T> values)
    {
        ArgumentNullException.ThrowIfNull(rng);
        for (int i = 0; i < values.Length; i++) values[i] = draw(rng);
    }
}
