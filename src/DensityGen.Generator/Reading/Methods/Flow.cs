using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>
/// Owns the <see cref="State"/> of a method as it runs: its variables, its branches, and where control has left.
/// </summary>
internal sealed class Flow(Arithmetic numbers, Cursor cursor, Budget budget)
{
    private readonly Graph graph = numbers.Graph;
    private int births;

    public State Now { get; private set; } = State.Empty;

    /// <summary>The condition under which a return, a break or a continue has been reached.</summary>
    public int HasLeft => graph.Call(Operation.Or, graph.Call(Operation.Or, Now.Returned, Now.Broken), Now.Continued);

    public Value Read(ISymbol variable, IOperation reference) =>
        Now.Variables.TryGetValue(variable, out Value? value) && value is not Lost
            ? value
            : throw UnreadableException.At(reference, "is set in a way that cannot be followed");

    public void Declare(ISymbol variable) => Now = Now with { Births = Now.Births.SetItem(variable, ++births) };

    public void Declare(ISymbol variable, Value value)
    {
        Declare(variable);
        Bind(variable, value);
    }

    public void Bind(ISymbol variable, Value value)
    {
        if (variable is ILocalSymbol { IsRef: true })
        {
            SyntaxNode? declaration = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
            throw new UnreadableException($"'{variable.Name}' is a reference to another variable", declaration);
        }
        if (value is Number number) graph.Name(number.Node, variable.Name);
        Now = Now with { Variables = Now.Variables.SetItem(variable, Host.Retained(value)!) };
    }

    public void Return(Value? result) => Now = Now with { Returned = Graph.True, Result = result };

    public void Break() => Now = Now with { Broken = Graph.True };

    public void Continue() => Now = Now with { Continued = Graph.True };

    /// <summary>Control has come to where a break goes.</summary>
    public void EndLoopOrSwitch() => Now = Now with { Broken = Graph.False };

    /// <summary>Control has come to where a continue goes.</summary>
    public void EndPass() => Now = Now with { Continued = Graph.False };

    /// <summary>Goes on from another state: into a call or a pass of a loop, or out of it.</summary>
    public void Resume(State state) => Now = state;

    /// <summary>Reads from another state, and comes back to this one.</summary>
    public T Aside<T>(State start, Func<T> read)
    {
        State before = Now;
        Now = start;
        try
        {
            return read();
        }
        finally
        {
            Now = before;
        }
    }

    /// <summary>Runs both sides of a condition, and merges their values and their effects.</summary>
    public Value? Branch(int condition, Func<Value?> then, Func<Value?> otherwise)
    {
        if (condition == Graph.True) return then();
        if (condition == Graph.False) return otherwise();

        State before = Now;
        Value? first = cursor.Within(Given(condition), then);
        State afterFirst = Now;
        Now = before;
        Value? second = cursor.Within(Given(graph.Call(Operation.Not, condition)), otherwise);
        Now = State.Merge(numbers, condition, afterFirst, Now);
        return State.Merge(numbers, condition, first, second);
    }

    /// <summary>A branch with nothing on its other side.</summary>
    public Value? When(int condition, Func<Value?> then) => Branch(condition, then, () => null);

    /// <summary>Runs numbered steps, each only where control has not left in an earlier one.</summary>
    public Value? InOrder(int count, Action<int> run, int from = 0)
    {
        for (int i = from; i < count; i++)
        {
            if (HasLeft != Graph.False) return UnlessLeft(() => InOrder(count, run, i));
            run(i);
        }
        return null;
    }

    private Value? UnlessLeft(Func<Value?> rest) => budget.Step(() => Branch(HasLeft, () => null, () =>
    {
        Now = Now.Running();
        return rest();
    }));

    private Place Given(int holds)
    {
        Place place = cursor.Place;
        int guard = graph.IsHoistable(holds) ? graph.Call(Operation.And, place.Guard, holds) : place.Guard;
        return place with { IsConditional = true, Guard = guard };
    }
}
