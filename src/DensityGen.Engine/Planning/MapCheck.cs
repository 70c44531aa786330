using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>
/// Finds the share of draws whose map to the user's coordinates overflows on the way, as 1 / σ² does for a σ of 1e-200.
/// Each factor is varied over all its scales, with the others at an ordinary point.
/// </summary>
/// <param name="map">Gives the user's coordinates.</param>
/// <param name="places">The step that yields each.</param>
/// <param name="test">The acceptance test, if there is one.</param>
/// <param name="ordinary">A point that can be accepted.</param>
internal sealed class MapCheck(Tape map, int[] places, Tape? test, double[] ordinary)
{
    // Guards: a line is tried at every so many powers of two. An overflow holds on all the way to an end.
    private const int Stride = 16;

    private static readonly double[] Sizes = [.. Enumerable.Range(0, 2 * Doubles.Exponent(double.MaxValue) / Stride)
        .Select(i => Doubles.PowerOfTwo(Doubles.Exponent(Elementary.SmallestNormal) + Stride * i))];

    private readonly double[] values = new double[map.Size];

    public double LostShare(int axis, LineFactor line)
    {
        Interval support = line.Support;
        Interval inner = TapeFolder.Inner(support);
        IEnumerable<double> scales = Sizes.Select(size => -size).Reverse().Concat(Sizes);
        double[] grid = [inner.Lo, .. scales.Where(inner.Surrounds), inner.Hi];
        double[] point = [.. ordinary];
        bool[] fails = Array.ConvertAll(grid, FailsAt);
        double lost = 0;
        for (int first = Array.IndexOf(fails, true), after; first >= 0; first = Array.IndexOf(fails, true, after))
        {
            after = Array.IndexOf(fails, false, first) is >= 0 and var good ? good : grid.Length;
            double from = first > 0 ? Doubles.Least(grid[first - 1], grid[first], FailsAt) : support.Lo;
            double to = after < grid.Length ? Doubles.Least(grid[after - 1], grid[after], HoldsAt) : support.Hi;
            lost += line.MassOn(new(from, to));
        }
        return lost;

        bool HoldsAt(double t) => !FailsAt(t);

        bool FailsAt(double t)
        {
            point[axis] = t;
            return Fails(point);
        }
    }

    public double LostShare(TileTable tiles)
    {
        double[] point = [.. ordinary], middle = Array.ConvertAll(ordinary, _ => 0.5);
        double lost = 0;
        for (int tile = 0; tile < tiles.Choice.Masses.Length; tile++)
        {
            tiles.Place(tile, middle, point);
            if (Fails(point) && test!.At(point) > -Doubles.Infinity) lost += tiles.Choice.Masses[tile];
        }
        return lost;
    }

    public bool Fails(double[] point)
    {
        PointEvaluator.Run(map, point, values);
        return !Array.TrueForAll(places, place => Doubles.IsFinite(values[place]));
    }
}
