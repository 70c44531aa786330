using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>The reasons to distrust an estimate's interval. Each is null where it does not apply.</summary>
internal static class Reliability
{
    // From here on the variance is infinite, and a standard error means nothing.
    private const double InfiniteVariance = 0.5;

    // Near 0.5, k from a tail of m values has a standard error of 1.5 / √m. It must be 1.5 of those below, or a run
    // that merely missed the largest values would pass. A short run is held to 0.25.
    private const double MarginPerRoot = 2.25, MostMargin = 0.25;

    // From here on more draws do not help in practice.
    private const double Hopeless = 0.7;

    // Draws that carry no weight bias the estimate by their share. This many times √n of them is a tenth of a standard
    // error.
    private const double MostOnPolePerRoot = 0.1;

    /// <summary>What only the run itself can see.</summary>
    public static string? OfRun(in Tally tally, Estimator estimator)
    {
        if (tally.OnPole > MostOnPolePerRoot * Math.Sqrt(tally.Count))
        {
            return $"{Show.Count(tally.OnPole)} of {Show.Count(tally.Count)} draws were rounded onto a pole of the "
                + "proposal, where their weight cannot be told. Use a proposal with a milder pole.";
        }
        long others = tally.Averaged - tally.Commonest.Count;
        if (others >= Math.Min(Commonest.FewOthers, tally.Count - 1)) return null;
        return TooFewHits(others, tally.Commonest.Value, tally.Count, estimator);
    }

    /// <summary>What the stored figures show.</summary>
    public static string? OfFigures(Estimate estimate)
    {
        Tally tally = estimate.Tally;
        if (estimate.Sources.Distinct().Count() < estimate.Sources.Length)
        {
            return "Merged estimates share a seed and stream, so they repeat the same draws. "
                + "Give each worker its own Stream.";
        }
        if (tally.Hits < Math.Min(Commonest.FewOthers, tally.Count - 1))
        {
            return TooFewHits(tally.Hits, 0, tally.Count, estimate.Estimator);
        }
        if (estimate.StandardError == 0) return TooFewHits(0, estimate.Value, tally.Count, estimate.Estimator);
        if (!double.IsFinite(estimate.Value) || !double.IsFinite(estimate.StandardError))
        {
            return "The estimate has overflowed. Scale h down.";
        }

        double k = estimate.ParetoK;
        double margin = Math.Min(MostMargin, MarginPerRoot / Math.Sqrt(ParetoTail.SizeFor(tally.Hits)));
        double limit = Math.Min(1 - Elementary.Log(10) / Elementary.Log(tally.Count), InfiniteVariance - margin);
        if (k < limit) return null;
        bool isPlain = estimate.Estimator == Estimator.Plain;
        string remedy = k < InfiniteVariance ? "Draw more"
            : !isPlain ? "Use a wider proposal, or one with heavier tails"
            : k < Hopeless ? "The variance seems to be infinite; use importance sampling"
            : "The expectation may not exist";
        return $"The tail of the {(isPlain ? "values" : "weights")} is too heavy: Pareto k is {Show.Number(k, 2)}, "
            + $"and {Show.Count(tally.Count)} draws need it below {Show.Number(limit, 2)}. {remedy}.";
    }

    private static string TooFewHits(long hits, double usual, long count, Estimator estimator) =>
        $"{(hits == 0 ? "No hit" : "Too few hits")}: {(estimator == Estimator.Importance ? "h × weight" : "h")} "
        + $"was other than {Show.Number(usual)} in {Show.Count(hits)} of {Show.Count(count)} draws. "
        + "Draw more, or use a proposal centred on the rare event.";
}
