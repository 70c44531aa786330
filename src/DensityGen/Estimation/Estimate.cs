using System.Text.Json.Serialization;
using DensityGen.CompilerServices;
using DensityGen.Distributions;
using DensityGen.Engine;

namespace DensityGen;

/// <summary>A Monte Carlo estimate, with its error and whether to trust it. It survives a round trip through System.Text.Json.</summary>
[JsonConverter(typeof(EstimateJsonConverter))]
public sealed class Estimate
{
    private const int FewHits = 5;

    internal Estimate(Estimator estimator, Tally tally, double paretoK, string? missedSupport, (long Seed, long Stream)[] sources) =>
        (Estimator, Tally, ParetoK, MissedSupport, Sources) = (estimator, tally, paretoK, missedSupport, sources);

    /// <summary>The estimate of the expectation.</summary>
    public double Value => Estimator == Estimator.SelfNormalized ? Tally.ByWeight.Mean : Tally.Terms.Mean;

    /// <summary>The standard error of <see cref="Value"/>.</summary>
    public double StandardError => Estimator == Estimator.SelfNormalized
        ? WeightedMoments.Hypot(Tally.BySquaredWeight.Deviation, Tally.BySquaredWeight.Mean - Value) / Math.Sqrt(EffectiveSampleSize)
        : Tally.Terms.Deviation / Math.Sqrt(Count - 1);

    /// <summary>The number of draws.</summary>
    public long Count => Tally.Count;

    /// <summary>(Σw)² / Σw², which is <see cref="Count"/> for unweighted draws.</summary>
    public double EffectiveSampleSize =>
        Estimator == Estimator.Plain ? Count : Math.Min(Count, Elementary.Exp(2 * Tally.ByWeight.LogWeight - Tally.BySquaredWeight.LogWeight));

    /// <summary>How heavy the tail of |h × weight| is: from 0.5 its variance is infinite, and from 0.7 the estimate is of no use.</summary>
    public double ParetoK { get; }

    /// <summary>For a self-normalised estimate, the log of the kernel's integral; otherwise NaN.</summary>
    public double LogNormalizer => Estimator == Estimator.SelfNormalized ? Tally.ByWeight.LogWeight - Elementary.Log(Count) : double.NaN;

    /// <summary>Whether the value and its error can be trusted. If not, <see cref="Reason"/> says why.</summary>
    public bool IsReliable => Reason is null;

    /// <summary>Why the estimate is not reliable, and what to do; null if it is.</summary>
    public string? Reason
    {
        get
        {
            double limit = Math.Min(1 - Elementary.Log(10) / Elementary.Log(Count), 0.7);
            if (MissedSupport is not null) return MissedSupport;
            if (Sources.Distinct().Count() < Sources.Length) return "Merged estimates share a seed and stream, so they repeat the same draws. Give each worker its own Stream.";
            if (Tally.Hits < Math.Min(FewHits, Count))
            {
                return $"{(Tally.Hits == 0 ? "No hit" : "Too few hits")}: h was other than 0 in {Show.Count(Tally.Hits)} of {Show.Count(Count)} draws. Draw more, or use a proposal centred on the rare event.";
            }
            if (ParetoK < limit) return null;
            string remedy = ParetoK < 0.7 ? "Draw more" : Estimator == Estimator.Plain ? "The expectation may not exist" : "Use a wider proposal, or one with heavier tails";
            return $"The tail of the {(Estimator == Estimator.Plain ? "values" : "weights")} is too heavy: Pareto k is {Show.Number(ParetoK, 2)}, and {Show.Count(Count)} draws need it below {Show.Number(limit, 2)}. {remedy}.";
        }
    }

    internal Estimator Estimator { get; }

    internal Tally Tally { get; }

    internal string? MissedSupport { get; }

    internal (long Seed, long Stream)[] Sources { get; }

    /// <summary>The estimate from the draws of both, which must be of the same expectation. Pareto k is averaged by count.</summary>
    /// <exception cref="ArgumentException">They come from different estimators.</exception>
    public static Estimate Merge(Estimate a, Estimate b)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        if (a.Estimator != b.Estimator) throw new ArgumentException($"A {a.Estimator} estimate cannot be merged with a {b.Estimator} one: run every worker with the same method.", nameof(b));
        double paretoK = (a.ParetoK * a.Count + b.ParetoK * b.Count) / ((double)a.Count + b.Count);
        return new(a.Estimator, a.Tally.Merge(b.Tally), paretoK, a.MissedSupport ?? b.MissedSupport, [.. a.Sources, .. b.Sources]);
    }

    /// <summary>The normal confidence interval around <see cref="Value"/>.</summary>
    /// <param name="confidence">Between 0 and 1.</param>
    public (double Low, double High) Interval(double confidence = 0.95)
    {
        Arguments.RequireConfidence(confidence);
        double half = Normal.UpperQuantile((1 - confidence) / 2) * StandardError;
        return (Value - half, Value + half);
    }

    /// <summary>The value to the digits that its error supports, as in "0.9987 ± 0.0014 (1,000,000 draws)", and any reason to distrust it.</summary>
    public override string ToString()
    {
        int digits = StandardError > 0 && Value != 0 ? 2 + (int)(Math.Floor(Math.Log10(Math.Abs(Value))) - Math.Floor(Math.Log10(StandardError))) : 15;
        string weights = Estimator == Estimator.Plain ? "" : $", effective size {Show.Count((long)Math.Round(EffectiveSampleSize))}, Pareto k {Show.Number(ParetoK, 2)}";
        return $"{Show.Number(Value, Math.Clamp(digits, 1, 15))} ± {Show.Number(StandardError, 2)} ({Show.Count(Count)} draws{weights}){(Reason is { } reason ? $". Not reliable. {reason}" : "")}";
    }
}
