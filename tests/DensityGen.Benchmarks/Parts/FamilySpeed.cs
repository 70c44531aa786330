using MathNet.Numerics.Random;
using static DensityGen.Benchmarks.BuiltInSpeed;
using static DensityGen.Benchmarks.FamilyKernels;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>The further families beside Math.NET's. A static Sample that is written by hand is also set against the generated one.</summary>
internal static class FamilySpeed
{
    private static readonly Xoshiro256StarStar Theirs = new(1, threadSafe: false);
    private static readonly Rng Rng = new(1);

    public static IEnumerable<Table> Measure() => [Univariate(), Vectors()];

    private static Table Univariate()
    {
        var table = new Table("families", "Distribution", "Math.NET `Samples`", "`Fill`", "Math.NET static `Sample`", "Static `Sample`", "Generated, if that is by hand");
        Add(new LogNormal(0.3, 1.2), new Peer.LogNormal(0.3, 1.2, Theirs).Samples, p => Peer.LogNormal.Sample(Theirs, 0, p), p => LogNormal.Sample(Rng, 0, p));
        Add(new Weibull(1.5, 3), new Peer.Weibull(1.5, 3, Theirs).Samples, p => Peer.Weibull.Sample(Theirs, p, 3), p => Weibull.Sample(Rng, p, 3));
        Add(new Pareto(2, 1.16), new Peer.Pareto(2, 1.16, Theirs).Samples, p => Peer.Pareto.Sample(Theirs, 2, p), p => Pareto.Sample(Rng, 2, p));
        Add(new ChiSquared(3), new Peer.ChiSquared(3, Theirs).Samples, p => Peer.ChiSquared.Sample(Theirs, 2 * p), p => ChiSquared.Sample(Rng, 2 * p));
        Add(new FisherF(4, 9), new Peer.FisherSnedecor(4, 9, Theirs).Samples, p => Peer.FisherSnedecor.Sample(Theirs, 2 * p, 9), p => FisherF.Sample(Rng, 2 * p, 9), p => Ratio.Sample(Rng, 2 * p, 9));
        Add(new Logistic(1, 2), new Peer.Logistic(1, 2, Theirs).Samples, p => Peer.Logistic.Sample(Theirs, 1, p), p => Logistic.Sample(Rng, 1, p));
        Add(new Triangular(1, 2, 5), new Peer.Triangular(1, 5, 2, Theirs).Samples, p => Peer.Triangular.Sample(Theirs, 0, 5, p), p => Triangular.Sample(Rng, 0, p, 5), p => Tent.Sample(Rng, 0, p, 5));
        Add(new InverseGamma(3, 2), new Peer.InverseGamma(3, 2, Theirs).Samples, p => Peer.InverseGamma.Sample(Theirs, p, 2), p => InverseGamma.Sample(Rng, p, 2));
        Add(new InverseGaussian(2, 5), new Peer.InverseGaussian(2, 5, Theirs).Samples, p => Peer.InverseGaussian.Sample(Theirs, p, 5), p => InverseGaussian.Sample(Rng, p, 5), p => Passage.Sample(Rng, p, 5));
        foreach (double scale in (double[])[1, 100])
        {
            Add(new Poisson(2.5 * scale), new Peer.Poisson(2.5 * scale, Theirs).Samples, p => Peer.Poisson.Sample(Theirs, p * scale), p => Poisson.Sample(Rng, p * scale), p => Arrivals.Sample(Rng, p * scale));
        }
        foreach (int trials in (int[])[10, 100])
        {
            Add(new Binomial(trials, 0.3), new Peer.Binomial(0.3, trials, Theirs).Samples, p => Peer.Binomial.Sample(Theirs, p * 0.2, trials), p => Binomial.Sample(Rng, trials, p * 0.2), p => Hits.Sample(Rng, trials, p * 0.2));
        }
        foreach (double chance in (double[])[0.2, 0.001])
        {
            Add(new Geometric(chance), new Peer.Geometric(chance, Theirs).Samples, p => Peer.Geometric.Sample(Theirs, p * chance), p => Geometric.Sample(Rng, p * chance), p => Tries.Sample(Rng, p * chance));
        }
        Add(new NegativeBinomial(5, 0.3), new Peer.NegativeBinomial(5, 0.3, Theirs).Samples, p => Peer.NegativeBinomial.Sample(Theirs, p, 0.3), p => NegativeBinomial.Sample(Rng, p, 0.3), p => Misses.Sample(Rng, p, 0.3));
        foreach (int draws in (int[])[5, 60])
        {
            Add(new Hypergeometric(500, 120, draws), new Peer.Hypergeometric(500, 120, draws, Theirs).Samples, p => Peer.Hypergeometric.Sample(Theirs, 500, (int)(50 * p), draws), p => Hypergeometric.Sample(Rng, 500, (int)(50 * p), draws), p => Urn.Sample(Rng, 500, (int)(50 * p), draws));
        }
        Add(new DiscreteUniform(1, 6), new Peer.DiscreteUniform(1, 6, Theirs).Samples, p => Peer.DiscreteUniform.Sample(Theirs, 1, (int)(6 * p)), p => DiscreteUniform.Sample(Rng, 1, (int)(6 * p)), p => Die.Sample(Rng, 1, (int)(6 * p)));
        foreach (int count in (int[])[10, 100])
        {
            Add(new Zipf(1.1, count), new Peer.Zipf(1.1, count, Theirs).Samples, p => Peer.Zipf.Sample(Theirs, p / 2, count), p => Zipf.Sample(Rng, p / 2, count), p => Ranks.Sample(Rng, p / 2, count));
        }
        return table;

        void Add<T>(IDistribution<T> own, Action<T[]> peerFill, Func<double, T> peerDraw, Func<double, T> draw, Func<double, T>? generated = null)
        {
            double filled = Timing.PerValue(peerFill);
            string fill = Beside(Timing.PerValue(own), filled);
            double drawn = Changing(peerDraw);
            table.Add($"{own}", Figure(filled), fill, Figure(drawn), Beside(Changing(draw), drawn), generated is null ? "" : Beside(Changing(generated), drawn));
        }
    }

