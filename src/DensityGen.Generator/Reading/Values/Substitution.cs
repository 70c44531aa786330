using System.Runtime.CompilerServices;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Rebuilds nodes with some of those under them replaced.</summary>
/// <param name="graph">Holds the nodes.</param>
/// <param name="bits">A node with none of these stays as it is.</param>
/// <param name="replace">Gives null for a node that is to be rebuilt from its arguments.</param>
/// <param name="guards">Whether hoisted C# may now be run where the user's method would not run it.</param>
internal sealed class Substitution(Graph graph, int bits, Func<int, int?> replace, bool guards = false)
{
    private readonly Dictionary<int, int> done = [];

    public int Of(int node)
    {
        if (!graph.Depends(node, bits)) return node;
        if (done.TryGetValue(node, out int known)) return known;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        bool isLeaf = graph[node].Arguments.Count == 0;
        return done[node] = replace(node) ?? (isLeaf ? node : Rebuilt(graph[node]));
    }

    public Host Of(Host host)
    {
        int[] arguments = [.. host.Arguments.Select(Of)];
        string code = WithCasts(host.Code, host.Arguments, arguments);
        return host with { Code = code, Arguments = arguments, Viewed = null, Choice = null };
    }

    private int Rebuilt(Node node)
    {
        int[] arguments = [.. node.Arguments.Select(Of)];
        if (!node.HasHoles) return graph.With(node, arguments);
        node = node with
        {
            Text = WithCasts(node.Text, node.Arguments.Skip(node.FirstHole), arguments.Skip(node.FirstHole)),
        };
        return guards && node.Kind == NodeKind.Host
            ? graph.With(node with { Kind = NodeKind.GuardedHost }, [Graph.True, .. arguments])
            : graph.With(node, arguments);
    }

    /// <summary>A counter is written as an int, and any other node as a double.</summary>
    private string WithCasts(string code, IEnumerable<int> before, IEnumerable<int> after)
    {
        string[] pieces = code.Split(Node.Hole);
        IEnumerable<string> holes = before.Zip(
            after, (old, now) => IsInt(old) && !IsInt(now) ? $"unchecked((int){Node.Hole})" : $"{Node.Hole}");
        return pieces[0] + string.Concat(holes.Select((hole, i) => hole + pieces[i + 1]));
    }

    private bool IsInt(int node) => graph[node].Kind is NodeKind.Index or NodeKind.Pick;
}
