using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>A number that a loop carries: before the loop, at the start of a pass, and at its end.</summary>
internal sealed record Stepped(int Slot, Number Seed, Number StandIn, Number Next);

/// <summary>Writes what a variable holds when a pass begins as a function of that pass alone.</summary>
internal sealed class ClosedForms(Arithmetic numbers, int level)
{
    // Guards: with no more passes than a loop may have, a counter from this near 0 in such strides stays an int.
    private const int SafeSeed = 1 << 30, SafeStride = 1_000;

    private readonly Graph graph = numbers.Graph;

    /// <summary>For a constant, a counter, or a value of the pass before. Null for any other.</summary>
    public Number? Simple(Stepped variable)
    {
        var (_, seed, standIn, next) = variable;
        if (next.Node == standIn.Node) return seed;
        if (!graph.Depends(next.Node, Node.CarriedBit(level))) return Previous(seed, next) as Number;
        bool isLongEnough = seed.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;
        if (!isLongEnough || Stride(next.Node, standIn.Node) is not { } stride) return null;

        int steps = graph.Call(Operation.Multiply, graph.Constant(stride), graph.Index(level));
        int node = graph.Call(Operation.Add, numbers.InDouble(seed).Exact, steps);
        bool isSafe = Math.Abs(stride) <= SafeStride && Math.Abs(seed.Literal ?? SafeSeed) < SafeSeed;
        return isSafe ? numbers.Whole(node, seed.Type) : numbers.Integer(node, seed.Type);
    }

    /// <summary>The seed in the first pass, and after that what the pass before left.</summary>
    public Value Previous(Value seed, Value next)
    {
        int index = graph.Index(level);
        int before = graph.Call(Operation.Max, graph.Call(Operation.Subtract, index, Graph.True), Graph.False);
        Value left = new PassValues(numbers, level, before, count: index).Of(next);
        return State.Merge(numbers, graph.Call(Operation.Less, index, Graph.True), seed, left)!;
    }

    /// <summary>The variables that a node reads.</summary>
    public IEnumerable<Stepped> ReadBy(int node, IEnumerable<Stepped> variables)
    {
        HashSet<int> parts = [.. graph.Under(node, Node.CarriedBit(level))];
        return variables.Where(variable => parts.Contains(variable.StandIn.Node));
    }

    /// <summary>These variables, and all that feed them.</summary>
    public List<Stepped> Feeding(IEnumerable<Stepped> wanted, List<Stepped> all)
    {
        List<Stepped> group = [.. wanted.Distinct()];
        for (int i = 0; i < group.Count; i++) group.AddRange([.. ReadBy(group[i].Next.Node, all).Except(group)]);
        return [.. group.OrderBy(variable => variable.Slot)];
    }

    /// <summary>Whether a variable would be known before the coordinates are, if those that feed it were.</summary>
    public bool IsFixed(Stepped variable)
    {
        int moving = Node.CoordinateBit | (-Node.CarriedBit(0) & ~Node.CarriedBit(level));
        return graph.IsHoistable(variable.Seed.Node) && !graph.Depends(variable.Next.Node, moving);
    }

    /// <summary>The variables of a group that nothing else feeds, as the states of one recurrence.</summary>
    public IEnumerable<Number> Recurrence(List<Stepped> group)
    {
        // A real that fed a step inside the loop is rounded as C# does it all the way.
        IEnumerable<Number> standIns = group.Select(variable => variable.StandIn);
        bool isExact = standIns.Any(standIn => standIn.Type.IsReal() && standIn.Rounded!.IsValueCreated);
        int mathematics = isExact ? Loop(number => number.Exact) : Loop(number => number.Node);
        return group.Select((variable, place) =>
        {
            var (node, type) = (StateOf(mathematics, place), variable.Seed.Type);
            if (type.IsInteger()) return numbers.Integer(node, type);
            if (type.SpecialType == SpecialType.System_Decimal) throw new UnreadableException("a decimal in it recurs");
            return new Number(node, type)
            {
                Shape = variable.StandIn.Shape,
                Rounded = new(() => StateOf(Loop(number => number.Exact), place)),
            };
        });

        int Loop(Func<Number, int> part)
        {
            IEnumerable<Number> seeds = group.Select(variable => numbers.InDouble(variable.Seed));
            int[] arguments = [.. seeds.Concat(group.Select(variable => variable.Next)).Select(part)];
            string slots = new([.. group.Select(variable => Node.SlotLetter(variable.Slot))]);
            return graph.Add(new(NodeKind.Loop, slots, level, new(arguments)) { Loop = LoopForm.Recur });
        }

        int StateOf(int loop, int place) =>
            graph.Add(new(NodeKind.State, Value: place, Arguments: new([loop, graph.Index(level)])));
    }

    /// <summary>The constant by which a value exceeds the carried one; null if there is none.</summary>
    private double? Stride(int next, int carried)
    {
        if (next == carried) return 0;
        Node node = graph[next];
        if (Graph.IsMark(node)) return Stride(node.Arguments[0], carried);
        return (node.Operation, node.Arguments) switch
        {
            (Operation.Add, [var a, var b]) when graph.ValueOf(a) is { } size => size + Stride(b, carried),
            (Operation.Add, [var a, var b]) => Stride(a, carried) + graph.ValueOf(b),
            (Operation.Subtract, [var a, var b]) => Stride(a, carried) - graph.ValueOf(b),
            _ => null,
        };
    }
}
