using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>The least and the greatest number in any run of a list, in logarithmic time. NaN is left out.</summary>
internal sealed class RangeTree
{
    private readonly double[] values;

    // Node i holds nodes 2i and 2i + 1. The values themselves are the nodes from their count on.
    private readonly Interval[] nodes;

    public RangeTree(double[] values)
    {
        this.values = values;
        nodes = new Interval[values.Length];
        for (int i = values.Length - 1; i > 0; i--) nodes[i] = Node(2 * i).Hull(Node(2 * i + 1));
    }

    /// <summary>Its hull with any interval is that interval.</summary>
    public static Interval Empty => new(Doubles.Infinity, -Doubles.Infinity);

    /// <summary>Both ends are included.</summary>
    public Interval Over(int first, int last)
    {
        Interval range = Empty;
        for (int from = first + values.Length, to = last + 1 + values.Length; from < to; from /= 2, to /= 2)
        {
            if (from % 2 == 1) range = range.Hull(Node(from++));
            if (to % 2 == 1) range = range.Hull(Node(--to));
        }
        return range;
    }

    private Interval Node(int i)
    {
        if (i < values.Length) return nodes[i];
        double value = values[i - values.Length];
        return double.IsNaN(value) ? Empty : value;
    }
}
