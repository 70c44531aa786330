// Gull's lighthouse: flashes reach a straight shore at Cauchy-distributed places. Where along it does the lamp stand?
using DensityGen;
using DensityGen.Distributions;

const double TruePosition = 1.7, Offshore = 1;
var rng = new Rng(seed: 7);
double[] flashes = new Cauchy(TruePosition, Offshore).Sample(rng, 1_000);

Console.WriteLine($"The lamp stands at {TruePosition}. The mean of the flashes is no guide; the posterior is.\n");
Console.WriteLine($"{"Flashes",7}{"Their mean",12}{"Posterior median",18}   95% interval");
foreach (int seen in (int[])[3, 30, 1_000])
{
    var posterior = new Lighthouse(flashes[..seen], Offshore);
    Console.WriteLine($"{seen,7}{flashes[..seen].Average(),12:F2}{posterior.Quantile(0.5),18:F2}   {posterior.Quantile(0.025):F2} to {posterior.Quantile(0.975):F2}");
}

// A draw of the position, and then of a flash, predicts the next one.
ISampler<double> next = new Lighthouse(flashes, Offshore).Then((position, random) => Cauchy.Sample(random, position, Offshore));
Console.WriteLine($"\nThe chance that the next flash lands below 0: {MonteCarlo.Expect(next, x => x < 0 ? 1 : 0, 1_000_000, seed: 1)}");

[Density(Min = -20, Max = 20)]
internal sealed partial class Lighthouse(double[] flashes, double offshore)
{
    [LogKernel] private double LogLikelihood(double position) => -flashes.Sum(x => Math.Log(offshore * offshore + (x - position) * (x - position)));
}
