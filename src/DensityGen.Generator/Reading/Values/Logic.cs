using System.Numerics;
using System.Runtime.CompilerServices;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// A condition as a truth table over its tests, by which a value is simplified for where it holds, or does not. Bit n
/// of a table stands for the case that just the tests in the bits of n hold.
/// </summary>
internal sealed class Logic
{
    // Tunes: with more tests than this, nothing is simplified.
    private const int MostTests = 10;

    private readonly Graph graph;
    private readonly List<int> tests = [];
    private readonly Dictionary<int, BigInteger?> truths = [];
    private readonly Dictionary<(int, BigInteger), int> simplified = [];
    private readonly BigInteger always;

    public Logic(Graph graph, int condition)
    {
        (this.graph, Condition) = (graph, condition);
        Collect(condition, []);
        int cases = 1 << Math.Min(tests.Count, MostTests);
        always = (BigInteger.One << cases) - 1;
        for (int i = 0; i < tests.Count && tests.Count <= MostTests; i++)
        {
            IEnumerable<int> holding = Enumerable.Range(0, cases).Where(n => (n >> i & 1) != 0);
            truths[tests[i]] = holding.Aggregate(BigInteger.Zero, (bits, n) => bits | BigInteger.One << n);
        }
    }

    public int Condition { get; }

    /// <summary>The parts of the condition that are no and, or, not or choice.</summary>
    public IReadOnlyList<int> Tests => tests;

    /// <summary>Null where it has too many tests.</summary>
    public BigInteger? Truth => TruthOf(Condition);

    public static bool IsConnective(Node node) =>
        node.Operation is Operation.Not or Operation.And or Operation.Or or Operation.If;

    /// <summary>The same value wherever the condition has that outcome.</summary>
    public Value Given(bool holds, Value value) => Cases(holds) is { } cases
        ? Parts.Map(value, part => part switch
        {
            Number number => Within(cases, number),
            Host host => Within(cases, host),
            _ => part,
        })
        : value;

    public int Given(bool holds, int node) => Cases(holds) is { } cases ? Within(cases, node) : node;

    private BigInteger? Cases(bool holds) => Condition == Graph.False ? null : holds ? Truth : always ^ Truth;

    private void Collect(int node, HashSet<int> seen)
    {
        if (node is Graph.True or Graph.False || !seen.Add(node)) return;
        if (!IsConnective(graph[node])) tests.Add(node);
        else foreach (int argument in graph[node].Arguments) Collect(argument, seen);
    }

    /// <summary>Null for a node with a test that the condition does not have.</summary>
    private BigInteger? TruthOf(int node)
    {
        if (node is Graph.True or Graph.False) return node == Graph.True ? always : BigInteger.Zero;
        if (truths.TryGetValue(node, out BigInteger? known) || !IsConnective(graph[node])) return known;
        BigInteger?[] parts = [.. graph[node].Arguments.Select(TruthOf)];
        return truths[node] = graph[node].Operation switch
        {
            Operation.Not => always ^ parts[0],
            Operation.And => parts[0] & parts[1],
            Operation.Or => parts[0] | parts[1],
            _ => (parts[0] & parts[1]) | ((always ^ parts[0]) & parts[2]),
        };
    }

    private Number Within(BigInteger cases, Number number)
    {
        int node = Within(cases, number.Node);
        if (node == number.Node) return number;
        Lazy<int>? rounded = number.Rounded is null ? null : new(() => Within(cases, number.Exact));
        return number with { Node = node, Rounded = rounded };
    }

    private Host Within(BigInteger cases, Host host)
    {
        if (host.Choice is not var (condition, then, otherwise) || TruthOf(condition) is not { } truth) return host;
        if ((cases & truth).IsZero) return Within(cases, otherwise);
        return (cases & truth) == cases ? Within(cases, then) : host;
    }

    private int Within(BigInteger cases, int node)
    {
        Node part = graph[node];
        if (part.Kind != NodeKind.Call) return node;
        if (simplified.TryGetValue((node, cases), out int known)) return known;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return simplified[(node, cases)] = part.Operation == Operation.If && TruthOf(part.Arguments[0]) is { } truth
            ? Choose(cases & truth, cases & (always ^ truth), part)
            : graph.With(part, [.. part.Arguments.Select(argument => Within(cases, argument))]);
    }

    private int Choose(BigInteger holding, BigInteger failing, Node choice)
    {
        var (test, then, otherwise) = (choice.Arguments[0], choice.Arguments[1], choice.Arguments[2]);
        if (holding.IsZero) return Within(failing, otherwise);
        if (failing.IsZero) return Within(holding, then);
        return graph.If(test, Within(holding, then), Within(failing, otherwise));
    }
}
