using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading;

/// <summary>The variables at one point of a method, and the conditions under which control has already left.</summary>
internal sealed record State(ImmutableDictionary<ISymbol, Value> Variables)
{
    public static State Empty { get; } = new(ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default));

    public int Returned { get; init; }

    public int Broken { get; init; }

    public int Continued { get; init; }

    public Value? Result { get; init; }

    /// <summary>The state after a branch: one where the condition holds, and the other elsewhere.</summary>
    public static State Merge(Graph graph, int condition, State then, State otherwise)
    {
        ImmutableDictionary<ISymbol, Value> variables = otherwise.Variables;
        foreach (KeyValuePair<ISymbol, Value> variable in then.Variables)
        {
            variables.TryGetValue(variable.Key, out Value? other);
            if (variable.Value != other) variables = variables.SetItem(variable.Key, Merge(graph, condition, variable.Value, other)!);
        }
        return new(variables)
        {
            Returned = graph.If(condition, then.Returned, otherwise.Returned),
            Broken = graph.If(condition, then.Broken, otherwise.Broken),
            Continued = graph.If(condition, then.Continued, otherwise.Continued),
            Result = Merge(graph, condition, then.Result, otherwise.Result),
        };
    }

    /// <summary>Null stands for a value that is not set on that side, which C# does not let a method use.</summary>
    public static Value? Merge(Graph graph, int condition, Value? then, Value? otherwise) => (then, otherwise) switch
    {
        _ when then is null || otherwise is null || then == otherwise => then ?? otherwise,
        (Number a, Number b) => new Number(graph.If(condition, a.Node, b.Node)),
        (Items a, Items b) when a.Values.Count == b.Values.Count => new Items([.. a.Values.Zip(b.Values, (x, y) => Merge(graph, condition, x, y)!)]),
        _ => new Lost(),
    };
}
