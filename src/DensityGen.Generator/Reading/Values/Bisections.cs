using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// Reads a loop that sees the coordinates only by setting one key against limits, as a bisection does. Its variables
/// are then step functions of that key.
/// </summary>
internal sealed class Bisections(Arithmetic numbers, int level)
{
    private readonly Graph graph = numbers.Graph;

    private int Moving => Node.CoordinateBit | (-Node.CarriedBit(0) & ~Node.CarriedBit(level));

    /// <summary>What each variable holds when the last pass begins; null for a loop of another kind.</summary>
    /// <param name="group">Nothing else feeds them.</param>
    /// <param name="exit">The condition under which a pass is the last.</param>
    /// <param name="freeSlot">One that no variable has.</param>
    public Number[]? Of(List<Stepped> group, int exit, int freeSlot)
    {
        if (group.Exists(each => !graph.IsHoistable(each.Seed.Node) || each.Seed.Type.IsWide())) return null;
        int[] results = [.. group.Select(variable => variable.Next.Exact), exit];
        var tests = results.SelectMany(node => graph.Under(node, Moving)).Select(AsTest).OfType<Test>().ToList();
        if (tests.Select(test => test.Key).Distinct().ToArray() is not [var key]) return null;

        int standIn = new LoopFolder(numbers, level, Graph.False)
            .StandIn(freeSlot, numbers.TypeOf(SpecialType.System_Double), Shape.Level).Node;
        var withStandIn = new Substitution(graph, Moving, node => AsTest(node) is null
            ? null
            : graph.With(graph[node], [.. graph[node].Arguments.Select(side => side == key ? standIn : side)]));
        results = [.. results.Select(withStandIn.Of), .. tests.Select(test => test.Limit).Distinct()];
        if (Array.Exists(results, node => graph.Depends(node, Moving))) return null;

        int[] arguments = [.. group.Select(variable => variable.Seed.Exact), key, .. results];
        string slots = new([.. group.Select(variable => variable.Slot).Append(freeSlot).Select(Node.SlotLetter)]);
        int loop = graph.Add(new(NodeKind.Loop, slots, level, new(arguments)) { Loop = LoopForm.Bisect });
        return [.. group.Select((variable, place) => new Number(
            graph.Add(new(NodeKind.State, Value: place, Arguments: new([loop, Graph.False]))), variable.Seed.Type))];
    }

    private Test? AsTest(int node)
    {
        bool compares = graph[node].Operation is Operation.Less or Operation.LessOrEqual or Operation.Equal;
        if (!compares || graph[node].Arguments is not [var left, var right]) return null;
        var (key, limit) = graph.Depends(left, Moving) ? (left, right) : (right, left);
        return graph.Depends(limit, Moving) || graph.Depends(key, Node.LoopBits(level)) ? null : new(key, limit);
    }

    private sealed record Test(int Key, int Limit);
}
