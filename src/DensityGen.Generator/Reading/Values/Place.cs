using System.Collections.Immutable;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Where the reader is.</summary>
/// <param name="This">What <c>this</c> stands for.</param>
/// <param name="Calls">The methods being inlined.</param>
/// <param name="Types">What their type parameters stand for.</param>
internal sealed record Place(Value? This, ImmutableList<ISymbol> Calls, TypeArguments Types)
{
    public bool IsConditional { get; init; }

    /// <summary>The conditions on the way here that depend on no coordinate.</summary>
    public int Guard { get; init; } = Graph.True;

    /// <summary>How many loops that are not unrolled lie around.</summary>
    public int Level { get; init; }

    /// <summary>
    /// Whether this lies in a helper that generated code could call. A search or a recurrence there is left to C#.
    /// </summary>
    public bool PrefersCSharp { get; init; }
}

/// <summary>The place that the parts of the reader share.</summary>
internal sealed class Cursor(Place start)
{
    public Place Place { get; private set; } = start;

    public ITypeSymbol? TypeOf(IOperation operation) => Place.Types.Resolve(operation.Type);

    public T Within<T>(Place inner, Func<T> read)
    {
        Place outer = Place;
        Place = inner;
        try
        {
            return read();
        }
        finally
        {
            Place = outer;
        }
    }
}
