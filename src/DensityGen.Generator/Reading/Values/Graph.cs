using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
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

    public Node this[int node] => nodes[node].Node;

    public int Constant(double value) => Add(new(NodeKind.Constant, Value: value == 0 ? 0 : value));

    public double? ValueOf(int node) => this[node].Kind == NodeKind.Constant ? this[node].Value : null;

    /// <summary>Whether a node can be computed before the coordinates are known.</summary>
    public bool IsHoistable(int node) => (this[node].DependsOn & (Node.CoordinateBit | -Node.CarriedBit(0))) == 0;

    /// <summary>Whether a node only notes the range or the rounding of its first argument's type.</summary>
    public static bool IsMark(Node node) => node is { Kind: NodeKind.Call, Text: Written.Fits or "Single" or "Decimal" };

    public void Name(int node, string name)
    {
        if (name.Length > 0 && !names.ContainsKey(node)) names[node] = name;
    }

    public int Call(string function, params int[] arguments)
    {
        if (RoundedOperations.Named(function)?.IsPortable() != false
            && arguments.All(argument => ValueOf(argument) is not null)
            && Functions.Call(function, [.. arguments.Select(argument => (Expr)this[argument].Value)]) is { IsConstant: true } folded)
        {
            return Constant(folded.Value);
        }
        return (function, arguments) switch
        {
            ("Add" or "Subtract" or "Or", [var a, False]) => a,
            ("Add" or "Or", [False, var b]) => b,
            ("Multiply" or "Divide" or "And", [var a, True]) => a,
            ("Multiply" or "And", [True, var b]) => b,
            ("Or", [True, _]) => True,
            ("And", [False, _]) => False,
            ("Floor", [var a]) when this[a] is { Kind: NodeKind.Call, Text: "Divide" } quotient => Call("FloorOfQuotient", [.. quotient.Arguments]),
            _ => Add(new(NodeKind.Call, function, Arguments: new(arguments))),
        };
    }

    public int If(int condition, int then, int otherwise)
    {
        if (then == condition) then = True;
        if (condition == True || then == otherwise) return then;
        if (condition == False) return otherwise;
        return then == True && otherwise == False ? condition : Call("If", condition, then, otherwise);
    }

    public int Add(Node node)
    {
        int dependsOn = node.Arguments.Aggregate(node.DependsOn, (bits, argument) => bits | this[argument].DependsOn);
        node = node with { DependsOn = node.Kind == NodeKind.Loop ? dependsOn & ~Node.LoopBits((int)node.Value) : dependsOn };
        if (numbers.TryGetValue(node, out int known)) return known;

        int depth = IsMark(node) ? nodes[node.Arguments[0]].Depth
            : node.Arguments.Select(argument => nodes[argument].Depth + (Family(node) == Family(this[argument]) && Family(node) > 0 ? 1 : 10)).DefaultIfEmpty().Max();
        if (depth > ReaderLimits.Chain)
        {
            throw new UnreadableException($"it is past the limit of {Show.Count(ReaderLimits.Chain)} terms in a row, or {Show.Count(ReaderLimits.Chain / 10)} nested operations");
        }
        nodes.Add((node, depth));
        return numbers[node] = nodes.Count - 1;

        int Family(Node part) => IsMark(part) ? Family(this[part.Arguments[0]]) : part.Text switch { "Add" or "Subtract" => 1, "Multiply" or "Divide" => 2, _ => 0 };
    }

    /// <summary>The nodes that a result needs, numbered anew in an order that depends on its structure alone.</summary>
    public EquatableArray<Node> Extract(int result)
    {
        List<Node> kept = [];
        Dictionary<int, int> places = [];
        Keep(result);
        return kept.Count <= ReaderLimits.Nodes ? new(kept) : throw new UnreadableException($"it is past the limit of {Show.Count(ReaderLimits.Nodes)} operations");

        int Keep(int node)
        {
            if (places.TryGetValue(node, out int place)) return place;
            int[] arguments = [.. this[node].Arguments];
            for (int i = 0; i < arguments.Length; i++) arguments[i] = Keep(arguments[i]);
            kept.Add(this[node] with { Arguments = new(arguments), Name = names.TryGetValue(node, out string? name) ? name : null });
            return places[node] = kept.Count - 1;
        }
    }
}
