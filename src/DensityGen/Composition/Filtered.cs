using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>Keeps the draws of another sampler that lie in a set.</summary>
internal sealed class Filtered<T>(ISampler<T> source, Func<T, bool> inside) : ISampler<T>, IHasNames
{
    private const int MostMisses = 10_000_000;

    public object Origin => source;

    public T Sample(Random rng)
    {
        for (int misses = 0; misses < MostMisses; misses++)
        {
            T value = source.Sample(rng);
            if (inside(value)) return value;
        }
        throw AcceptsNothing();
    }

    public void Fill(Random rng, Span<T> values)
    {
        // Never more draws than values wanted, so the generator is left where single draws would leave it.
        for (int misses = 0, kept; !values.IsEmpty; values = values[kept..])
        {
            Span<T> drawn = values[..Math.Min(values.Length, Words.Chunk)];
            source.Fill(rng, drawn);
            kept = 0;
            foreach (T value in drawn)
            {
                if (inside(value)) (values[kept++], misses) = (value, 0);
                else if (++misses == MostMisses) throw AcceptsNothing();
            }
        }
    }

    private static InvalidOperationException AcceptsNothing() => new(
        $"Where accepted none of {Show.Count(MostMisses)} draws in a row: the set is empty, or too unlikely to hit. "
        + "For an interval use Truncate; for another set, put the condition in a kernel.");
}
