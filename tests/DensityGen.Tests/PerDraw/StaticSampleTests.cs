using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.PerDraw;

public class StaticSampleTests
{
    // Splitting takes microseconds, so it gets fewer draws than a table does.
    private const int Draws = 100_000;

    private static readonly Dictionary<string, (Action<Random> Static, Action<Random> Instance)> Invalid = new()
    {
        ["a negative rate"] = (rng => Decay.Sample(rng, -1), rng => new Decay(-1).Sample(rng)),
        ["a rate of 0"] = (rng => Decay.Sample(rng, 0), rng => new Decay(0).Sample(rng)),
        ["a scale of 0"] = (rng => CauchyByQuantile.Sample(rng, 1, 0), rng => new CauchyByQuantile(1, 0).Sample(rng)),
        ["a joint past the end"] = (rng => TriangleByQuantile.Sample(rng, 1.5), rng => new TriangleByQuantile(1.5).Sample(rng)),
        ["a pole inside"] = (rng => Screened.Sample(rng, -0.5), rng => new Screened(-0.5).Sample(rng)),
        ["bounds that cross"] = (rng => Latent.Sample(rng, 0, 1, 2, 1), rng => new Latent(0, 1, 2, 1).Sample(rng)),
        ["a tail that rises"] = (rng => Slab.Sample(rng, 1, 0, Infinity), rng => new Slab(1, 0, Infinity).Sample(rng)),
        ["a negative kernel"] = (rng => Planck.Sample(rng, -1), rng => new Planck(-1).Sample(rng)),
        ["negative in one place"] = (rng => Anisotropy.Sample(rng, 1.001, 0), rng => new Anisotropy(1.001, 0).Sample(rng)),
        ["a negative weight"] = (rng => TwoBells.Sample(rng, 1.01, 0, 3), rng => new TwoBells(1.01, 0, 3).Sample(rng)),
        ["NaN"] = (rng => Wind.Sample(rng, double.NaN), rng => new Wind(double.NaN).Sample(rng)),
        ["NaN to a whole power"] = (rng => Counts.Sample(rng, double.NaN), rng => new Counts(double.NaN).Sample(rng)),
        ["NaN in the data"] = (rng => Slope.Sample(rng, [1, double.NaN], 0), rng => new Slope([1, double.NaN], 0).Sample(rng)),
        ["NaN in a constant term"] = (rng => GammaKernel.Sample(rng, 2, -1), rng => new GammaKernel(2, -1).Sample(rng)),
        ["an infinity"] = (rng => Well.Sample(rng, 1, Infinity), rng => new Well(1, Infinity).Sample(rng)),
        ["infinite mass"] = (rng => Well.Sample(rng, -1, 0), rng => new Well(-1, 0).Sample(rng)),
        ["a level kernel"] = (rng => LogRate.Sample(rng, 0, 0, 0), rng => new LogRate(0, 0, 0).Sample(rng)),
        ["a pole too steep"] = (rng => MovingPole.Sample(rng, 1, 1), rng => new MovingPole(1, 1).Sample(rng)),
        ["rounding that swamps it"] = (rng => Wind.Sample(rng, 1e14), rng => new Wind(1e14).Sample(rng)),
        ["mass beyond int"] = (rng => Ranks.Sample(rng, 1.1), rng => new Ranks(1.1).Sample(rng)),
        ["0 × ∞ at an integer"] = (rng => Entropic.Sample(rng, 1, 0), rng => new Entropic(1, 0).Sample(rng)),
        ["∞ - ∞ at an integer"] = (rng => GammaRatio.Sample(rng, 0), rng => new GammaRatio(0).Sample(rng)),
        ["no integer"] = (rng => Die.Sample(rng, 0), rng => new Die(0).Sample(rng)),
    };

    public static TheoryData<string> Continuous => [.. Laws.Continuous.Keys];

    public static TheoryData<string> Discrete => [.. Laws.Discrete.Keys];

    public static TheoryData<string> Mistakes => [.. Invalid.Keys];

    [Theory, MemberData(nameof(Continuous))]
    public void Reals_follow_their_law_and_allocate_nothing(string name)
    {
        var (draw, cdf) = Laws.Continuous[name];
        double[] uniforms = Array.ConvertAll(WithoutAllocating(draw), x => cdf(x));
        Fit.Smirnov(uniforms);
        Fit.ChiSquare(uniforms);
    }

