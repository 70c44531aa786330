namespace DensityGen;

/// <summary>
/// Weights under a binary tree of their sums. A change adds each sum afresh from its two parts, where adding the
/// difference would leave the rounding of a weight that has gone.
/// </summary>
internal sealed class SumTree
{
    // Node i has the parts 2i and 2i + 1. The root is 1, and the weights are the upper half.
    private readonly double[] nodes;

    public SumTree(double[] weights)
    {
        Count = weights.Length;
        nodes = new double[2L * Count];
        weights.CopyTo(nodes, Count);
        for (int node = Count - 1; node > 0; node--) Add(node);
    }

    public int Count { get; }

    public double Total => nodes[1];

    public double this[int index] => nodes[Count + index];

    public void Set(int index, double weight)
    {
        nodes[Count + index] = weight;
        for (int node = (Count + index) / 2; node > 0; node /= 2) Add(node);
    }

    /// <summary>The index at a share of the total, which is positive and finite. Its weight is never 0.</summary>
    public int Find(double share)
    {
        double scale = Total < Weights.LeastSum ? 1 / Weights.Shrink : 1;
        double rest = share * (Total * scale);
        int node = 1;
        while (node < Count)
        {
            node *= 2;
            double first = nodes[node] * scale;
            if (rest < first || nodes[node + 1] == 0) continue;
            rest -= first;
            node++;
        }
        return node - Count;
    }

    private void Add(int node) => nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
}
