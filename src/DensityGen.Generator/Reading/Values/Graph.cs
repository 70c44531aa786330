using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Collects the nodes of one method, each distinct one once, and folds what is constant.</summary>
internal sealed class Graph
{
    public const int False = 0, True = 1;

    private readonly List<(Node Node, int Depth)> nodes = [];
    private readonly Dictionary<Node, int> numbers = [];
    private readonly Dictionary<int, string> names = [];

    public Graph()
    {
        Constant(False);
        Constant(True);
    }

    /// <summary>Whether the method has a form that intervals may bound poorly.</summary>
    public bool IsLoose { get; set; }

    public Node this[int node] => nodes[node].Node;

    /// <summary>Whether a node only notes the range or the rounding of its first argument's type.</summary>
    public static bool IsMark(Node node) => node.Operation is Operation.Fits or Operation.Single or Operation.Decimal;

    public int Constant(double value) => Add(new(NodeKind.Constant, Value: value == 0 ? 0 : value));

    public double? ValueOf(int node) => this[node].Kind == NodeKind.Constant ? this[node].Value : null;

    /// <summary>Whether a node can be computed before the coordinates are known.</summary>
    public bool IsHoistable(int node) => !Depends(node, Node.CoordinateBit | Node.PickBit | -Node.CarriedBit(0));

    public bool Depends(int node, int bits) => (this[node].DependsOn & bits) != 0;

    /// <summary>The counter of the loop at a level.</summary>
    public int Index(int level) => Add(new(NodeKind.Index, Value: level) { DependsOn = Node.IndexBit(level) });

    public int Loop(LoopForm form, int level, params int[] arguments) =>
        Add(new(NodeKind.Loop, Value: level, Arguments: new(arguments)) { Loop = form });

    /// <summary>A node and those under it that have one of the bits, each once.</summary>
    public IEnumerable<int> Under(int node, int bits)
    {
        HashSet<int> seen = [];
        var pending = new Stack<int>([node]);
        while (pending.Count > 0)
        {
            int next = pending.Pop();
            if (!Depends(next, bits) || !seen.Add(next)) continue;
            yield return next;
            foreach (int argument in this[next].Arguments) pending.Push(argument);
        }
    }

    /// <summary>The same operation on other arguments.</summary>
    public int With(Node node, int[] arguments) => (node.Operation, arguments) switch
    {
        (Operation.If, [var test, var then, var otherwise]) => If(test, then, otherwise),
        ({ } operation, _) => Call(operation, arguments),
        _ => Add(node with { Arguments = new(arguments), DependsOn = node.Kind == NodeKind.Pick ? Node.PickBit : 0 }),
    };

    public void Name(int node, string name)
    {
        if (name.Length > 0 && !names.ContainsKey(node)) names[node] = name;
    }

    public int Call(Operation operation, params int[] arguments)
    {
        if (Folded(operation, arguments) is { } value) return Constant(value);
        return (operation, arguments) switch
        {
            (Operation.Add or Operation.Subtract or Operation.Or, [var a, False]) => a,
            (Operation.Add or Operation.Or, [False, var b]) => b,
            (Operation.Multiply or Operation.Divide or Operation.And, [var a, True]) => a,
            (Operation.Multiply or Operation.And, [True, var b]) => b,
            (Operation.Or, [True, _]) => True,
            (Operation.And, [False, _]) => False,
            (Operation.Floor, [var a]) when this[a].Operation == Operation.Divide =>
                Call(Operation.FloorOfQuotient, [.. this[a].Arguments]),
            _ => Add(new(NodeKind.Call, Arguments: new(arguments)) { Operation = operation }),
        };
    }

    /// <summary>The same with the very bits that C# gives.</summary>
    public int Call(Rounded operation, params int[] arguments) => Call(operation.AsOperation(), arguments);

    /// <summary>Marks an integer that is exact only up to a size.</summary>
    public int Within(double limit, int node) => Call(Operation.Fits, node, Constant(-limit), Constant(limit));

    public int If(int condition, int then, int otherwise)
    {
        if (then == condition) then = True;
        if (condition == True || then == otherwise) return then;
        if (condition == False) return otherwise;
        return then == True && otherwise == False ? condition : Call(Operation.If, condition, then, otherwise);
    }

    public int Add(Node node)
    {
        int dependsOn = node.Arguments.Aggregate(node.DependsOn, (bits, argument) => bits | this[argument].DependsOn);
        if (node.Kind == NodeKind.Loop) dependsOn &= ~Node.LoopBits((int)node.Value);
        node = node with { DependsOn = dependsOn };
        if (numbers.TryGetValue(node, out int known)) return known;

        int depth = DepthOf(node);
        if (depth > ReaderLimits.Chain)
        {
            throw new UnreadableException(
                $"it is past the limit of {Show.Count(ReaderLimits.Chain)} terms in a row, "
                + $"or {Show.Count(ReaderLimits.Chain / ReaderLimits.TermsPerNesting)} nested operations");
        }
        nodes.Add((node, depth));
        return numbers[node] = nodes.Count - 1;
    }

    /// <summary>The nodes that a result needs, numbered anew in an order that depends on its structure alone.</summary>
    public EquatableArray<Node> Extract(int result)
    {
        List<Node> kept = [];
        Dictionary<int, int> places = [];
        Keep(result);
        return kept.Count <= ReaderLimits.Nodes
            ? new(kept)
            : throw new UnreadableException($"it is past the limit of {Show.Count(ReaderLimits.Nodes)} operations");

        int Keep(int node)
        {
            if (places.TryGetValue(node, out int place)) return place;
            int[] arguments = [.. this[node].Arguments];
            for (int i = 0; i < arguments.Length; i++) arguments[i] = Keep(arguments[i]);
            names.TryGetValue(node, out string? name);
            kept.Add(this[node] with { Arguments = new(arguments), Name = name });
            return places[node] = kept.Count - 1;
        }
    }

    private double? Folded(Operation operation, int[] arguments)
    {
        if (!operation.IsPortable() || arguments.Any(argument => ValueOf(argument) is null)) return null;
        Expr? result = Functions.Call(operation, [.. arguments.Select(argument => (Expr)this[argument].Value)]);
        return result is { IsConstant: true } ? result.Value : null;
    }

    /// <summary>
    /// The engine flattens a sum or a product, so one more term of it weighs less than other nesting.
    /// </summary>
    private int DepthOf(Node node)
    {
        if (IsMark(node)) return nodes[node.Arguments[0]].Depth;
        return node.Arguments.Select(argument => nodes[argument].Depth + Weight(argument)).DefaultIfEmpty().Max();

        int Weight(int argument) =>
            ChainOf(node) is { } chain && chain == ChainOf(this[argument]) ? 1 : ReaderLimits.TermsPerNesting;
    }

    private Operation? ChainOf(Node node) => node.Operation switch
    {
        _ when IsMark(node) => ChainOf(this[node.Arguments[0]]),
        Operation.Add or Operation.Subtract => Operation.Sum,
        Operation.Multiply or Operation.Divide => Operation.Product,
        _ => null,
    };
}
