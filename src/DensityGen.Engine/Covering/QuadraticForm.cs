using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>
/// The maximum of a concave quadratic, such as a correlated normal over normal proposals, where bisection would be
/// hopeless.
/// </summary>
internal static class QuadraticForm
{
    /// <summary>Encloses the maximum over all of space; unbounded if e is no strictly concave quadratic.</summary>
    public static Interval Maximum(Expr e, IntervalEvaluator evaluator, int[] axes, double[] centres, double[] scales)
    {
        if (!IsQuadratic(e)) return Interval.All;

        // Differences of a quadratic are its exact derivatives. Whole multiples of powers of two keep the points exact
        // too.
        double[] steps = Array.ConvertAll(scales, scale => Doubles.PowerOfTwo(Doubles.Exponent(scale)));
        Interval value = At();
        Interval[] gradient = [.. axes.Select(axis => 0.5 * (At((axis, 1)) - At((axis, -1))))];
        Interval[][] curvature = [.. axes.Select(a => axes.Select(b => Curvature(a, b)).ToArray())];
        return CompleteSquares(value, gradient, curvature);

        // Minus the second derivative.
        Interval Curvature(int a, int b) => At((a, 1)) + At((b, 1)) - At((a, 1), (b, 1)) - value;

        Interval At(params (int Axis, int Count)[] moves)
        {
            double[] counts = [.. centres.Select((centre, axis) => Math.Round(centre / steps[axis]))];
            return evaluator.EncloseAt([.. counts.Select((count, axis) => (count + Moved(axis)) * steps[axis])]);

            int Moved(int axis) => moves.Where(move => move.Axis == axis).Sum(move => move.Count);
        }
    }

    /// <summary>
    /// Along one coordinate, v + g y - c y² / 2 is at most v + g² / 2c. The rest is a quadratic in the others.
    /// </summary>
    private static Interval CompleteSquares(Interval value, Interval[] gradient, Interval[][] curvature)
    {
        int n = gradient.Length;
        for (int i = 0; i < n; i++)
        {
            Interval pivot = curvature[i][i];
            if (!(pivot.Lo > 0)) return Interval.All;
            value += 0.5 * (gradient[i].Power(2) / pivot);
            for (int j = i + 1; j < n; j++)
            {
                Interval factor = curvature[j][i] / pivot;
                gradient[j] -= factor * gradient[i];
                for (int k = i + 1; k < n; k++) curvature[j][k] -= factor * curvature[i][k];
            }
        }
        return value;
    }

    private static bool IsQuadratic(Expr e)
    {
        Dictionary<Expr, double> degrees = [];
        foreach (Expr node in e.Nodes())
        {
            degrees[node] = node.Op switch
            {
                Op.Constant => 0,
                Op.Variable => 1,
                Op.Sum => node.Args.Max(term => degrees[term]),
                Op.Product when node.Weights.All(exponent => exponent is 1 or 2) =>
                    node.Args.Select((factor, i) => degrees[factor] * node.Weights[i]).Sum(),
                _ => Doubles.Infinity,
            };
        }
        return degrees[e] <= 2;
    }
}
