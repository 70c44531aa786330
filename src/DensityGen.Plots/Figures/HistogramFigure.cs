using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using ScottPlot;

namespace DensityGen.Plots;

/// <summary>Draws, counted in bins, against the density.</summary>
internal static class HistogramFigure
{
    private const int MostBins = 80;

    public static void Draw(Figure figure, Variable variable, double[] draws)
    {
        Interval window = variable.Window;
        double width = variable.IsDiscrete ? Math.Ceiling(window.Width / MostBins) : window.Width / MostBins;
        double[] heights = new double[variable.IsDiscrete ? (int)Math.Ceiling(window.Width / width) : MostBins];
        foreach (double bin in draws.Select(x => (x - window.Lo) / width).Where(bin => bin >= 0 && bin < heights.Length)) heights[(int)bin] += 1 / (draws.Length * width);
        double[] centres = [.. heights.Select((_, bin) => window.Lo + (bin + 0.5) * width)];
        figure.Plot.Add.Bars(centres.Zip(heights, (x, height) => new Bar { Position = x, Value = height, Size = 0.9 * width, FillColor = Figure.Sky, LineWidth = 0 }).ToArray())
            .LegendText = $"{Show.Count(draws.Length)} draws";

        double top = heights.Max();
        if (variable.IsDiscrete)
        {
            figure.Dots([.. centres.Select(x => (x, (variable.Cdf(x + width / 2) - variable.Cdf(x - width / 2)) / width))], Figure.Ink, "probability", size: 7);
        }
        else
        {
            double[] xs = variable.Grid();
            top = Math.Max(top, Math.Min(variable.HeightFor(variable.Pdf), 2 * top));
            figure.Line(xs, Array.ConvertAll(xs, x => Math.Min(variable.Pdf(x), 2 * top)), Figure.Ink, "density");
        }
        figure.Finish(variable.Name, variable.Label, variable.IsDiscrete ? "probability" : "density", window, new(0, top > 0 ? 1.2 * top : 1), variable.IsDiscrete);
    }
}
