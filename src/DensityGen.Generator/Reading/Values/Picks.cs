using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// Lets hoisted C# take an index that moves with the coordinates. The C# is run for every index of its list, and the
/// number that it gives becomes a look-up in that table.
/// </summary>
/// <param name="graph">Holds the nodes.</param>
/// <param name="read">Gives the node of hoisted C# that is an integer.</param>
internal sealed class Picks(Graph graph, Func<string, IEnumerable<int>, int> read)
{
    private static readonly string Counted = $"{Node.Hole}";

    public bool IsIn(Host host) => host.Arguments.Any(argument => graph.Depends(argument, Node.PickBit));

    /// <summary>An index into a list whose length that C# gives.</summary>
    public int Of(int index, string length, IEnumerable<int> arguments) =>
        graph.Add(new(NodeKind.Pick, length, Arguments: new([index, .. arguments])) { DependsOn = Node.PickBit });

    /// <summary>An index below a count.</summary>
    public int Of(int index, int count) => Of(index, Counted, [count]);

    /// <summary>A number that may hold picks, as a look-up.</summary>
    public int Resolve(int node)
    {
        if (!graph.Depends(node, Node.PickBit)) return node;
        int[] holders = [.. graph.Under(node, Node.PickBit)];

        // A pick is made after any that its length holds, so this puts rows before columns.
        IGrouping<int, int>[] axes = [.. holders
            .Where(holder => graph[holder].Kind == NodeKind.Pick)
            .OrderBy(pick => pick)
            .GroupBy(pick => graph[pick].Arguments[0])];
        int level = FreeLevel(holders);
        if (axes.Length > 2 || level + axes.Length > Node.Levels)
        {
            throw new UnreadableException("a look-up in it has more than two indices that move");
        }

        var counted = new Substitution(graph, Node.PickBit, part => graph[part].Kind == NodeKind.Pick
            ? graph.Index(level + Array.FindIndex(axes, axis => axis.Contains(part)))
            : null);
        int table = counted.Of(node);
        for (int axis = axes.Length - 1; axis >= 0; axis--)
        {
            int count = axes[axis].Select(Length).Aggregate((a, b) => graph.Call(Operation.MaxNumber, a, b));
            if (graph.Depends(count, Node.IndexBit(level + axis) | Node.IndexBit(level + 1))) throw Moves();

            // The length of a row is read outside the table of its elements, and the row may be null.
            if (axis > 0) count = Guarded(count);
            table = axis == axes.Length - 1 && !IsTable(table)
                ? Table(level + axis, count, table)
                : graph.Loop(LoopForm.Rows, level + axis, count, table);
        }
        if (!graph.IsHoistable(table)) throw Moves();
        return graph.Call(Operation.Element, [table, .. axes.Select(axis => axis.Key)]);

        int Length(int pick) => graph[pick].Text == Counted
            ? counted.Of(graph[pick].Arguments[1])
            : read(graph[pick].Text, graph[pick].Arguments.Skip(1).Select(counted.Of));
    }

    /// <summary>A table catches what its reads throw, so only a call still needs its guard.</summary>
    public int Table(int level, int count, int element)
    {
        Node node = graph[element];
        if (node.Kind == NodeKind.GuardedHost && !CSharp.HasCall(node.Text))
        {
            element = graph.With(node with { Kind = NodeKind.Host }, [.. node.Arguments.Skip(1)]);
        }
        return graph.Loop(LoopForm.Table, level, count, element);
    }

    private int Guarded(int node) => graph[node] is { Kind: NodeKind.Host } host
        ? graph.With(host with { Kind = NodeKind.GuardedHost }, [Graph.True, .. host.Arguments])
        : node;

    private static UnreadableException Moves() => new("a list in it changes with the kernel's argument");

    private bool IsTable(int node) => graph[node].Loop == LoopForm.Table;

    /// <summary>The least level above those of the loops around these nodes and among them.</summary>
    private int FreeLevel(int[] holders)
    {
        int bits = 0;
        foreach (Node holder in holders.Select(node => graph[node]))
        {
            if (holder.Kind == NodeKind.Loop) bits |= Node.IndexBit((int)holder.Value);
            foreach (int argument in holder.Arguments.Skip(holder.Kind == NodeKind.Pick ? 1 : 0))
            {
                if (!graph.Depends(argument, Node.PickBit)) bits |= graph[argument].DependsOn;
            }
        }
        return 1 + Enumerable.Range(0, Node.Levels).LastOrDefault(IsUsed) - (bits == 0 ? 1 : 0);

        bool IsUsed(int level) => (bits & Node.LoopBits(level)) != 0;
    }
}
