using System.Text.Json.Serialization;
using DensityGen.CompilerServices;
using DensityGen.Distributions;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// A Monte Carlo estimate, with its error and whether to trust it. It survives a round trip through System.Text.Json.
/// </summary>
[JsonConverter(typeof(EstimateJsonConverter))]
public sealed class Estimate
{
    internal Estimate(
        Estimator estimator, Tally tally, double paretoK, string? flaw, (long Seed, long Stream)[] sources) =>
        (Estimator, Tally, ParetoK, Flaw, Sources) = (estimator, tally, paretoK, flaw, sources);

    /// <summary>The estimate of the expectation.</summary>
    public double Value => Estimator == Estimator.SelfNormalized ? Tally.ByWeight.Mean : Tally.Terms.Mean;

    /// <summary>The standard error of <see cref="Value"/>.</summary>
    public double StandardError => Estimator == Estimator.SelfNormalized
        ? WeightedMoments.Hypot(Tally.BySquaredWeight.Deviation, Tally.BySquaredWeight.Mean - Value)
            / Math.Sqrt(EffectiveSampleSize)
        : Tally.Terms.Deviation / Math.Sqrt(Count - 1);

    /// <summary>The number of draws.</summary>
    public long Count => Tally.Count;

    /// <summary>(Σw)² / Σw², which is <see cref="Count"/> for unweighted draws.</summary>
    public double EffectiveSampleSize => Estimator == Estimator.Plain
        ? Count
        : Math.Min(Count, Elementary.Exp(2 * Tally.ByWeight.LogWeight - Tally.BySquaredWeight.LogWeight));

    /// <summary>
    /// How heavy the tail of |h × weight| is: from 0.5 its variance is infinite, so there is no interval.
    /// </summary>
    public double ParetoK { get; }

    /// <summary>For a self-normalised estimate, the log of the kernel's integral; otherwise NaN.</summary>
    public double LogNormalizer =>
        Estimator == Estimator.SelfNormalized ? Tally.ByWeight.LogWeight - Elementary.Log(Count) : double.NaN;

    /// <summary>Whether the value and its error can be trusted. If not, <see cref="Reason"/> says why.</summary>
    public bool IsReliable => Reason is null;

    /// <summary>Why the estimate is not reliable, and what to do; null if it is.</summary>
    public string? Reason => Flaw ?? Reliability.OfFigures(this);

    internal Estimator Estimator { get; }

    internal Tally Tally { get; }

    /// <summary>A reason to distrust it that its figures do not show.</summary>
    internal string? Flaw { get; }

    internal (long Seed, long Stream)[] Sources { get; }

    /// <summary>
    /// The estimate from the draws of both, which must be of the same expectation. It is as weak as its weaker part.
    /// </summary>
    /// <exception cref="ArgumentException">They come from different estimators.</exception>
    public static Estimate Merge(Estimate a, Estimate b)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        if (a.Estimator != b.Estimator)
        {
            throw new ArgumentException(
                $"A {a.Estimator} estimate cannot be merged with a {b.Estimator} one: "
                + "run every worker with the same method.",
                nameof(b));
        }
        double paretoK = Math.Max(a.ParetoK, b.ParetoK);
        return new(a.Estimator, a.Tally.Merge(b.Tally), paretoK, a.Reason ?? b.Reason, [.. a.Sources, .. b.Sources]);
    }

    /// <summary>The normal confidence interval around <see cref="Value"/>.</summary>
    /// <param name="confidence">Between 0 and 1.</param>
    public (double Low, double High) Interval(double confidence = 0.95)
    {
        Arguments.RequireConfidence(confidence);
        double half = Normal.UpperQuantile((1 - confidence) / 2) * StandardError;
        return (Value - half, Value + half);
    }

    /// <summary>
    /// The value to the digits that its error supports, as in "0.9987 ± 0.0014 (1,000,000 draws)", and any reason to
    /// distrust it.
    /// </summary>
    public override string ToString()
    {
        static double Decade(double x) => Math.Floor(Math.Log10(Math.Abs(x)));
        int digits = StandardError > 0 && Value != 0 ? 2 + (int)(Decade(Value) - Decade(StandardError)) : 15;
        string figure = $"{Show.Number(Value, Math.Clamp(digits, 1, 15))} ± {Show.Number(StandardError, 2)}";
        string weights = Estimator == Estimator.Plain
            ? ""
            : $", effective size {Show.Count((long)Math.Round(EffectiveSampleSize))}"
                + $", Pareto k {Show.Number(ParetoK, 2)}";
        string warning = Reason is { } reason ? $". Not reliable. {reason}" : "";
        return $"{figure} ({Show.Count(Count)} draws{weights}){warning}";
    }
}
