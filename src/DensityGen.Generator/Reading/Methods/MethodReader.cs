using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using DensityGen.Engine;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading;

/// <summary>
/// Reads a method by running it on symbols. What depends on the coordinates becomes nodes; what does not, and cannot be
/// read, is left as C# for the generated code to evaluate once. Each part of this class reads one kind of C#.
/// </summary>
internal sealed partial class MethodReader
{
    private readonly Sources sources;
    private readonly INamedTypeSymbol owner;
    private readonly IReadOnlyDictionary<string, double> knownParameters;
    private readonly Graph graph = new();
    private State state = State.Empty;
    private Context context;
    private int steps, nesting, aggregates;

    private MethodReader(Sources sources, INamedTypeSymbol owner, IReadOnlyDictionary<string, double> knownParameters)
    {
        (this.sources, this.owner, this.knownParameters) = (sources, owner, knownParameters);
        context = new(new Host("this", [], owner), ImmutableList<ISymbol>.Empty);
    }

    private Number NotANumber => new(graph.Constant(double.NaN));

    /// <summary>Reads a method whose parameters are the coordinates.</summary>
    /// <param name="sources">The user's code.</param>
    /// <param name="method">A member of the density class.</param>
    /// <param name="knownParameters">The primary constructor's arguments, where an attribute gives them.</param>
    /// <exception cref="UnreadableException">It has to be probed instead.</exception>
    public static EquatableArray<Node> Read(Sources sources, IMethodSymbol method, IReadOnlyDictionary<string, double> knownParameters)
    {
        var reader = new MethodReader(sources, method.ContainingType, knownParameters);
        Value[] coordinates = [.. method.Parameters.Select(p => new Number(reader.graph.Add(new(NodeKind.Coordinate, Value: p.Ordinal) { DependsOn = Node.CoordinateBit })))];
        if (method.IsOverridable()) throw new UnreadableException("a derived class can override it");
        IOperation body = sources.Body(method) ?? throw new UnreadableException("it has no body");
        try
        {
            return reader.Inline(method, body, reader.context.This, coordinates) is Number result
                ? reader.graph.Extract(result.Node)
                : throw new UnreadableException("its result is not a number that can be followed");
        }
        catch (InsufficientExecutionStackException)
        {
            throw new UnreadableException("it nests too deeply");
        }
    }

    /// <summary>Runs one piece of C# within the budgets.</summary>
    private T Step<T>(Func<T> read)
    {
        sources.Cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++steps > ReaderLimits.Steps) throw new UnreadableException($"with its helpers and loops written out, it is past the limit of {Show.Count(ReaderLimits.Steps)} steps");
        if (nesting >= ReaderLimits.Nesting) throw new UnreadableException("it nests too deeply");
        nesting++;
        try
        {
            return read();
        }
        finally
        {
            nesting--;
        }
    }

    private T Within<T>(Context inner, Func<T> read)
    {
        Context outer = context;
        context = inner;
        try
        {
            return read();
        }
        finally
        {
            context = outer;
        }
    }

    /// <summary>Runs both sides of a condition, and merges their values and their effects.</summary>
    private Value? Branch(int condition, Func<Value?> then, Func<Value?> otherwise)
    {
        if (condition is Graph.True or Graph.False) return condition == Graph.True ? then() : otherwise();
        State before = state;
        Value? first = Within(Given(condition), then);
        State afterFirst = state;
        state = before;
        Value? second = Within(Given(graph.Call("Not", condition)), otherwise);
        state = State.Merge(graph, condition, afterFirst, state);
        return State.Merge(graph, condition, first, second);

        Context Given(int holds) => context with { IsConditional = true, Guard = graph.IsHoistable(holds) ? graph.Call("And", context.Guard, holds) : context.Guard };
    }

    /// <summary>Where the reader is.</summary>
    /// <param name="This">What <c>this</c> stands for.</param>
    /// <param name="Calls">The methods being inlined.</param>
    private sealed record Context(Value? This, ImmutableList<ISymbol> Calls)
    {
        public bool IsConditional { get; init; }

        /// <summary>The conditions on the way here that depend on no coordinate.</summary>
        public int Guard { get; init; } = Graph.True;

        /// <summary>How many loops that are not unrolled lie around.</summary>
        public int Level { get; init; }
    }
}
