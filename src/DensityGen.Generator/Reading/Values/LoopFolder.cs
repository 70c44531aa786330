using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Turns what one pass of a loop does to a variable into what all passes do: a sum, a product, or a general fold.</summary>
internal sealed class LoopFolder(Arithmetic numbers, int level, int count)
{
    private readonly Graph graph = numbers.Graph;

    public int Index => graph.Add(new(NodeKind.Index, Value: level) { DependsOn = Node.IndexBit(level) });

    /// <summary>What a variable holds when a pass begins.</summary>
    public Number StandIn(int slot, ITypeSymbol type, Shape shape)
    {
        int node = graph.Add(new(NodeKind.Carried, new string('\'', slot), level) { DependsOn = Node.CarriedBit(level) });
        return new(node, type) { Shape = shape, Rounded = new(() => type.IsInteger() ? numbers.Integer(node, type).Exact : node) };
    }

    public bool IsSameInEveryPass(Number number) => (graph[number.Node].DependsOn & Node.LoopBits(level)) == 0;

    public bool IsFreeOfCarried(int node) => (graph[node].DependsOn & Node.CarriedBit(level)) == 0;

    /// <summary>Whether a condition holds in any pass.</summary>
    public int Any(int condition) => condition == Graph.False ? condition : graph.Call("Less", Graph.False, Loop("Sum", count, condition));

    /// <summary>Null where the variable depends on another that the loop changes.</summary>
    public Number? Fold(Number standIn, Number seed, Number next, IOperation source)
    {
        ITypeSymbol type = standIn.Type;
        int carried = standIn.Node;

        // A real that fed a step inside the loop is rounded as C# does it all the way.
        if (type.IsReal() && standIn.Rounded!.IsValueCreated) return NeedsOnly(next.Exact, carried, []) ? new(AsWritten(), type) { Shape = standIn.Shape } : null;
        if (Mathematics(carried, numbers.InDouble(seed).Node, next.Node) is not { } node) return null;
        return type.IsInteger() ? numbers.Integer(node, type) : type.IsReal() ? numbers.Real(node, type, standIn.Shape, AsWritten) : new(node, type);

        int AsWritten() => NeedsOnly(next.Exact, carried, []) ? Loop("Fold", count, seed.Exact, next.Exact) : throw Arithmetic.Inexact(source);
    }

    private int? Mathematics(int carried, int seed, int next)
    {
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

        // Integers wrap around as a ring does, so a total that is in range is right even if a partial one was not.
        if (Graph.IsMark(node)) return known[next] = Of(node.Arguments[0]);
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
