using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Tables;

/// <summary>What the triangles leave: the gap of a band, or a segment with an envelope of its own.</summary>
internal readonly record struct Remainder(CurvedSegment? Curve, Band Band, BoxTable? Boxes);

/// <summary>
/// An envelope for a kernel in many pieces. The area under a line is two triangles, and a draw from one is its tip plus
/// its reach times the root of a uniform. An alias table chooses among them, and one entry stands for the remainder.
/// </summary>
internal sealed class TriangleTable(
    double[] thresholds, double[] triangles, Remainder[] remainders, AliasTable? choice, Interval support)
    : SamplingTable
{
    /// <summary>
    /// For each column, the share that goes to its first triangle. One more ends the list, since pairs are loaded.
    /// </summary>
    public readonly double[] Thresholds = thresholds;

    /// <summary>For each column, a tip and a reach, twice. A tip that is NaN stands for the remainder.</summary>
    public readonly double[] Triangles = triangles;

    public readonly Remainder[] Remainders = remainders;

    /// <summary>Chooses among <see cref="Remainders"/>, if there are any.</summary>
    public readonly AliasTable? Choice = choice;

    public readonly double Min = Doubles.HeldFinite(support.Lo), Max = Doubles.HeldFinite(support.Hi);

    public override bool CanBeStored => false;

    public override void Write(TableWriter writer) =>
        throw new InvalidOperationException("A table of triangles is planned at first use.");
}
