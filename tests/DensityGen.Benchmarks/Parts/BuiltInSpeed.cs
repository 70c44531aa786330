using MathNet.Numerics.Random;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>The built-in distributions beside Math.NET's, which get its fastest generator.</summary>
internal static class BuiltInSpeed
{
    private static readonly double[] Parameters = [.. Enumerable.Range(0, Kernel.ValuesPerCall).Select(i => 0.5 + 4.0 * i / Kernel.ValuesPerCall)];

    public static IEnumerable<Table> Measure()
    {
        var peer = new Xoshiro256StarStar(1, threadSafe: false);
        var rng = new Rng(1);
        var table = new Table("built-ins", "Distribution", "Math.NET `Samples`", "`Fill`", "Math.NET static `Sample`", "Static `Sample`");
        Add(new Uniform(0, 1), new Peer.ContinuousUniform(0, 1, peer).Samples, p => Uniform.Sample(rng, 0, p), p => Peer.ContinuousUniform.Sample(peer, 0, p));
        Add(new Normal(0, 1), new Peer.Normal(0, 1, peer).Samples, p => Normal.Sample(rng, 0, p), p => Peer.Normal.Sample(peer, 0, p));
        Add(new Exponential(2), new Peer.Exponential(2, peer).Samples, p => Exponential.Sample(rng, p), p => Peer.Exponential.Sample(peer, p));
        Add(new Laplace(1, 2), new Peer.Laplace(1, 2, peer).Samples, p => Laplace.Sample(rng, 0, p), p => Peer.Laplace.Sample(peer, 0, p));
        Add(new Cauchy(1, 2), new Peer.Cauchy(1, 2, peer).Samples, p => Cauchy.Sample(rng, 0, p), p => Peer.Cauchy.Sample(peer, 0, p));
        Add(new Rayleigh(2), new Peer.Rayleigh(2, peer).Samples, p => Rayleigh.Sample(rng, p), p => Peer.Rayleigh.Sample(peer, p));
        Add(new StudentT(3), new Peer.StudentT(0, 1, 3, peer).Samples, p => StudentT.Sample(rng, p), p => Peer.StudentT.Sample(peer, 0, 1, p));
        Add(new Gamma(2.5, 1), new Peer.Gamma(2.5, 1, peer).Samples, p => Gamma.Sample(rng, p, 1), p => Peer.Gamma.Sample(peer, p, 1));
        Add(new Beta(2.7, 6.3), new Peer.Beta(2.7, 6.3, peer).Samples, p => Beta.Sample(rng, p, 2), p => Peer.Beta.Sample(peer, p, 2));
        Add(new Arcsine(0, 1), new Peer.Beta(0.5, 0.5, peer).Samples, p => Arcsine.Sample(rng, 0, p), p => p * Peer.Beta.Sample(peer, 0.5, 0.5));
        Add(new Bernoulli(0.3), new Peer.Bernoulli(0.3, peer).Samples, p => Bernoulli.Sample(rng, p * 0.2), p => Peer.Bernoulli.Sample(peer, p * 0.2), "Bernoulli(0.3)");

        double normals = Timing.PerValue<double>(new Peer.Normal(0, 1, peer).Samples);
        return [table.Add("the normal kernel, declared", Figure(normals), Beside(Timing.PerValue(new ConstantKernels.Bell()), normals), "", "")];

        void Add<T>(IDistribution<T> own, Action<T[]> peerFill, Func<double, T> draw, Func<double, T> peerDraw, string? name = null)
        {
            double filled = Timing.PerValue(peerFill), drawn = Changing(peerDraw);
            table.Add(name ?? $"{own}", Figure(filled), Beside(Timing.PerValue(own), filled), Figure(drawn), Beside(Changing(draw), drawn));
        }
    }

    /// <summary>Nanoseconds a draw, with a parameter that runs from 0.5 to 4.5.</summary>
    public static double Changing<T>(Func<double, T> draw) => Timing.PerValue<T>(values =>
    {
        for (int i = 0; i < values.Length; i++) values[i] = draw(Parameters[i]);
    });
}