    private static Table Vectors()
    {
        double[] weights = [0.5, 1.5, 3, 2];
        var table = new Table("family-vectors", "Of four weights", "Math.NET `Sample`", "`FillRows` or `Fill`", "Math.NET static `Sample`", "Static `Sample`");
        var (shares, counts) = (new double[Kernel.ValuesPerCall * weights.Length], new int[Kernel.ValuesPerCall * weights.Length]);

        var (dirichlet, peerDirichlet) = (new Dirichlet(weights), new Peer.Dirichlet(weights, Theirs));
        Add("`Dirichlet`", _ => peerDirichlet.Sample(), () => dirichlet.FillRows(Rng, shares), _ => Peer.Dirichlet.Sample(Theirs, weights), _ => Dirichlet.Sample(Rng, weights));
        foreach (int trials in (int[])[20, 1_000])
        {
            var (multinomial, peer) = (new Multinomial(trials, weights), new Peer.Multinomial(weights, trials, Theirs));
            Add($"`Multinomial`, {trials:N0} trials", _ => peer.Sample(), () => multinomial.FillRows(Rng, counts), _ => Peer.Multinomial.Sample(Theirs, weights, trials), _ => Multinomial.Sample(Rng, trials, weights));
        }
        var (categorical, peerCategorical) = (new Categorical(weights), new Peer.Categorical(weights, Theirs));
        Add("`Categorical`", _ => peerCategorical.Sample(), () => categorical.Fill(Rng, counts.AsSpan(0, Kernel.ValuesPerCall)), _ => Peer.Categorical.Sample(Theirs, weights), _ => Categorical.Sample(Rng, weights));
        return table;

        void Add<T>(string name, Func<double, T> peerSample, Action fill, Func<double, T> peerDraw, Func<double, T> draw)
        {
            double filled = Changing(peerSample), own = Timing.Of(fill).Nanoseconds / Kernel.ValuesPerCall, drawn = Changing(peerDraw);
            table.Add(name, Figure(filled), Beside(own, filled), Figure(drawn), Beside(Changing(draw), drawn));
        }
    }
}
