namespace DensityGen.Tests.Randomness;

public class RngTests
{
    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_lane_gives_the_published_outputs_of_xoshiro(int width)
    {
        ulong[] state = [.. Enumerable.Range(0, 32).Select(i => (ulong)(i / 8 + 1))], words = new ulong[24];
        Lanes.Run(width, new Xoshiro(state), words, default);
        Assert.Equal(new ulong[] { 41943041, 58720359, 3588806011781223 }.SelectMany(output => Enumerable.Repeat(output, 8)), words);
    }

    /// <summary>From an implementation in Python. These values must never change.</summary>
    [Theory]
    [InlineData(42, 0, 6774574911047307707UL, 11810877000062852903UL, 7292986744280209221UL)]
    [InlineData(42, 1, 3228023027992615894UL, 4900812478456778928UL, 12331220711285555252UL)]
    [InlineData(-1, 7, 17266176888518564557UL, 16625395886034807298UL, 402688795582330491UL)]
    public void Its_output_is_pinned(long seed, long stream, ulong first, ulong second, ulong later)
    {
        byte[] bytes = new byte[8 * 1001];
        new Rng(seed, stream).NextBytes(bytes);
        Assert.Equal([first, second, later], new[] { 0, 1, 1000 }.Select(i => BitConverter.ToUInt64(bytes, 8 * i)));
        Assert.Equal((first >> 11) / Math.Pow(2, 53), new Rng(seed, stream).NextDouble());
        Assert.Equal((first >> 40) / Math.Pow(2, 24), new Rng(seed, stream).NextSingle());
        Assert.Equal((int)((UInt128)first * 1000 >> 64), new Rng(seed, stream).Next(1000));
    }

    [Theory]
    [InlineData(1, 0, 1, 1)]
    [InlineData(1, 0, 2, 0)]
    [InlineData(1, 2, 2, 1)]
    public void Neighbouring_streams_are_independent(long seed, long stream, long otherSeed, long otherStream)
    {
        Rng a = new(seed, stream), b = new(otherSeed, otherStream);
        Fit.Discrete([.. Enumerable.Range(0, Fit.Draws).Select(_ => 20 * a.Next(20) + b.Next(20))], _ => 1 / 400.0);
    }

    [Fact]
    public void A_range_that_does_not_divide_the_word_is_unbiased()
    {
        var rng = new Rng(1);
        long[] values = [.. Enumerable.Range(0, Fit.Draws).Select(_ => rng.NextInt64(long.MinValue, 1L << 62))];
        Fit.Share(values, value => value >= 0, 1 / 3.0);
        Fit.Share(values, value => value % 3 == 0, 1 / 3.0);
        Assert.Throws<ArgumentOutOfRangeException>(() => rng.Next(2, 1));
    }
}
