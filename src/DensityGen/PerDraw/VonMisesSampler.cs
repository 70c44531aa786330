using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// A von Mises angle for a concentration near 0 or far above 1, by rejection from a uniform or a normal. The method of
/// Best and Fisher loses its digits at both.
/// </summary>
internal static class VonMisesSampler
{
    private const int MostAttempts = 1_000;

    public static double Draw(Random rng, double concentration)
    {
        // On [-π, π], |sin(a / 2)| ≥ |a| / π, so this normal lies above the law. It accepts 64% or more.
        bool isLevel = concentration < 1;
        double root = Math.Sqrt(concentration), deviation = Math.PI / 2 / root;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double z = isLevel ? 0 : Variates.Normal(rng);
            double angle = isLevel ? Math.PI * (2 * Words.NextOpen(rng) - 1) : deviation * z;
            if (!(Math.Abs(angle) <= Math.PI)) continue;
            double chord = root * Trigonometry.Sin(angle / 2);
            if (2 * chord * chord - z * z / 2 <= Variates.Exponential(rng)) return angle;
        }
        throw Words.Stuck(MostAttempts);
    }
}
