using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics.Mcmc;

namespace DensityGen.Benchmarks;

/// <summary>Math.NET's rejection sampler on each of <see cref="Kernel.All"/>, with the same proposal and the proven bound.</summary>
internal static class PeerRejection
{
    public static double NanosecondsPerDraw(int kernel)
    {
        var rng = new Xoshiro256StarStar(1, threadSafe: false);
        double logMass = Kernel.All[kernel].Proposed.Info.LogNormalizer, bound = 1.000001 / Kernel.All[kernel].Proposed.Info.AcceptanceRate;
        (Func<double, double> Shape, Peer.IContinuousDistribution Proposal) declared = kernel switch
        {
            0 => (x => Math.Exp(-x * x / 2), new Peer.Cauchy(0, 1, rng)),
            1 => (x => Shapes.TwoBells(x), new Peer.Normal(0.5, 2.2, rng)),
            2 => (x => Shapes.Beta(x), new Peer.Beta(2, 4, rng)),
            3 => (x => Shapes.Student(x), new Peer.Cauchy(0, 1, rng)),
            4 => (x => Shapes.Gamma(x), new Peer.Gamma(0.5, 0.6, rng)),
            5 => (x => Shapes.Planck(x), new Peer.Gamma(3, 0.7, rng)),
            _ => (x => Math.Exp(Shapes.LogPosterior(x, Shapes.Data) - logMass), new Peer.Cauchy(1, 0.05, rng)),
        };

        if (Kernel.All[kernel].Constant is not null) bound *= Math.Exp(logMass);
        var sampler = new RejectionSampler<double>(declared.Shape.Invoke, x => bound * declared.Proposal.Density(x), declared.Proposal.Sample) { RandomSource = rng };
        return Timing.PerValue<double>(values =>
        {
            for (int i = 0; i < values.Length; i++) values[i] = sampler.Sample();
        });
    }
}
