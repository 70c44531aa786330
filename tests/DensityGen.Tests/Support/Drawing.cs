namespace DensityGen.Tests.Support;

internal static class Drawing
{
    public static T[] WithoutAllocating<T>(Func<Random, T> draw, int count)
    {
        var (rng, values) = (new Rng(1), new T[count]);

        // The first draws decode the tables, and a shared envelope measures its curve at its first close draw.
        for (int i = 0; i < 1_000; i++) draw(rng);
        for (int i = 0; i < 20_000; i++) _ = Normal.Sample(rng, 0, 1) + Exponential.Sample(rng, 1);
        rng = new Rng(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < values.Length; i++) values[i] = draw(rng);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        return values;
    }

    /// <summary>A seed gives the same values from Sample, from any split of Fill, and at any width.</summary>
    public static void AreTheSameHoweverTaken<T>(ISampler<T> sampler, int count)
    {
        T[] expected = [.. sampler.Samples(new Rng(3)).Take(count)];
        var rng = new Rng(3);
        Assert.Equal(expected, Array.ConvertAll(expected, _ => sampler.Sample(rng)));
        foreach (int width in new[] { 64, 128, 256, 512 }.Where(width => width <= Lanes.Widest))
        {
            var (splits, narrow) = (new Random(width), new Rng(3) { Width = width });
            var values = new T[expected.Length];
            for (int start = 0, length; start < values.Length; start += length)
            {
                length = Math.Min(values.Length - start, splits.Next(1 << splits.Next(13)));
                sampler.Fill(narrow, values.AsSpan(start, length));
            }
            Assert.Equal(expected, values);
        }
    }

    public static void AreValidOrSayStuck<T>(Func<Random, T> draw, Func<T, bool> isValid)
    {
        foreach (bool isHigh in (bool[])[false, true])
        {
            T value = default!;
            if (Record.Exception(() => value = draw(new Stuck(isHigh))) is { } error) Assert.Contains("stuck", error.Message);
            else Assert.True(isValid(value), $"{value}");
        }
    }
}
