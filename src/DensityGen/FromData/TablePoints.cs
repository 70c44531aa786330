using DensityGen.Distributions;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>The points of a table, checked. Link i runs from point i to the next.</summary>
internal sealed class TablePoints
{
    private TablePoints(double[] xs, double[] ys, Interpolation interpolation) =>
        (Xs, Ys, Interpolation) = (xs, ys, interpolation);

    public double[] Xs { get; }

    public double[] Ys { get; }

    public Interpolation Interpolation { get; }

    public bool HasLogX => Interpolation is Interpolation.LogLog or Interpolation.LinearLog;

    public bool HasLogY => Interpolation is Interpolation.LogLog or Interpolation.LogLinear;

    public Interval Span => new(Xs[0], Xs[^1]);

    /// <summary>Those that are no jump.</summary>
    public IEnumerable<int> Links => Enumerable.Range(0, Xs.Length - 1).Where(IsLink);

    public static TablePoints Checked(IEnumerable<double> xs, IEnumerable<double> ys, Interpolation interpolation)
    {
        if (!Enum.IsDefined(interpolation))
        {
            throw new ArgumentOutOfRangeException(nameof(interpolation), interpolation, "Name an Interpolation.");
        }
        var points = new TablePoints(Arguments.Data(xs), Arguments.Data(ys), interpolation);
        if (points.FaultOfXs() is { } ofXs) throw new ArgumentException(ofXs, nameof(xs));
        return points.FaultOfYs() is { } ofYs ? throw new ArgumentException(ofYs, nameof(ys)) : points;
    }

    public bool IsLink(int i) => i >= 0 && i + 1 < Xs.Length && Xs[i] < Xs[i + 1];

    /// <summary>The height at which a link ends.</summary>
    public double End(int link) => Ys[Interpolation == Interpolation.Step ? link : link + 1];

    private static string At(string name, double[] values, int i) =>
        $"The {name} at index {Show.Exact(i)} is {Show.Exact(values[i])}";

    private string? FaultOfXs()
    {
        for (int i = 1; i < Xs.Length; i++)
        {
            if (Xs[i] >= Xs[i - 1]) continue;
            return $"{At("x", Xs, i)}, below the {Show.Exact(Xs[i - 1])} before it. Sort the points by x.";
        }
        if (!Links.Any()) return "A table needs at least two points with different x.";
        return HasLogX && Xs[0] <= 0 ? At("x", Xs, 0) + HasNoLogarithm(Xs[0]) : null;
    }

    private string? FaultOfYs()
    {
        if (Xs.Length != Ys.Length)
        {
            return $"There are {Show.Count(Xs.Length)} xs and {Show.Count(Ys.Length)} ys, so the point at index "
                + $"{Show.Exact(Math.Min(Xs.Length, Ys.Length))} is not whole. Give one y for each x.";
        }
        for (int i = 0; i < Ys.Length; i++)
        {
            if (Ys[i] < 0) return $"{At("y", Ys, i)}, but a density is not negative. Correct it, or clamp it to 0.";
            if (Ys[i] == 0 && HasLogY) return At("y", Ys, i) + HasNoLogarithm(0);
        }
        return Links.Any(link => Ys[link] > 0 || End(link) > 0)
            ? null
            : $"The table has no area from index 0 to {Show.Exact(Ys.Length - 1)}. Give it a positive y.";
    }

    private string HasNoLogarithm(double value) =>
        $", and {(value == 0 ? "zero" : "a negative number")} has no logarithm, which {Interpolation} needs. "
        + "Drop that point, or use Interpolation.Linear.";
}
