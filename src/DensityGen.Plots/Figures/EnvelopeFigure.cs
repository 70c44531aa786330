using DensityGen.Distributions;
using DensityGen.Engine.Basics;

namespace DensityGen.Plots;

/// <summary>
/// Points thrown evenly under the envelope, within the window; those under the density too are accepted.
/// </summary>
internal static class EnvelopeFigure
{
    public static void Draw(Figure figure, Variable variable, Hat hat, int count, Rng rng)
    {
        double top = 1.2 * Math.Max(variable.HeightFor(hat.At), variable.HeightFor(variable.Pdf));
        double[] xs = variable.Grid();
        double Height(double x) => Math.Min(hat.At(x), top);
        double Area(double left, double right) => (right - left) * Height(left / 2 + right / 2);
        var across = new Histogram(xs, xs.Zip(xs.Skip(1), Area));
        ILookup<bool, (double X, double Y)> points = across.Sample(rng, count)
            .Select(x => (X: x, Y: rng.NextDouble() * Height(x)))
            .ToLookup(point => point.Y <= variable.Pdf(point.X));

        figure.Dots([.. points[true]], Figure.Sky, "accepted");
        figure.Dots([.. points[false]], Figure.Orange.WithAlpha(0.6), "rejected");
        figure.Line(xs, Array.ConvertAll(xs, x => Math.Min(hat.At(x), 2 * top)), Figure.Orange, "envelope");
        figure.Line(xs, Array.ConvertAll(xs, x => Math.Min(variable.Pdf(x), 2 * top)), Figure.Ink, "density");
        string title = $"{variable.Name} under {hat.Name}: accepts {Show.Percent(hat.AcceptanceRate)}";
        figure.Finish(title, variable.Label, "density", variable.Window, new(0, top));
    }
}
