using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>The variables at one point of a method, and the conditions under which control has already left.</summary>
/// <param name="Variables">Their values.</param>
/// <param name="Births">
/// Numbers each declaration anew: one in a loop makes another variable at each pass, and a lambda keeps its own.
/// </param>
internal sealed record State(ImmutableDictionary<ISymbol, Value> Variables, ImmutableDictionary<ISymbol, int> Births)
{
    public static State Empty { get; } = new(
        ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default),
        ImmutableDictionary.Create<ISymbol, int>(SymbolEqualityComparer.Default));

    public int Returned { get; init; }

    public int Broken { get; init; }

    public int Continued { get; init; }

    public Value? Result { get; init; }

    /// <summary>The same variables, where control has not left.</summary>
    public State Running() => new(Variables, Births);

    public State With(IEnumerable<(ISymbol Variable, Value Value)> changes) => this with
    {
        Variables = Variables.SetItems(
            changes.Select(change => new KeyValuePair<ISymbol, Value>(change.Variable, change.Value))),
    };

    /// <summary>The state after a branch: one where the condition holds, and the other elsewhere.</summary>
    public static State Merge(Arithmetic numbers, int condition, State then, State otherwise)
    {
        ImmutableDictionary<ISymbol, Value> variables = otherwise.Variables;
        foreach (KeyValuePair<ISymbol, Value> variable in then.Variables)
        {
            variables.TryGetValue(variable.Key, out Value? other);
            if (variable.Value == other) continue;
            variables = variables.SetItem(variable.Key, Merge(numbers, condition, variable.Value, other)!);
        }
        var younger = then.Births
            .Where(birth => !otherwise.Births.TryGetValue(birth.Key, out int other) || birth.Value > other);
        return new(variables, otherwise.Births.SetItems(younger))
        {
            Returned = numbers.Graph.If(condition, then.Returned, otherwise.Returned),
            Broken = numbers.Graph.If(condition, then.Broken, otherwise.Broken),
            Continued = numbers.Graph.If(condition, then.Continued, otherwise.Continued),
            Result = Merge(numbers, condition, then.Result, otherwise.Result),
        };
    }

    /// <summary>Null stands for a value that is not set on that side, which C# does not let a method use.</summary>
    public static Value? Merge(Arithmetic numbers, int condition, Value? then, Value? otherwise)
    {
        if (then is null || otherwise is null || then == otherwise) return then ?? otherwise;
        return (then, otherwise) switch
        {
            (Number a, Number b) => numbers.If(condition, a, b),
            (Items a, Items b) when a.Values.Count == b.Values.Count =>
                new Items([.. a.Values.Zip(b.Values, (x, y) => Merge(numbers, condition, x, y)!)]),
            (Host a, Host b) => numbers.Hoister.Either(condition, a, b) ?? (Value)new Lost(),
            _ when (numbers.Hoister.AsComplex(then), numbers.Hoister.AsComplex(otherwise)) is ({ } a, { } b) => a with
            {
                Real = numbers.If(condition, a.Real, b.Real),
                Imaginary = numbers.If(condition, a.Imaginary, b.Imaginary),
            },
            _ => new Lost(),
        };
    }
}
