using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Turns one pass of a loop that is not unrolled into the state after the loop.</summary>
internal sealed class RunTimeLoop(Flow flow, Arithmetic numbers, Cursor cursor, IOperation source, Action<Number> pass)
{
    private readonly Graph graph = numbers.Graph;
    private readonly Place place = cursor.Place;
    private readonly LoopPasses passes = new(flow, numbers, cursor, pass);

    private int Level => place.Level;

    /// <param name="count">Null for a loop that only a break or a return ends.</param>
    public void Run(int? count)
    {
        if (Level == ReaderLimits.LoopDepth) throw UnreadableException.At(source, "lies in too many loops");
        passes.IsConditional = count is null;
        passes.Read();
        if (count is { } known && EndsPlainly(new(numbers, Level, known)))
        {
            RunToEnd(known);
            return;
        }
        if (place.PrefersCSharp) throw Unfollowed();
        passes.IsConditional = true;
        passes.Read();
        passes.Close();
        if (!graph.Depends(passes.Exit.Condition, Node.CarriedBit(Level))) RunToExit(count);
        else if (count is null) Bisect();
        else throw Unfollowed();
    }

    private UnreadableException Unfollowed() =>
        UnreadableException.At(source, "ends a loop in a way that cannot be followed");

    private static Value OrLost(Func<Value?> read)
    {
        try
        {
            return read() ?? new Lost();
        }
        catch (UnreadableException)
        {
            return new Lost();
        }
    }

    /// <summary>A return needs no search if it gives one number from any pass, and no variable outlives it.</summary>
    private bool EndsPlainly(LoopFolder folder)
    {
        State after = passes.After;
        if (after.Broken != Graph.False) return false;
        if (after.Returned == Graph.False) return true;
        bool hasOneResult = after.Result is Number result && folder.IsSameInEveryPass(result);
        return hasOneResult && folder.IsFreeOfCarried(after.Returned) && !passes.Slots.Exists(OutlivesReturn);
    }

    private bool OutlivesReturn(Slot slot) => slot.Variable is IParameterSymbol { RefKind: not RefKind.None }
        || (slot.Variable is ILocalSymbol or IParameterSymbol
            && !slot.Variable.ContainingSymbol.Is(place.Calls[place.Calls.Count - 1]));

    /// <summary>Sums, products and folds come first, since a draw with no setup can have those.</summary>
    private void RunToEnd(int count)
    {
        var folder = new LoopFolder(numbers, Level, count);
        State after = passes.After;
        Dictionary<Slot, Value> ends = passes.Slots.ToDictionary(slot => slot, slot => OrLost(() => Folded(slot)));
        if (ends.Values.Any(end => end is Lost) && !place.PrefersCSharp)
        {
            bool isClosed = TryClose();
            int end = graph.Call(Operation.Max, count, Graph.False);
            foreach (Slot slot in passes.Slots.Where(slot => !ends.TryGetValue(slot, out Value? old) || old is Lost))
            {
                ends[slot] = isClosed ? OrLost(() => AtStartOf(end, count, slot)) : new Lost();
            }
        }
        flow.Resume(passes.Before.Running() with { Returned = folder.Any(after.Returned), Result = after.Result });
        Bind(passes.Variables(slot => ends[slot]));

        Number? Folded(Slot slot) =>
            (slot.Seed, slot.Start, passes.End(slot)) is (Number seed, Number start, Number next)
                ? Fold(folder, start, seed, next)
                : null;
    }

    private bool TryClose()
    {
        try
        {
            passes.Close();
            return true;
        }
        catch (UnreadableException)
        {
            return false;
        }
    }

    /// <summary>Finds the pass that leaves the loop, and takes every value from that one.</summary>
    private void RunToExit(int? count)
    {
        var (last, reach) = Search(count);
        Dictionary<int, Value> starts = passes.Slots.Where(slot => slot.IsOpen)
            .ToDictionary(slot => ((Number)slot.Start).Node, slot => OrLost(() => AtStartOf(last, reach, slot)));
        var leaving = new PassValues(numbers, Level, last, reach, standIn => starts[standIn] as Number);
        if (count is null) Leave(leaving, Graph.True, atEnd: _ => null);
        else Leave(leaving, graph.Call(Operation.Less, last, reach), AtEnd);

        Value? AtEnd(Slot slot) => slot.IsOpen ? starts[((Number)slot.Start).Node] : AtStartOf(reach, reach, slot);
    }

