// Failures of ten pumps (Gaver and O'Muircheartaigh, 1987). Each pump has a rate of its own, and the logarithms of the
// rates are normal. That prior is not conjugate to the counts, so the step for a rate is no textbook distribution.
using DensityGen;
using DensityGen.Distributions;

int[] failures = [5, 1, 5, 14, 3, 19, 1, 1, 4, 22];
double[] thousandHours = [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.048, 1.048, 2.096, 10.48];

const int Warmup = 1_000, Sweeps = 100_000;
const double PriorPrecisionOfMean = 0.01, PriorShape = 2, PriorRate = 2;

var rng = new Rng(seed: 1);
int pumps = failures.Length;
double[] logRates = new double[pumps];
double[][] kept = [.. failures.Select(_ => new double[Sweeps])];
double mean = 0, precision = 1, sumOfMeans = 0, sumOfDeviations = 0;

for (int sweep = -Warmup; sweep < Sweeps; sweep++)
{
    // The step with no closed form. Its parameters are new at every draw, and the draw is exact: nothing is tuned.
    for (int i = 0; i < pumps; i++) logRates[i] = LogRate.Sample(rng, failures[i], thousandHours[i], mean, precision);

    // The two conjugate steps.
    double precisionOfMean = PriorPrecisionOfMean + pumps * precision;
    mean = Normal.Sample(rng, precision * logRates.Sum() / precisionOfMean, 1 / Math.Sqrt(precisionOfMean));
    double squares = logRates.Sum(logRate => (logRate - mean) * (logRate - mean));
    precision = Gamma.Sample(rng, PriorShape + pumps / 2.0, PriorRate + squares / 2);

    if (sweep < 0) continue;
    for (int i = 0; i < pumps; i++) kept[i][sweep] = Math.Exp(logRates[i]);
    sumOfMeans += mean;
    sumOfDeviations += 1 / Math.Sqrt(precision);
}

Console.WriteLine($"Failures in 1,000 hours, from {Sweeps:N0} sweeps. Short records are drawn toward the others.\n");
Console.WriteLine($"{"Pump",4}{"Observed",10}{"Posterior mean",16}   95% interval");
for (int i = 0; i < pumps; i++)
{
    Array.Sort(kept[i]);
    string interval = $"{kept[i][Sweeps / 40]:F3} to {kept[i][Sweeps - Sweeps / 40]:F3}";
    Console.WriteLine($"{i + 1,4}{failures[i] / thousandHours[i],10:F3}{kept[i].Average(),16:F3}   {interval}");
}
Console.WriteLine($"\nThe log rates have a mean of {sumOfMeans / Sweeps:F2}, and a deviation of {sumOfDeviations / Sweeps:F2}.");

/// <summary>The logarithm of one pump's rate, given its record and all the rest.</summary>
[Density]
internal sealed partial class LogRate(int failures, double exposure, double mean, double precision)
{
    [LogKernel] private double LogShape(double x) => failures * x - exposure * Math.Exp(x) - precision * (x - mean) * (x - mean) / 2;
}
