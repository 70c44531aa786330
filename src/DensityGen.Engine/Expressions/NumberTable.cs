using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>The numbers that a look-up reads, row by row. A list is one row. Immutable.</summary>
internal sealed class NumberTable
{
    private readonly double outside;
    private RangeTree? ranges;
    private NumberTable? gaps;

    /// <param name="values">The table takes them over.</param>
    /// <param name="rows">They divide the values evenly.</param>
    /// <param name="outside">What an index out of range gives. NaN stands for the exception of C#.</param>
    public NumberTable(double[] values, int rows = 1, double outside = double.NaN)
    {
        (Values, Rows, this.outside) = (values, rows, outside);
        Columns = rows == 0 ? 0 : values.Length / rows;
        ulong high = (ulong)rows, low = Doubles.Bits(outside);
        double least = outside < Doubles.Infinity ? outside : Doubles.Infinity;
        IsWhole = IsWholeOrMissing(outside);
        CanBeNaN = double.IsNaN(outside);
        foreach (double value in values)
        {
            SplitMix.Absorb(ref high, ref low, Doubles.Bits(value), Doubles.Bits(value));
            if (value < least) least = value;
            IsWhole &= IsWholeOrMissing(value);
            CanBeNaN |= double.IsNaN(value);
        }
        (Key, Least) = ((high, low), least);
    }

    public double[] Values { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>A hash of the contents, so that equal look-ups merge.</summary>
    public (ulong High, ulong Low) Key { get; }

    public double Least { get; }

    public bool IsWhole { get; }

    public bool CanBeNaN { get; }

    /// <summary>1 where this gives NaN, else 0.</summary>
    public NumberTable Gaps =>
        gaps ??= new(Array.ConvertAll(Values, value => double.IsNaN(value) ? 1.0 : 0), Rows, outside: 1);

    public double At(double column, double row)
    {
        (column, row) = (Nearest(column), Nearest(row));
        bool isInside = column >= 0 && column < Columns && row >= 0 && row < Rows;
        return isInside ? Values[(int)row * Columns + (int)column] : outside;
    }

    /// <summary>Encloses the numbers in a block. NaN is ignored; the search for faults finds it.</summary>
    public Interval Over(Interval columns, Interval rows)
    {
        Interval across = new(Nearest(columns.Lo), Nearest(columns.Hi)), down = new(Nearest(rows.Lo), Nearest(rows.Hi));
        if (across.IsPoint && down.IsPoint) return At(across.Lo, down.Lo);

        bool leaves = across.Lo < 0 || across.Hi >= Columns || down.Lo < 0 || down.Hi >= Rows;
        Interval range = leaves && !double.IsNaN(outside) ? outside : RangeTree.Empty;
        double first = Math.Max(across.Lo, 0), last = Math.Min(across.Hi, Columns - 1);
        ranges ??= new(Values);
        for (double row = Math.Max(down.Lo, 0); row <= down.Hi && row < Rows && first <= last; row++)
        {
            range = range.Hull(ranges.Over((int)(row * Columns + first), (int)(row * Columns + last)));
        }
        return range.Lo <= range.Hi ? range : Interval.All;
    }

    /// <summary>For a list in increasing order: how many of its numbers are at most the key.</summary>
    public double Rank(double key) => double.IsNaN(key) ? key : Bisection.CountUpTo(Values, key);

    public Interval Rank(Interval keys) => new(Rank(keys.Lo), Rank(keys.Hi));

    private static bool IsWholeOrMissing(double x) => double.IsNaN(x) || Doubles.IsInteger(x);

    /// <summary>An index is whole, so half a unit absorbs the rounding of its algebra.</summary>
    private static double Nearest(double index) => Math.Floor(index + 0.5);
}
