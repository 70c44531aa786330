using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>Cuts the first cells of a probed curve ever finer toward each landmark, to see any width.</summary>
internal static class LandmarkGrid
{
    // Guards: each cut is this much nearer than the last, down to this share of the landmark. A feature narrower than
    // that, or than a third of its distance from the landmark, is missed.
    private const double Ratio = 4, Nearest = 1e-12;

    public static List<(int Chart, double Lo, double Hi)> Refine(
        List<(int Chart, double Lo, double Hi)> cells, double[] anchors, double[] landmarks)
    {
        if (landmarks.Length == 0) return cells;
        double[][] cuts = Array.ConvertAll(anchors, anchor => Cuts(anchor, [.. landmarks.Except(anchors)]));
        return [.. cells.SelectMany(cell =>
        {
            IEnumerable<double> inside = cuts[cell.Chart]
                .Skip(Bisection.CountUpTo(cuts[cell.Chart], cell.Lo))
                .TakeWhile(t => t < cell.Hi);
            double[] ends = [cell.Lo, .. inside, cell.Hi];
            return ends.Skip(1).Select((end, i) => (cell.Chart, ends[i], end));
        })];
    }

    private static double[] Cuts(double anchor, double[] landmarks) =>
        [.. landmarks.SelectMany(landmark => Around(landmark, anchor)).Distinct().OrderBy(t => t)];

    private static IEnumerable<double> Around(double landmark, double anchor)
    {
        double t = landmark - anchor;
        if (double.IsInfinity(t)) yield break;
        yield return t;
        for (double step = Math.Abs(t) / Ratio; step > Nearest * Math.Abs(landmark); step /= Ratio)
        {
            yield return t - step;
            yield return t + step;
        }
    }
}
