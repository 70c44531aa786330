using DensityGen.Engine.Basics;

namespace DensityGen.Plots;

/// <summary>Kernel / proposal, under its bound.</summary>
internal static class RatioFigure
{
    public static void Draw(Figure figure, Variable variable, Hat hat, SamplerInfo info)
    {
        // The bound of a log kernel may lie past the range of a double.
        bool canShow = info.Bound is > 1e-300 and < 1e300;
        double bound = canShow ? info.Bound : 1;
        var points = variable.Grid()
            .Select(x => (X: x, Y: bound * (variable.Pdf(x) / hat.At(x))))
            .Where(point => double.IsFinite(point.Y))
            .ToList();
        string legend = $"{(info.IsProven ? "proven" : "probed")} bound {Show.Number(bound)}";
        figure.Line([variable.Window.Lo, variable.Window.Hi], [bound, bound], Figure.Orange, legend);
        figure.Line([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], Figure.Ink, "ratio");
        string measure = canShow ? "kernel / proposal" : "kernel / proposal, as a share of the bound";
        figure.Finish($"{variable.Name} / {hat.Name}", variable.Label, measure, variable.Window, new(0, 1.2 * bound));
    }
}
