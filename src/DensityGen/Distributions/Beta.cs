using DensityGen.Engine.Numerics;

namespace DensityGen.Distributions;

/// <summary>
/// The beta distribution, with density proportional to xᵃ⁻¹ (1 - x)ᵇ⁻¹ on [0, 1]. A parameter below 1 puts a pole at
/// its end. An instance proves an envelope at its first draw; for one draw of each pair, use the static Sample.
/// </summary>
/// <param name="a">Positive and finite.</param>
/// <param name="b">Positive and finite.</param>
/// <example><c>double rate = new Beta(1 + hits, 1 + misses).Quantile(0.95);</c></example>
public sealed class Beta(double a, double b) : ParametricDistribution(nameof(Beta), a, b)
{
    /// <summary>The first shape.</summary>
    public double A { get; } = a;

    /// <summary>The second shape.</summary>
    public double B { get; } = b;

    private protected override Interval Support => new(0, 1);

    private protected override (double Mean, double Variance) Moments =>
        (Share(A, B), Share(A, B) * Share(B, A) / 2 / (A / 2 + B / 2 + 0.5));

    /// <summary>Draws one value with no setup, as the share of one of two gamma draws.</summary>
    public static double Sample(Random rng, double a, double b)
    {
        if (!Arguments.IsPositive(a) || !Arguments.IsPositive(b)) Arguments.RequireValid(nameof(Beta), a, b);
        double x = Gamma.Draw(rng, a, out double logX), y = Gamma.Draw(rng, b, out double logY);

        // Shapes so small that both logarithms overflow leave all the mass on the two ends.
        if (logX == double.MinValue && logY == double.MinValue) return Words.NextOpen(rng) < Share(a, b) ? 1 : 0;
        if (logX < logY) x *= Elementary.Exp(logX - logY);
        else if (logY < logX) y *= Elementary.Exp(logY - logX);
        return x / 2 / (x / 2 + y / 2);
    }

    /// <summary>part / (part + rest), where the sum may overflow.</summary>
    private static double Share(double part, double rest) =>
        double.IsFinite(part + rest) ? part / (part + rest) : part / 2 / (part / 2 + rest / 2);
}
