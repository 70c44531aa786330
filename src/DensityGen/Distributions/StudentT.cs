using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// Student's t distribution, with density proportional to (1 + z² / ν)^(-(ν + 1) / 2) for z = (x - μ) / σ. Its mean
/// needs ν &gt; 1, and a finite variance ν &gt; 2. An instance proves an envelope at its first draw.
/// </summary>
/// <param name="degreesOfFreedom">ν; positive and finite.</param>
/// <param name="location">μ; finite.</param>
/// <param name="scale">σ; positive and finite.</param>
/// <example><c>new StudentT(3).Fill(rng, returns);</c></example>
public sealed class StudentT(double degreesOfFreedom, double location = 0, double scale = 1)
    : ParametricDistribution(nameof(StudentT), degreesOfFreedom, location, scale)
{
    /// <summary>ν.</summary>
    public double DegreesOfFreedom { get; } = degreesOfFreedom;

    /// <summary>μ.</summary>
    public double Location { get; } = location;

    /// <summary>σ.</summary>
    public double Scale { get; } = scale;

    private protected override Interval Support => Interval.All;

    private protected override (double Mean, double Variance) Moments => DegreesOfFreedom switch
    {
        > 2 => (Location, Scale * (DegreesOfFreedom / (DegreesOfFreedom - 2)) * Scale),
        > 1 => (Location, double.PositiveInfinity),
        _ => (double.NaN, double.NaN),
    };

    /// <summary>Draws one value with no setup, as a normal draw over the root of a gamma draw.</summary>
    public static double Sample(Random rng, double degreesOfFreedom, double location = 0, double scale = 1)
    {
        if (!Arguments.IsPositive(degreesOfFreedom) || !double.IsFinite(location) || !Arguments.IsPositive(scale))
        {
            Arguments.RequireValid(nameof(StudentT), degreesOfFreedom, location, scale);
        }
        double z = Standard.Normal.Boxes.Sample(rng);
        z *= Math.Sqrt(degreesOfFreedom / 2 / Gamma.Draw(rng, degreesOfFreedom / 2, out double logFactor));
        if (logFactor == 0) return HeldFinite(location + scale * z);
        if (logFactor > Gamma.LogOfUnderflow)
        {
            return HeldFinite(location + scale * (z * Elementary.Exp(-logFactor / 2)));
        }

        // The factor alone may overflow, but a small scale may bring the draw back.
        double size = Elementary.Exp(Elementary.Log(Math.Abs(z)) + Elementary.Log(scale) - logFactor / 2);
        return HeldFinite(location + Math.CopySign(size, z));
    }
}
