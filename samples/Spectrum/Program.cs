// Photons from an X-ray tube: a continuum, with two narrow lines on it. A filter takes out the soft ones.
using DensityGen;
using DensityGen.Distributions;

// An illustration, shaped like a tungsten anode at 100 kV. Energies are in keV, and heights in any unit.
double[] energies = [10, 15, 20, 30, 40, 50, 57.9, 58, 58.1, 59.25, 59.3, 59.35, 69.5, 69.5, 80, 90, 100];
double[] heights = [0, 20, 55, 90, 85, 70, 58, 1_100, 58, 56, 3_900, 56, 42, 34, 23, 11, 0];

// The table as it is. The repeated 69.5 is a jump: the anode's absorption edge.
var bare = new Tabulated(energies, heights);
Report("no filter", bare);

// The table inside a formula. The look-up is read, so the lines are proven too.
foreach (double millimetres in (double[])[1, 5, 20]) Report($"{millimetres} mm filter", new Filtered(energies, heights, millimetres));

static void Report(string name, IDistribution<double> spectrum)
{
    double[] photons = spectrum.Sample(new Rng(seed: 42), 1_000_000);
    double drawn = photons.Average(energy => energy is > 59.25 and < 59.35 ? 1 : 0), exact = spectrum.Cdf(59.35) - spectrum.Cdf(59.25);
    Console.WriteLine($"{name}: {spectrum.Info}");
    Console.WriteLine($"  mean {photons.Average():F2} keV (exact {spectrum.Mean:F2}); in the main line {drawn:P2} (exact {exact:P2})");
}

/// <summary>A tabulated spectrum behind a filter, whose attenuation is roughly that of aluminium.</summary>
[Density(Min = 10, Max = 100)]
internal sealed partial class Filtered(double[] energies, double[] heights, double millimetres)
{
    [Kernel] private double Shape(double energy) => Height(energy) * Math.Exp(-millimetres * (0.04 + 7_100 / Math.Pow(energy, 3)));

    private double Height(double energy)
    {
        int i = 1;
        while (i < energies.Length - 1 && energies[i] < energy) i++;
        return double.Lerp(heights[i - 1], heights[i], (energy - energies[i - 1]) / (energies[i] - energies[i - 1]));
    }
}
