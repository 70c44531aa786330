using System.Runtime.CompilerServices;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>
/// Cuts the typical range of a parameter into cells. Over several octaves a cell is the top bits of the value.
/// </summary>
internal readonly struct ParameterGrid
{
    public readonly double Min, Max;

    // Tunes: from this ratio of its ends a range is cut by octaves, each into at most 2 to the second power of cells.
    private const double LeastRatio = 4;
    private const int FinestBits = 3;

    // Guards: the relative error of a value's place among even cells.
    private const double PlaceError = 8 * Ulp;

    // A value's bits are shifted right by this much; 0 stands for even cells.
    private readonly long shift, first, count;
    private readonly double cellsPerUnit;

    /// <summary>The finest grid that has at most so many cells, which must be 2 or more.</summary>
    public ParameterGrid(double min, double max, int mostCells)
    {
        (Min, Max, count) = (min, max, min == max ? 1 : mostCells);
        cellsPerUnit = min == max ? 0 : count / (max - min);
        if (!(min > 0 && max >= LeastRatio * min)) return;
        shift = MantissaBits - FinestBits;
        while ((Ordinal(max) >> (int)shift) - (Ordinal(min) >> (int)shift) >= mostCells) shift++;
        first = Ordinal(min) >> (int)shift;
        count = (Ordinal(max) >> (int)shift) - first + 1;
    }

    public int Count => (int)count;

    /// <summary>-1 outside the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(double value)
    {
        if (!(value >= Min && value <= Max)) return -1;
        if (shift != 0) return (int)((BitConverter.DoubleToInt64Bits(value) >> (int)shift) - first);
        return Math.Min((int)((value - Min) * cellsPerUnit), Count - 1);
    }

    /// <summary>Holds every value that has this cell.</summary>
    public Interval RangeOf(int cell)
    {
        var whole = new Interval(Min, Max);
        if (count == 1) return whole;
        if (shift == 0) return (Min + Interval.Around(cell, cell + 1, PlaceError) / cellsPerUnit).Clip(whole);
        long start = (first + cell) << (int)shift;
        long last = Math.Min(start + ((1L << (int)shift) - 1), Ordinal(Max));
        return new Interval(FromOrdinal(start), FromOrdinal(last)).Clip(whole);
    }
}
