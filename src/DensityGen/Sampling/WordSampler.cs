namespace DensityGen;

/// <summary>A sampler that takes one word of the main sequence for each value, and any more from the side.</summary>
internal abstract class WordSampler : Sampler
{
    public override double Sample(Random rng) => FromWord(Words.Next(rng), rng);

    public abstract double FromWord(ulong word, Random rng);

    /// <summary>
    /// Maps a multiple of 8 words, at most a chunk. Without <paramref name="side"/>, a value that needs more words is
    /// left NaN for the caller to finish with <see cref="FromWord"/>, in its own order.
    /// </summary>
    public abstract void Map(int width, Span<ulong> words, Span<double> values, Rng? side);

    protected sealed override void FillFast(Rng rng, Span<double> values)
    {
        Span<ulong> words = stackalloc ulong[Words.Chunk];
        while (values.Length >= Xoshiro.LaneCount)
        {
            int count = Math.Min(values.Length & -Xoshiro.LaneCount, Words.Chunk);
            rng.NextWords(words[..count]);
            Map(rng.Width, words[..count], values[..count], rng);
            values = values[count..];
        }
        for (int i = 0; i < values.Length; i++) values[i] = Sample(rng);
    }
}
