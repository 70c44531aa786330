using DensityGen.Generator.Model;

namespace DensityGen.Generator.Reading;

/// <summary>Turns what one pass of a loop does to a variable into what all passes do: a sum, a product, or a general fold.</summary>
internal sealed class LoopFolder(Graph graph, int level, int count)
{
    public int Index => graph.Add(new(NodeKind.Index, Value: level) { DependsOn = Node.IndexBit(level) });

    public int Carried(int slot) => graph.Add(new(NodeKind.Carried, new string('\'', slot), level) { DependsOn = Node.CarriedBit(level) });

    public bool IsFreeOfCarried(int node) => (graph[node].DependsOn & Node.CarriedBit(level)) == 0;

    /// <summary>Whether a condition holds in any pass.</summary>
    public int Any(int condition) => condition == Graph.False ? condition : graph.Call("Less", Graph.False, Loop("Sum", count, condition));

    /// <summary>Null where the variable depends on another that the loop changes.</summary>
    public int? Fold(int slot, int seed, int next)
    {
        int carried = Carried(slot);
        if (Change(next, carried, "Add", "Subtract", Graph.False, []) is { } term) return graph.Call("Add", seed, Loop("Sum", count, term));
        if (Change(next, carried, "Multiply", "Divide", Graph.True, []) is { } factor) return graph.Call("Multiply", seed, Loop("Product", count, factor));
        return NeedsOnly(next, carried, []) ? Loop("Fold", count, seed, next) : null;
    }

    private int Loop(string kind, params int[] arguments) => graph.Add(new(NodeKind.Loop, kind, level, new(arguments)));

    /// <summary>The g for which next = carried ∘ g, if there is one that is free of carried variables.</summary>
    private int? Change(int next, int carried, string operation, string inverse, int identity, Dictionary<int, int?> known)
    {
        if (next == carried) return identity;
        if (known.TryGetValue(next, out int? change)) return change;
        Node node = graph[next];
        return known[next] = node.Kind != NodeKind.Call ? null : node.Arguments switch
        {
            [var a, var b] when (node.Text == operation || node.Text == inverse) && IsFreeOfCarried(b) && Of(a) is { } rest => graph.Call(node.Text, rest, b),
            [var a, var b] when node.Text == operation && IsFreeOfCarried(a) && Of(b) is { } rest => graph.Call(operation, a, rest),
            [var test, var a, var b] when node.Text == "If" && IsFreeOfCarried(test) && Of(a) is { } then && Of(b) is { } otherwise => graph.If(test, then, otherwise),
            _ => null,
        };

        int? Of(int part) => IsFreeOfCarried(part) ? null : Change(part, carried, operation, inverse, identity, known);
    }

    private bool NeedsOnly(int node, int carried, HashSet<int> seen) =>
        node == carried || IsFreeOfCarried(node) || !seen.Add(node)
        || (graph[node].Kind != NodeKind.Carried && graph[node].Arguments.All(argument => NeedsOnly(argument, carried, seen)));
}
