using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Takes what was read for any pass of a loop to one pass, which may move with the coordinates.</summary>
internal sealed class PassValues
{
    private readonly Arithmetic numbers;
    private readonly Graph graph;
    private readonly Picks picks;
    private readonly int level, pass;
    private readonly Substitution hoisted, mathematics, exact;

    /// <param name="numbers">Builds the values.</param>
    /// <param name="level">Of the loop.</param>
    /// <param name="pass">Which pass.</param>
    /// <param name="count">A pass that moves is below this.</param>
    /// <param name="carried">For a stand-in, what its variable holds when that pass begins.</param>
    public PassValues(Arithmetic numbers, int level, int pass, int count, Func<int, Number?>? carried = null)
    {
        (this.numbers, graph, picks) = (numbers, numbers.Graph, numbers.Hoister.Picks);
        (this.level, this.pass) = (level, pass);
        int bits = Node.LoopBits(level), index = graph.Index(level);
        int inCSharp = graph.IsHoistable(pass) ? pass : picks.Of(pass, count);
        mathematics = new(graph, bits, node => Replace(node, number => number.Node, mathematics!), guards: true);
        exact = new(graph, bits, node => Replace(node, number => number.Exact, exact!), guards: true);
        hoisted = new(graph, bits, node => node == index ? inCSharp : OfMoving(node), guards: true);

        int? OfMoving(int node) =>
            graph.IsHoistable(node) || graph.Depends(node, Node.PickBit) ? null : exact.Of(node);

        int? Replace(int node, Func<Number, int> part, Substitution self)
        {
            if (node == index) return pass;
            if (graph[node].Kind == NodeKind.Carried) return part(carried?.Invoke(node) ?? throw Unfollowed());
            return graph.IsHoistable(pass) ? null : AtMovingPass(node, self);
        }
    }

    public int Of(int node) => mathematics.Of(node);

    public Value Of(Value value) => Parts.Map(value, part => part switch
    {
        Number number => Of(number),
        Host host => hoisted.Of(host),
        _ => new Lost(),
    });

    public Number Of(Number number)
    {
        if (!graph.Depends(number.Node, Node.LoopBits(level))) return number;
        bool isDecimal = number.Type.SpecialType == SpecialType.System_Decimal;
        if (isDecimal) throw Unfollowed();
        number = numbers.InDouble(number);
        return new(Of(number.Node), number.Type) { Shape = number.Shape, Rounded = new(() => exact.Of(number.Exact)) };
    }

    private static UnreadableException Unfollowed() => new("a loop in it is left in a way that cannot be followed");

    /// <summary>What only run time can compute is tabulated over the passes. Null for any other node.</summary>
    private int? AtMovingPass(int node, Substitution self)
    {
        Node part = graph[node];
        if (part is { Operation: Operation.Element, Arguments: [var row, var column] } && VariesByPass(row))
        {
            if (graph[row].Loop != LoopForm.Table) throw Unfollowed();
            int rows = graph[picks.Resolve(hoisted.Of(row))].Arguments[0];
            return graph.Call(Operation.Element, rows, pass, self.Of(column));
        }
        if (IsWholeTable(part) || part.Loop >= LoopForm.Recur) throw Unfollowed();
        if (part.Kind == NodeKind.Call) return null;
        if (graph.IsHoistable(node)) return picks.Resolve(hoisted.Of(node));

        // The count of a loop, and the holes of C#, must be known before the coordinates are.
        IEnumerable<int> known = part.Kind == NodeKind.Loop ? part.Arguments.Take(1) : part.Arguments.Skip(1);
        return known.Any(VariesByPass) ? throw Unfollowed() : null;
    }

    private static bool IsWholeTable(Node node) =>
        node is { Loop: LoopForm.Table or LoopForm.Rows } or { Operation: Operation.Order };

    private bool VariesByPass(int node) => graph.Depends(node, Node.LoopBits(level));
}
