using System.Buffers;
using System.Runtime.CompilerServices;

namespace DensityGen;

/// <summary>Applies a function to each draw of another sampler.</summary>
internal sealed class Transformed<T, TResult>(ISampler<T> source, Func<T, TResult> selector)
    : ISampler<TResult>, IHasNames
{
    public object Origin => selector;

    public TResult Sample(Random rng) => selector(source.Sample(rng));

    public void Fill(Random rng, Span<TResult> values)
    {
        T[] rented = ArrayPool<T>.Shared.Rent(Words.Chunk);
        for (Span<T> drawn = rented; !values.IsEmpty; values = values[drawn.Length..])
        {
            drawn = drawn[..Math.Min(drawn.Length, values.Length)];
            source.Fill(rng, drawn);
            for (int i = 0; i < drawn.Length; i++) values[i] = selector(drawn[i]);
        }
        ArrayPool<T>.Shared.Return(rented, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
    }
}
