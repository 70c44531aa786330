using ScottPlot;

namespace DensityGen.Plots;

/// <summary>The CDF, with the way from a few values of u across to the curve and down to x.</summary>
internal static class CdfFigure
{
    public static void Draw(Figure figure, Variable variable)
    {
        foreach (double u in (double[])[0.1, 0.3, 0.5, 0.7, 0.9])
        {
            double x = variable.Quantile(u);
            var way = figure.Plot.Add.ScatterLine([variable.Window.Lo, x, x], new[] { u, u, 0 }, Figure.Blue);
            (way.LinePattern, way.LegendText) = (LinePattern.Dashed, u == 0.5 ? "from u to x" : "");
            figure.Plot.Add.Marker(x, 0.012, MarkerShape.FilledTriangleDown, 10, Figure.Blue);
        }

        // A discrete CDF jumps at each whole number.
        double[] grid = variable.Grid();
        IEnumerable<double> integers = grid.Select(Math.Floor).Append(Math.Ceiling(grid[^1])).Distinct();
        (double X, double Y)[] points = variable.IsDiscrete
            ? [.. integers.SelectMany(k => new[] { (k, variable.Cdf(k - 1)), (k, variable.Cdf(k)) })]
            : [.. grid.Select(x => (x, variable.Cdf(x)))];
        figure.Line([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], Figure.Ink, "CDF");
        figure.Finish(variable.Name, variable.Label, "u", variable.Window, new(0, 1.15), variable.IsDiscrete);
    }
}
