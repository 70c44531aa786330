using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using ScottPlot;

namespace DensityGen.Plots;

/// <summary>Draws of two coordinates, coloured by how dense they lie.</summary>
internal static class ScatterFigure
{
    // Each colour takes an equal step of density. Viridis stays in order with colour blindness, and in grey.
    private const int Levels = 5;

    public static void Draw(Figure figure, string name, (string X, string Y) labels, (double X, double Y)[] draws)
    {
        Interval x = Variable.WindowOf(new EmpiricalCdf(draws.Select(point => point.X)).Quantile);
        Interval y = Variable.WindowOf(new EmpiricalCdf(draws.Select(point => point.Y)).Quantile);
        (double X, double Y)[] shown = [.. draws.Where(point => x.Contains(point.X) && y.Contains(point.Y))];
        DotsByDensity(figure, shown, new(shown, x, y));

        // The legend lies above the dots. Coordinates of like spread get like scales, so that a disk looks round.
        var up = new Interval(y.Lo, y.Hi + 0.1 * y.Width);
        bool areAlike = x.Width / y.Width is > 0.5 and < 1.7;
        string title = $"{name}: {Show.Count(draws.Length)} draws";
        if (shown.Length < 0.997 * draws.Length) title += $", {Show.Count(draws.Length - shown.Length)} outside";
        Interval across = areAlike ? new(x.Middle - 0.88 * up.Width, x.Middle + 0.88 * up.Width) : x;
        figure.Finish($"{title}; colour is the share of the peak density", labels.X, labels.Y, across, up);
    }

    private static void DotsByDensity(Figure figure, (double X, double Y)[] points, Crowding crowding)
    {
        double[] densities = Array.ConvertAll(points, crowding.At);
        double peak = densities.DefaultIfEmpty().Max();
        var colours = new ScottPlot.Colormaps.Viridis();
        foreach (var level in points.Zip(densities).GroupBy(Level, pair => pair.First).OrderBy(group => group.Key))
        {
            string share = Show.Percent((level.Key + 1.0) / Levels);
            Color colour = colours.GetColor((double)level.Key / (Levels - 1));
            figure.Dots([.. level], colour, $"to {share}");
        }

        int Level(((double, double) Point, double Density) pair) =>
            Math.Min((int)(pair.Density / peak * Levels), Levels - 1);
    }
}
