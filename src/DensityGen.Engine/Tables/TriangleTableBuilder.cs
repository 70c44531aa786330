using DensityGen.Engine.Numerics;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Tables;

/// <summary>Collects the triangles of a kernel's segments.</summary>
/// <param name="logUnit">The log of about the greatest area.</param>
/// <param name="segments">How many will be added.</param>
internal sealed class TriangleTableBuilder(double logUnit, int segments)
{
    private readonly List<(double Tip, double Reach)> triangles = new(2 * segments + 1);
    private readonly List<double> areas = new(2 * segments + 1), remainderAreas = [];
    private readonly List<Remainder> remainders = [];

    public void Add(LineSegment line)
    {
        double area = Elementary.Exp(line.LogMass - logUnit);
        AddTrapezoid(line.Span, area * line.Left, area * line.Right);
    }

    public void Add(CurvedSegment curve, Band[] bands)
    {
        foreach (Band band in bands)
        {
            double top = band.SureHeight + band.Gap;
            double area = Elementary.Exp(
                curve.LogScale - logUnit + Elementary.Log(band.Span.Width) + Elementary.Log(top));
            AddTrapezoid(band.Span, area * (band.Left / top) / 2, area * (band.Right / top) / 2);
            AddRemainder(new(curve, band, null), area * (band.Gap / top));
        }
    }

    public void Add(BoxTable boxes, double logMass) =>
        AddRemainder(new(null, default, boxes), Elementary.Exp(logMass - logUnit));

    public TriangleTable Build(Interval support)
    {
        AddTriangle(double.NaN, 0, remainderAreas.Sum());
        var alias = new AliasTable([.. areas]);
        int columns = alias.Columns.Length;
        double[] thresholds = new double[columns + 1], pairs = new double[4 * columns];
        for (int column = 0; column < columns; column++)
        {
            (thresholds[column], int other) = alias.Split(column);
            if (column < triangles.Count) (pairs[4 * column], pairs[4 * column + 1]) = triangles[column];
            (pairs[4 * column + 2], pairs[4 * column + 3]) = triangles[other];
        }
        AliasTable? choice = remainders.Count > 0 ? new([.. remainderAreas]) : null;
        return new(thresholds, pairs, [.. remainders], choice, support);
    }

    /// <summary>The triangle that is high at one end has its tip at the other.</summary>
    private void AddTrapezoid(Interval span, double leftArea, double rightArea)
    {
        AddTriangle(span.Hi, -span.Width, leftArea);
        AddTriangle(span.Lo, span.Width, rightArea);
    }

    private void AddTriangle(double tip, double reach, double area)
    {
        if (!(area > 0)) return;
        triangles.Add((tip, reach));
        areas.Add(area);
    }

    private void AddRemainder(Remainder remainder, double area)
    {
        if (!(area > 0)) return;
        remainders.Add(remainder);
        remainderAreas.Add(area);
    }
}
