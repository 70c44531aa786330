// Photons enter a slab that scatters and absorbs. The more forward the scattering, the more get through.
using DensityGen;
using DensityGen.Distributions;

const double OpticalDepth = 2, Albedo = 0.9;

Console.WriteLine($"A slab of optical depth {OpticalDepth} and albedo {Albedo}.\n");
Console.WriteLine($"{"g",5}{"Mean cosine",13}   Share transmitted");
foreach (double g in (double[])[0, 0.75, 0.99])
{
    var phase = new HenyeyGreenstein(g);
    ISampler<bool> photons = new Exponential(1).Then((firstPath, rng) => GetsThrough(firstPath, phase, rng));
    Console.WriteLine($"{g,5}{Math.Abs(phase.Mean),13:F4}   {MonteCarlo.Expect(photons, isThrough => isThrough ? 1 : 0, 1_000_000, seed: 1)}");
}

static bool GetsThrough(double depth, HenyeyGreenstein phase, Random rng)
{
    for (double direction = 1; depth is > 0 and < OpticalDepth && rng.NextDouble() < Albedo;)
    {
        double turn = phase.Sample(rng);
        direction = direction * turn + Math.Sqrt(Math.Max(0, (1 - direction * direction) * (1 - turn * turn))) * Math.Cos(Math.Tau * rng.NextDouble());
        depth += direction * Exponential.Sample(rng, 1);
    }
    return depth >= OpticalDepth;
}

/// <summary>The cosine of the scattering angle. Its mean is g.</summary>
[Density(Min = -1, Max = 1)]
internal sealed partial class HenyeyGreenstein(double g)
{
    [Kernel] private double Shape(double cosine) => Math.Pow(1 + g * g - 2 * g * cosine, -1.5);
}
