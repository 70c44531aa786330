using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// An outline's curve as the generator wrote it in C#. That form is in x itself and has no constant term, so it is
/// measured against the tapes once, and then decides only the tests that their difference cannot turn.
/// </summary>
/// <param name="outline">A proven one.</param>
/// <param name="compile">Gives the generated function. It is called when a test first needs it.</param>
internal sealed class CompiledCurve(Outline outline, Func<Func<double, double>> compile)
{
    // Guards: a test is left to the tape within so many times the largest difference that was seen, plus the second.
    private const double Safety = 16, LeastMargin = 1e-9;

    // Tunes: cells that lie this far below the highest are left to the tape, since their rounding grows with depth.
    private const double Deepest = 40;

    private Fit? fit;

    /// <summary>Whether the curve reaches a level at a point of a cell; null where the tape must tell.</summary>
    public bool? Reaches(in Cell cell, double t, double level)
    {
        if (cell.Kind != CellKind.Linear) return null;
        Fit known = fit ??= Measure();
        if (!IsServed(cell, known.Floor)) return null;
        double value = known.Function(outline.Anchors[cell.Chart] + t) + known.Offset - cell.Rise(t);
        return cell.Bounds.Contains(value) && Math.Abs(value - level) > known.Margin ? value > level : null;
    }

    private static bool IsServed(in Cell cell, double floor) => cell.Kind == CellKind.Linear && cell.Lower > floor;

    private Fit Measure()
    {
        Func<double, double> function = compile();
        double floor = outline.Cells.Where(cell => cell.Kind == CellKind.Linear).Max(cell => cell.Lower) - Deepest;
        double least = Infinity, most = -Infinity;
        foreach (Cell cell in outline.Cells.Where(cell => IsServed(cell, floor)))
        {
            double t = cell.Lo + OffRoundNumbers * cell.Width;
            double difference = outline.At(cell.Chart, t) - function(outline.Anchors[cell.Chart] + t);
            (least, most) = (Math.Min(least, difference), Math.Max(most, difference));
        }
        return new(function, floor, least / 2 + most / 2, LeastMargin + Safety * Math.Abs(most - least));
    }

    private sealed record Fit(Func<double, double> Function, double Floor, double Offset, double Margin);
}
