using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// Turns what one pass of a loop does to a variable into what all passes do: a sum, a product, or a general fold.
/// </summary>
internal sealed class LoopFolder(Arithmetic numbers, int level, int count)
{
    private static readonly Group Addition = new(Operation.Add, Operation.Subtract, Graph.False, LoopForm.Sum);
    private static readonly Group Scaling = new(Operation.Multiply, Operation.Divide, Graph.True, LoopForm.Product);

    private readonly Graph graph = numbers.Graph;

    public int Index => graph.Index(level);

    /// <summary>What a variable holds when a pass begins.</summary>
    public Number StandIn(int slot, ITypeSymbol type, Shape shape)
    {
        // The text only tells one variable's node from another's.
        var carried = new Node(NodeKind.Carried, new string('\'', slot), level) { DependsOn = Node.CarriedBit(level) };
        int node = graph.Add(carried);
        return new(node, type)
        {
            Shape = shape,
            Rounded = new(() => type.IsInteger() ? numbers.Integer(node, type).Exact : node),
        };
    }

    public bool IsSameInEveryPass(Number number) => (graph[number.Node].DependsOn & Node.LoopBits(level)) == 0;

    public bool IsFreeOfCarried(int node) => (graph[node].DependsOn & Node.CarriedBit(level)) == 0;

    /// <summary>Whether a condition holds in any pass.</summary>
    public int Any(int condition) => condition == Graph.False
        ? condition
        : graph.Call(Operation.Less, Graph.False, Loop(LoopForm.Sum, count, condition));

    /// <summary>Null where the variable depends on another that the loop changes.</summary>
    public Number? Fold(Number standIn, Number seed, Number next, IOperation source)
    {
        ITypeSymbol type = standIn.Type;
        int carried = standIn.Node;

        // A real that fed a step inside the loop is rounded as C# does it all the way.
        if (type.IsReal() && standIn.Rounded!.IsValueCreated)
        {
            return NeedsOnly(next.Exact, carried, []) ? new(AsWritten(), type) { Shape = standIn.Shape } : null;
        }
        if (Mathematics(carried, numbers.InDouble(seed).Node, next.Node) is not { } node) return null;
        if (type.IsInteger()) return numbers.Integer(node, type);
        return type.IsReal() ? numbers.Real(node, type, standIn.Shape, AsWritten) : new(node, type);

        int AsWritten() => NeedsOnly(next.Exact, carried, [])
            ? Loop(LoopForm.Fold, count, seed.Exact, next.Exact)
            : throw Arithmetic.Inexact(source);
    }

    /// <summary>For a variable that only some passes set: its value from the last of them.</summary>
    /// <returns>Null unless a scan finds that pass.</returns>
    public Number? LastSet(Number standIn, Number seed, Number next)
    {
        if (WhereSet(next.Node, standIn.Node, []) is not { } isSet || isSet == Graph.True) return null;
        var logic = new Logic(graph, isSet);
        if (new PassFinder(graph, numbers.Hoister.Picks, level, logic).Last(count) is not { } last) return null;
        Number value = new PassValues(numbers, level, last, count, _ => seed).Of((Number)logic.Given(true, next));
        return numbers.If(graph.Call(Operation.Less, last, Graph.False), seed, value);
    }

    private int? WhereSet(int next, int carried, Dictionary<int, int?> known)
    {
        if (next == carried || IsFreeOfCarried(next)) return next == carried ? Graph.False : Graph.True;
        if (known.TryGetValue(next, out int? found)) return found;
        return known[next] = graph[next] is { Operation: Operation.If, Arguments: [var test, var a, var b] }
            && IsFreeOfCarried(test)
            && (WhereSet(a, carried, known), WhereSet(b, carried, known)) is ({ } then, { } otherwise)
                ? graph.If(test, then, otherwise)
                : null;
    }

    private int? Mathematics(int carried, int seed, int next)
    {
        foreach (Group group in (Group[])[Addition, Scaling])
        {
            if (Change(next, carried, group, []) is not { } change) continue;
            return graph.Call(group.Operation, seed, Loop(group.Loop, count, change));
        }
        return NeedsOnly(next, carried, []) ? Loop(LoopForm.Fold, count, seed, next) : null;
    }

    private int Loop(LoopForm form, params int[] arguments) => graph.Loop(form, level, arguments);

    /// <summary>The g for which next = carried ∘ g, if there is one that is free of carried variables.</summary>
    private int? Change(int next, int carried, Group group, Dictionary<int, int?> known)
    {
        if (next == carried) return group.Identity;
        if (known.TryGetValue(next, out int? change)) return change;
        Node node = graph[next];

        // Integers wrap around as a ring does, so a total that is in range is right even if a partial one was not.
        if (Graph.IsMark(node)) return known[next] = Of(node.Arguments[0]);
        bool joins = node.Operation == group.Operation, inverts = node.Operation == group.Inverse;
        return known[next] = node.Arguments switch
        {
            [var a, var b] when (joins || inverts) && IsFreeOfCarried(b) && Of(a) is { } rest =>
                graph.Call(node.Operation!.Value, rest, b),
            [var a, var b] when joins && IsFreeOfCarried(a) && Of(b) is { } rest =>
                graph.Call(group.Operation, a, rest),
            [var test, var a, var b] when node.Operation == Operation.If && IsFreeOfCarried(test) =>
                Of(a) is { } then && Of(b) is { } otherwise ? graph.If(test, then, otherwise) : null,
            _ => null,
        };

        int? Of(int part) => IsFreeOfCarried(part) ? null : Change(part, carried, group, known);
    }

    /// <summary>Whether a node depends on no carried variable but the given one.</summary>
    private bool NeedsOnly(int node, int carried, HashSet<int> seen)
    {
        if (node == carried || IsFreeOfCarried(node) || !seen.Add(node)) return true;
        if (graph[node].Kind == NodeKind.Carried) return false;
        return graph[node].Arguments.All(argument => NeedsOnly(argument, carried, seen));
    }

    private sealed record Group(Operation Operation, Operation Inverse, int Identity, LoopForm Loop);
}