    [Theory, MemberData(nameof(Discrete))]
    public void Integers_follow_their_law_and_allocate_nothing(string name) => Fit.Discrete(WithoutAllocating(Laws.Discrete[name].Draw), Laws.Discrete[name].Mass);

    [Fact]
    public void A_kernel_that_could_be_NaN_at_an_integer_needs_no_instance_where_it_is_not()
    {
        double total = Enumerable.Range(1, 100).Sum(n => Math.Pow(n, -0.2 * n));
        Fit.Discrete(WithoutAllocating(rng => Entropic.Sample(rng, 0.2, 1)), k => Math.Pow(k + 1, -0.2 * (k + 1)) / total);
    }

    [Fact]
    public void A_parameter_that_is_slightly_off_is_seen()
    {
        Assert.ThrowsAny<Exception>(() => Fit.Smirnov(Array.ConvertAll(WithoutAllocating(rng => Well.Sample(rng, 3, 0.53)), x => Laws.Continuous["two modes"].Cdf(x))));
        Assert.ThrowsAny<Exception>(() => Fit.Discrete(WithoutAllocating(rng => Counts.Sample(rng, 4.57)), Laws.Discrete["Poisson"].Mass));
    }

    [Fact]
    public void Mass_nearer_to_a_pole_than_a_double_resolves_is_returned_at_the_pole()
    {
        // Half a gap below 1 is 2⁻⁵⁴.
        Fit.Share(WithoutAllocating(rng => TiltedBeta.Sample(rng, 0.5, 0.05, 0)), x => x == 1, Peer.Beta.CDF(0.05, 0.5, Math.ScaleB(1, -54)));
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void A_scale_past_every_guard_is_left_to_an_instance(double rate) => Assert.Equal(new Decay(rate).Sample(new Rng(1)), Decay.Sample(new Rng(1), rate));

    [Theory, MemberData(nameof(Mistakes))]
    public void Bad_parameters_throw_what_the_instance_throws(string name)
    {
        string expected = Assert.Throws<DensityException>(() => Invalid[name].Instance(new Rng(1))).Message;
        Assert.Equal(expected, Assert.Throws<DensityException>(() => Invalid[name].Static(new Rng(1))).Message);
    }

    [Theory, MemberData(nameof(Continuous))]
    public void Threads_and_earlier_calls_change_nothing(string name)
    {
        double[] Run()
        {
            var rng = new Rng(5);
            return [.. Enumerable.Range(0, 200).Select(_ => Laws.Continuous[name].Draw(rng))];
        }

        double[] alone = Run();
        Assert.All(ParallelEnumerable.Range(0, 4).Select(_ => Run()), values => Assert.Equal(alone, values));
    }

    [Theory, MemberData(nameof(Continuous))]
    public void A_stuck_generator_gives_a_number_or_says_why_not(string name) => Drawing.AreValidOrSayStuck(Laws.Continuous[name].Draw, double.IsFinite);

    [Fact]
    public void Any_Random_serves()
    {
        var (rng, law) = (new Random(1), Laws.Continuous["concave"]);
        Fit.Smirnov([.. Enumerable.Range(0, Draws).Select(_ => law.Cdf(law.Draw(rng)))]);
    }

    [Fact]
    public void A_count_is_still_a_count_through_a_property_named_as_its_type()
    {
        var holder = new Holder();
        Assert.Equal(new Die(6).Sample(new Rng(1), 10), holder.Rolls(new Rng(1)));
        Assert.Equal(10, holder.Angles(new Rng(1)).Length);
        Assert.InRange(Holder.Roll(new Rng(1)), 1, 10);
    }

    [Fact]
    public void A_long_that_the_constructor_cannot_take_is_named() =>
        Assert.Equal("faces", Assert.Throws<ArgumentOutOfRangeException>(() => Die.Sample(new Rng(1), 1L << 32)).ParamName);

    private static T[] WithoutAllocating<T>(Func<Random, T> draw) => Drawing.WithoutAllocating(draw, Draws);

    private sealed class Holder
    {
        private Die Die { get; } = new(6);

        private Wind Wind { get; } = new(2);

        public static int Roll(Random rng) => PerDraw.Die.Sample(rng, 10);

        public int[] Rolls(Random rng) => Die.Sample(rng, 10);

        public double[] Angles(Random rng) => Wind.Sample(rng, 10);
    }
}