    /// <summary>For an exit that hangs on variables which the coordinates steer.</summary>
    private void Bisect()
    {
        int exit = passes.Exit.Condition;
        var forms = new ClosedForms(numbers, Level);
        List<Stepped> open = [.. passes.Slots.Where(slot => slot.IsOpen).Select(passes.Step).OfType<Stepped>()];
        List<Stepped> group = forms.Feeding(forms.ReadBy(exit, open), open);
        bool hasLostFeeder = open.Count < passes.Slots.Count(slot => slot.IsOpen);
        bool countsPasses = passes.Slots.Exists(slot => !slot.IsOpen && slot.Start != slot.Seed);
        if (hasLostFeeder || countsPasses) throw Unfollowed();

        Number[] starts = new Bisections(numbers, Level).Of(group, exit, passes.Slots.Count) ?? throw Unfollowed();
        var leaving = new PassValues(numbers, Level, pass: Graph.False, count: Graph.True, standIn =>
            starts.ElementAtOrDefault(group.FindIndex(variable => variable.StandIn.Node == standIn)));
        Leave(leaving, Graph.True, atEnd: _ => null);
    }

    /// <param name="leaving">Takes a value to the pass that leaves.</param>
    /// <param name="leaves">The condition under which any does.</param>
    /// <param name="atEnd">What a slot holds where none does.</param>
    private void Leave(PassValues leaving, int leaves, Func<Slot, Value?> atEnd)
    {
        Logic exit = passes.Exit;
        State after = passes.After;
        var returning = new Logic(graph, after.Returned);
        int returns = after.Broken == Graph.False ? Graph.True : leaving.Of(exit.Given(true, after.Returned));
        flow.Resume(passes.Before.Running() with
        {
            Returned = after.Returned == Graph.False ? Graph.False : graph.Call(Operation.And, leaves, returns),
            Result = after.Result is { } result ? leaving.Of(returning.Given(true, result)) : null,
        });
        Bind(passes.Variables(slot => OrLost(() => Final(slot))));
        if (leaves != Graph.True) return;

        // C# lets a variable be set first inside a loop only if that has no other end.
        Bind(after.Variables
            .Where(variable => !passes.Before.Variables.ContainsKey(variable.Key) && passes.IsOuter(variable.Key))
            .Select(variable => (variable.Key, OrLost(() => leaving.Of(exit.Given(true, variable.Value))))));

        Value? Final(Slot slot)
        {
            Value atExit = leaving.Of(exit.Given(true, passes.End(slot)));
            return leaves == Graph.True ? atExit : State.Merge(numbers, leaves, atExit, atEnd(slot) ?? new Lost());
        }
    }

    /// <summary>The first pass that leaves, and the passes among which it is sought.</summary>
    private (int Pass, int Reach) Search(int? count)
    {
        int condition = passes.Exit.Condition;
        var finder = new PassFinder(graph, numbers.Hoister.Picks, Level, passes.Exit);
        if (count is { } known)
        {
            int reach = graph.Call(Operation.Max, known, Graph.False);
            return graph.ValueOf(reach) > Limits.LoopTerms ? throw Unfollowed() : (finder.First(reach), reach);
        }
        if (!graph.Depends(condition, Node.IndexBit(Level))) throw Unfollowed();
        if (graph.IsHoistable(condition))
        {
            int only = finder.First(graph.Constant(double.PositiveInfinity));
            return (only, only);
        }
        if (!finder.ReadsList || finder.Bound() is not { } bound) throw Unfollowed();

        // If the loop can go on past the bound after all, the method is probed.
        int lastSought = graph.Call(Operation.Subtract, bound, Graph.True);
        return (graph.Call(Operation.Narrow, finder.First(bound), Graph.False, lastSought), bound);
    }

    /// <summary>What a slot holds once the loop has gone on so many times. Null if that cannot be told.</summary>
    private Value? AtStartOf(int done, int reach, Slot slot)
    {
        if (!slot.IsOpen) return new PassValues(numbers, Level, done, reach).Of(slot.Start);
        if (passes.Step(slot) is not var (_, seed, standIn, next)) return null;
        if (graph.IsHoistable(done)) return Fold(new(numbers, Level, done), standIn, seed, next);
        Number masked = numbers.If(graph.Call(Operation.Less, graph.Index(Level), done), next, standIn);
        return new LoopFolder(numbers, Level, reach).Fold(standIn, seed, masked, source);
    }

    private Number? Fold(LoopFolder folder, Number standIn, Number seed, Number next) =>
        OrLost(() => folder.LastSet(standIn, seed, next)) as Number ?? folder.Fold(standIn, seed, next, source);

    private void Bind(IEnumerable<(ISymbol Variable, Value Value)> variables)
    {
        foreach (var (variable, value) in variables) flow.Bind(variable, value);
    }
}
