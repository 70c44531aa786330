using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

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
    private readonly Cursor cursor;
    private readonly Hoister hoister;
    private readonly Arithmetic numbers;
    private readonly Conversions conversions;
    private readonly KnownFunctions functions;
    private readonly CallPolicy policy;
    private State state = State.Empty;
    private int steps, nesting, aggregates, births;

    private MethodReader(Sources sources, INamedTypeSymbol owner, IReadOnlyDictionary<string, double> knownParameters)
    {
        (this.sources, this.owner, this.knownParameters) = (sources, owner, knownParameters);
        cursor = new(new(new Host("this", [], owner) { Holder = Holder.Instance }, ImmutableList<ISymbol>.Empty, new(sources.Compilation)));
        hoister = new(sources, owner, graph, cursor);
        numbers = new(sources.Compilation, graph, hoister);
        conversions = new(graph, numbers, hoister);
        functions = new(graph, numbers, hoister, cursor);
        policy = new(sources);
    }

    private Place Place => cursor.Place;

    /// <summary>Reads a method whose parameters are the coordinates.</summary>
    /// <param name="sources">The user's code.</param>
    /// <param name="method">A member of the density class.</param>
    /// <param name="knownParameters">The primary constructor's arguments, where an attribute gives them.</param>
    /// <exception cref="UnreadableException">It has to be probed instead.</exception>
    public static EquatableArray<Node> Read(Sources sources, IMethodSymbol method, IReadOnlyDictionary<string, double> knownParameters)
    {
        var reader = new MethodReader(sources, method.ContainingType, knownParameters);
        Value[] coordinates = [.. method.Parameters.Select(reader.Coordinate)];
        if (method.IsOverridable()) throw new UnreadableException("a derived class can override it");
        IOperation body = sources.Body(method) ?? throw new UnreadableException("it has no body");
        try
        {
            if (reader.Inline(method, body, reader.Place.This, coordinates) is not Number result) throw new UnreadableException("its result is not a number that can be followed");
            reader.policy.RequireLoansUnread();
            return reader.graph.Extract(result.Node);
        }
        catch (InsufficientExecutionStackException)
        {
            throw new UnreadableException("it nests too deeply");
        }
    }

    private Number Coordinate(IParameterSymbol parameter)
    {
        int node = graph.Add(new(NodeKind.Coordinate, Value: parameter.Ordinal) { DependsOn = Node.CoordinateBit });
        return parameter.Type.IsInteger() ? new(graph.Call(Operation.Integer, node), parameter.Type) : new(node, parameter.Type) { Shape = Shape.Sloped };
    }

    private ITypeSymbol? TypeOf(IOperation operation) => Place.Types.Resolve(operation.Type);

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

    /// <summary>Runs both sides of a condition, and merges their values and their effects.</summary>
    private Value? Branch(int condition, Func<Value?> then, Func<Value?> otherwise)
    {
        if (condition is Graph.True or Graph.False) return condition == Graph.True ? then() : otherwise();
        State before = state;
        Value? first = cursor.Within(Given(condition), then);
        State afterFirst = state;
        state = before;
        Value? second = cursor.Within(Given(graph.Call(Operation.Not, condition)), otherwise);
        state = State.Merge(numbers, condition, afterFirst, state);
        return State.Merge(numbers, condition, first, second);

        Place Given(int holds) => Place with { IsConditional = true, Guard = graph.IsHoistable(holds) ? graph.Call(Operation.And, Place.Guard, holds) : Place.Guard };
    }
}
