using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Distributions;

/// <summary>
/// The gamma distribution, with density proportional to xᵅ⁻¹ exp(-βx) on [0, ∞). A shape below 1 puts a pole at 0.
/// An instance proves an envelope at its first draw; for one draw of each shape, use the static Sample.
/// </summary>
/// <param name="shape">α; positive and finite.</param>
/// <param name="rate">β, which is 1 / scale; positive and finite.</param>
/// <example><c>new Gamma(shape: 2.5, rate: 2.5).Fill(rng, precisions);</c></example>
public sealed class Gamma(double shape, double rate) : ParametricDistribution(nameof(Gamma), shape, rate)
{
    /// <summary>The log of a factor below which a draw is scaled in logarithms.</summary>
    internal const double LogOfUnderflow = -600;

    private const int MostAttempts = 1_000;

    /// <summary>α.</summary>
    public double Shape { get; } = shape;

    /// <summary>β.</summary>
    public double Rate { get; } = rate;

    private protected override Interval Support => IntervalFunctions.NonNegative;

    private protected override (double Mean, double Variance) Moments => (Shape / Rate, Shape / Rate / Rate);

    /// <summary>Draws one value with no setup, by the method of Marsaglia and Tsang (2000).</summary>
    public static double Sample(Random rng, double shape, double rate)
    {
        if (!Arguments.IsPositive(shape) || !Arguments.IsPositive(rate))
        {
            Arguments.RequireValid(nameof(Gamma), shape, rate);
        }
        double value = Draw(rng, shape, out double logFactor);
        if (logFactor == 0) return HeldFinite(value / rate);
        if (logFactor > LogOfUnderflow) return HeldFinite(value * Elementary.Exp(logFactor) / rate);

        // The factor alone underflows, but a small rate may bring the draw back.
        return Elementary.Exp(logFactor + Elementary.Log(value) - Elementary.Log(rate));
    }

    /// <summary>
    /// A standard gamma draw is the result × exp(logFactor). The factor is kept apart since a small shape underflows
    /// it.
    /// </summary>
    internal static double Draw(Random rng, double shape, out double logFactor)
    {
        logFactor = shape < 1 ? HeldFinite(-Standard.Exponential.Boxes.Sample(rng) / shape) : 0;
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3, c = 1 / (3 * Math.Sqrt(d));
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double z = Standard.Normal.Boxes.Sample(rng), u = Words.NextOpen(rng);
            double step = c * z, growth = step * (3 + step * (3 + step));
            if (step <= -1) continue;
            bool isAccepted = u < 1 - 0.0331 * z * z * z * z
                || Elementary.Log(u) < z * z / 2 + d * (3 * Elementary.Log1p(step) - growth);
            if (isAccepted) return d * (1 + step) * (1 + step) * (1 + step);
        }
        throw Words.Stuck(MostAttempts);
    }
}
