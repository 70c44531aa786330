using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tiling;

namespace DensityGen.Engine.Tables;

/// <summary>Tiles as rows of numbers, each chosen in proportion to the volume under its top.</summary>
internal sealed class TileTable
{
    /// <summary>The places in a row. The squeeze is the chance below which an attempt needs no test.</summary>
    public const int Peak = 0, Squeeze = 1, FirstSide = 2;

    /// <summary>The places in a side: those of its <see cref="Profile"/>, and its origin.</summary>
    public const int Edge = 0, Reach = 1, Origin = 2, Depth = 3, Held = 4, Fall = 5, SideLength = 6;

    // Guards: tiles with a smaller share are left out. A million of them are less than the alias table resolves.
    private const double LeastShare = 1e-26;

    public TileTable(Tiler tiler)
    {
        Tile[] tiles = [.. tiler.Tiles.Where(tile => Share(tile) > LeastShare)];
        Axes = Array.ConvertAll(tiler.Rulers, ruler => ruler.Axis);
        Choice = new(Array.ConvertAll(tiles, Share));
        Rows = new double[tiles.Length * RowLength];
        for (int i = 0; i < tiles.Length; i++)
        {
            Span<double> row = Rows.AsSpan(i * RowLength, RowLength);
            (row[Peak], row[Squeeze]) = (tiles[i].Peak, tiler.Squeeze(tiles[i]));
            for (int j = 0; j < Axes.Length; j++)
            {
                Write(tiles[i].Profiles[j], tiles[i].Sides[j], row.Slice(FirstSide + j * SideLength));
            }
        }

        double Share(Tile tile) => Elementary.Exp(tile.LogMass - tiler.LogMass);
    }

    public int[] Axes { get; }

    public MassTable Choice { get; }

    public double[] Rows { get; }

    public int RowLength => FirstSide + Axes.Length * SideLength;

    /// <summary>Sets its coordinates of a point, from a uniform for each, and returns the top there.</summary>
    public double Place(int tile, ReadOnlySpan<double> uniforms, Span<double> point)
    {
        ReadOnlySpan<double> row = Rows.AsSpan(tile * RowLength, RowLength);
        double top = row[Peak];
        for (int i = 0; i < Axes.Length; i++)
        {
            ReadOnlySpan<double> side = row.Slice(FirstSide + i * SideLength, SideLength);
            double share = Profile.Share(uniforms[Axes[i]], side[Depth], side[Held]);
            point[Axes[i]] = new Profile(side[Edge], side[Reach], side[Depth], side[Fall]).At(share);
            point[AnchoredTape.OriginOf(Axes[i])] = side[Origin];
            top -= side[Fall] * share;
        }
        return top;
    }

    private static void Write(Profile profile, Side side, Span<double> row)
    {
        (row[Edge], row[Reach], row[Origin]) = (profile.Edge, profile.Reach, side.Origin);
        (row[Depth], row[Held], row[Fall]) = (profile.Depth, profile.Held, profile.Fall);
    }
}
