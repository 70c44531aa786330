using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Planning;

/// <summary>Looks for a large value of kernel / proposals, which shows that the proposals are at fault.</summary>
internal static class RatioWitness
{
    // Tunes: the candidates from which it sets out, and the factors by which it moves them out or in.
    private const int Starts = 16;
    private static readonly double[] Factors = [4, 1e2, 1e6, 1e15, 1e60, 1e150];

    /// <summary>
    /// A value that the log ratio is proven to reach, far out or close to an end, along one coordinate or all.
    /// </summary>
    public static double Highest(JointRatio ratio, JointCandidates candidates)
    {
        // A probed ratio has no bound only where it was seen to be infinite.
        if (ratio.Expression is not { } logRatio) return Doubles.Infinity;
        var evaluator = IntervalEvaluator.Of(logRatio);
        Interval[] support = candidates.Support;
        double[] medians = Array.ConvertAll(candidates.Hats, hat => hat.RoughQuantile(0.5));
        IEnumerable<double[]> points =
            from start in candidates.Rough(Starts)
            from moved in Enumerable.Range(0, support.Length + 1)
            from factor in Factors
            let movesAll = moved == support.Length
            select start.Select((x, axis) => movesAll || moved == axis ? Pushed(x, axis, factor) : x).ToArray();
        return points
            .Where(support.Surrounds)
            .Take(Limits.Steps(evaluator.Tape.Size, least: Starts))
            .Select(point => evaluator.EncloseAt(point).Lo)
            .Append(ratio.Reached)
            .Max();

        double Pushed(double x, int axis, double factor)
        {
            double end = x < medians[axis] ? support[axis].Lo : support[axis].Hi;
            return Doubles.IsFinite(end) ? end + (x - end) / factor : medians[axis] + (x - medians[axis]) * factor;
        }
    }
}
