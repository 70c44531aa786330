using CsCheck;

namespace DensityGen.Tests.Catalogue;

public class WeightTests
{
    private const int Draws = 100_000;

    [Theory]
    [InlineData(1)]
    [InlineData(5e-324)]
    [InlineData(4e307)]
    public void Weights_of_any_size_are_followed_and_a_zero_is_never_drawn(double unit)
    {
        double[] shares = [0, 1, 0, 4, 3, 0, 0], weights = Array.ConvertAll(shares, share => share * unit);
        var changing = new MutableCategorical(weights);
        Fit.Discrete(Drawing.WithoutAllocating(rng => Categorical.Sample(rng, weights), Draws), k => shares[k] / 8);
        Fit.Discrete(Drawing.WithoutAllocating(changing.Sample, Draws), k => shares[k] / 8);
        Drawing.AreValidOrSayStuck(rng => Categorical.Sample(rng, weights), k => shares[k] > 0);
        Drawing.AreValidOrSayStuck(changing.Sample, k => shares[k] > 0);
    }

    [Theory]
    [InlineData(1e18)]
    [InlineData(double.MaxValue)]
    public void A_huge_weight_that_is_set_back_to_0_leaves_no_trace(double huge)
    {
        var loot = new MutableCategorical([1e-300, huge, 3e-300, huge, 0]);
        Fit.Discrete(loot.Sample(new Rng(1), Draws), k => k % 2 / 2.0);
        (loot[1], loot[4]) = (0, huge);
        Fit.Discrete(loot.Sample(new Rng(1), Draws), k => k >= 3 ? 0.5 : 0);
        (loot[3], loot[4]) = (0, 0);
        Fit.Discrete(loot.Sample(new Rng(1), Draws), k => k == 0 ? 0.25 : k == 2 ? 0.75 : 0);
    }

    [Fact]
    public void After_any_changes_it_draws_as_a_new_one_does() => Properties.Seeded(Gen.Select(Gen.Int[1, 40], Gen.Select(Gen.Int[0, 999], Gen.Int[-300, 307]).Array[50]), 100, trial =>
    {
        var (count, changes) = trial;
        double[] weights = new double[count];
        var changed = new MutableCategorical(weights);
        foreach (var (index, decades) in changes) changed[index % count] = weights[index % count] = Math.Pow(10, decades);
        Assert.Equal(weights, Enumerable.Range(0, changed.Count).Select(i => changed[i]));
        Assert.Equal(new MutableCategorical(weights).Sample(new Rng(1), 100), changed.Sample(new Rng(1), 100));
    });

    [Fact]
    public void Drawing_without_replacement_gives_each_index_once_and_then_says_that_none_is_left()
    {
        var (urn, rng) = (new MutableCategorical(Enumerable.Range(1, 100).Select(i => Math.Pow(1.5, i))), new Rng(1));
        int[] order = new int[urn.Count];
        for (int i = 0; i < order.Length; i++) urn[order[i] = urn.Sample(rng)] = 0;
        Assert.Equal(Enumerable.Range(0, 100), order.Order());
        Assert.Contains("Every weight is 0", Assert.Throws<InvalidOperationException>(() => urn.Sample(rng)).Message);
    }

    [Fact]
    public void Invalid_weights_are_named_and_change_nothing()
    {
        var (rng, one) = (new Rng(1), new MutableCategorical([2]));
        (string, Action)[] mistakes =
        [
            ("weights", () => Categorical.Sample(rng, [])), ("weights", () => Categorical.Sample(rng, [0, 0])), ("weights", () => Categorical.Sample(rng, [1, double.NaN])),
            ("weights", () => _ = new MutableCategorical([])), ("weights", () => _ = new MutableCategorical([1, -1])),
            ("value", () => one[0] = double.PositiveInfinity), ("index", () => one[1] = 1), ("index", () => _ = one[-1]),
        ];
        Assert.All(mistakes, mistake => Assert.Equal(mistake.Item1, Assert.ThrowsAny<ArgumentException>(mistake.Item2).ParamName));
        Assert.Equal((2, 0), (one[0], one.Sample(rng)));
    }
}
