using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>The moments of a mixture, from those of its parts.</summary>
internal static class Pooling
{
    /// <summary>
    /// A part of weight 0 is never asked. An infinite mean gives an infinite variance, and an undefined one NaN.
    /// </summary>
    public static (double Mean, double Variance) Moments(
        double[] weights, Func<int, (double Mean, double Deviation)> part)
    {
        var parts = Enumerable.Range(0, weights.Length)
            .Where(i => weights[i] > 0)
            .Select(i => (Weight: weights[i], Moments: part(i)))
            .ToList();
        CompensatedSum mean = default, variance = default, drift = default;
        foreach (var (weight, moments) in parts) mean.Add(weight * moments.Mean);
        if (!Doubles.IsFinite(mean.Value)) return (mean.Value, Math.Abs(mean.Value));

        foreach (var (weight, moments) in parts)
        {
            double distance = moments.Mean - mean.Value;
            drift.Add(weight * distance);
            variance.Add(weight * distance * distance + weight * moments.Deviation * moments.Deviation);
        }
        if (!Doubles.IsFinite(variance.Value)) return (mean.Value, variance.Value);

        // Far from 0 the mean is rounded by a share of the deviation, and the square of that miss is in the sum.
        return (mean.Value, Math.Max(0, variance.Value - drift.Value * drift.Value));
    }
}
