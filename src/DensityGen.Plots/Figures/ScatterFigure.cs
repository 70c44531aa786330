using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Plots;

/// <summary>Draws of two coordinates.</summary>
internal static class ScatterFigure
{
    public static void Draw(Figure figure, string name, (double X, double Y)[] draws)
    {
        Interval x = Variable.WindowOf(new EmpiricalCdf(draws.Select(point => point.X)).Quantile);
        Interval y = Variable.WindowOf(new EmpiricalCdf(draws.Select(point => point.Y)).Quantile);
        (double X, double Y)[] shown = [.. draws.Where(point => x.Contains(point.X) && y.Contains(point.Y))];
        figure.Dots(shown, Figure.Blue.WithAlpha(0.45));

        // Coordinates of like spread get like scales, so that a disk looks round.
        bool areAlike = x.Width / y.Width is > 0.5 and < 1.7;
        string title = $"{name}: {Show.Count(draws.Length)} draws";
        if (shown.Length < 0.997 * draws.Length) title += $", {Show.Count(draws.Length - shown.Length)} outside";
        Interval across = areAlike ? new(x.Middle - 0.88 * y.Width, x.Middle + 0.88 * y.Width) : x;
        figure.Finish(title, "first coordinate", "second coordinate", across, y);
    }
}
