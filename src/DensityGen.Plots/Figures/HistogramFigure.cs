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
        foreach (double bin in draws.Select(x => (x - window.Lo) / width))
        {
            if (bin >= 0 && bin < heights.Length) heights[(int)bin] += 1 / (draws.Length * width);
        }
        double[] centres = [.. heights.Select((_, bin) => window.Lo + (bin + 0.5) * width)];
        Bar BarAt(double x, double height) =>
            new() { Position = x, Value = height, Size = 0.9 * width, FillColor = Figure.Sky, LineWidth = 0 };
        figure.Plot.Add.Bars(centres.Zip(heights, BarAt).ToArray()).LegendText = $"{Show.Count(draws.Length)} draws";

        double top = heights.Max();
        if (variable.IsDiscrete)
        {
            double MeanHeight(double x) => (variable.Cdf(x + width / 2) - variable.Cdf(x - width / 2)) / width;
            figure.Dots([.. centres.Select(x => (x, MeanHeight(x)))], Figure.Ink, "probability", size: 7);
        }
        else
        {
            double[] xs = variable.Grid();
            top = Math.Max(top, Math.Min(variable.HeightFor(variable.Pdf), 2 * top));
            figure.Line(xs, Array.ConvertAll(xs, x => Math.Min(variable.Pdf(x), 2 * top)), Figure.Ink, "density");
        }
        string measure = variable.IsDiscrete ? "probability" : "density";
        Interval vertical = new(0, top > 0 ? 1.2 * top : 1);
        figure.Finish(variable.Name, variable.Label, measure, window, vertical, variable.IsDiscrete);
    }
}
