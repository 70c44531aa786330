using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>
/// Repeats a pass a number of times that does not depend on the coordinates: unrolled, or as a loop of run time.
/// </summary>
internal sealed class Repeater(Flow flow, Arithmetic numbers, Cursor cursor)
{
    private readonly Graph graph = numbers.Graph;

    public void Repeat(int count, IOperation source, Action<Number> pass)
    {
        if (!graph.IsHoistable(count))
        {
            throw UnreadableException.At(source, "makes the length of a loop depend on the kernel's argument");
        }
        if (graph.ValueOf(count) is not { } passes || passes > ReaderLimits.UnrolledPasses)
        {
            AtRunTime(count, source, pass);
            return;
        }
        flow.InOrder(passes > 0 ? (int)Math.Ceiling(passes) : 0, i =>
        {
            pass(numbers.Whole(graph.Constant(i)));
            flow.EndPass();
        });
        flow.EndLoopOrSwitch();
    }

    /// <summary>
    /// Adds the variables that a pass changed, and raises their shapes to what it left. True if all was as assumed.
    /// </summary>
    private static bool Settle(List<Carried> carried, State before, State after, LoopFolder folder)
    {
        bool isSettled = true;
        for (int slot = 0; slot < carried.Count; slot++)
        {
            var (variable, standIn) = carried[slot];
            if (standIn is not Number assumed || after.Variables[variable] is not Number next) continue;
            if (next.Shape <= assumed.Shape) continue;
            carried[slot] = new(variable, folder.StandIn(slot, assumed.Type, next.Shape));
            isSettled = false;
        }

        List<ISymbol> changed = before.Variables.Keys
            .Where(variable => !carried.Exists(entry => entry.Variable.Is(variable)))
            .Where(variable => after.Variables[variable] != before.Variables[variable])
            .OrderBy(variable => variable.Locations.FirstOrDefault()?.SourceSpan.Start)
            .ThenBy(variable => variable.Name, StringComparer.Ordinal)
            .ToList();
        foreach (ISymbol variable in changed)
        {
            Shape left = (after.Variables[variable] as Number)?.Shape ?? Shape.Level;
            Value standIn = before.Variables[variable] is Number seed
                ? folder.StandIn(carried.Count, seed.Type, left > seed.Shape ? left : seed.Shape)
                : new Lost();
            carried.Add(new(variable, standIn));
        }
        return isSettled && changed.Count == 0;
    }

    /// <summary>A return can be followed if it gives the same number from whichever pass reaches it.</summary>
    private static bool EndsPlainly(State after, LoopFolder folder)
    {
        if (after.Broken != Graph.False) return false;
        if (after.Returned == Graph.False) return true;
        bool hasOneResult = after.Result is Number result && folder.IsSameInEveryPass(result);
        return hasOneResult && folder.IsFreeOfCarried(after.Returned);
    }

    /// <summary>
    /// Reads one pass, with a stand-in for each variable that a pass changes. It is read again until those are all
    /// known.
    /// </summary>
    private void AtRunTime(int count, IOperation source, Action<Number> pass)
    {
        int level = cursor.Place.Level;
        if (level == ReaderLimits.LoopDepth) throw UnreadableException.At(source, "lies in too many loops");
        var folder = new LoopFolder(numbers, level, count);
        State before = flow.Now;
        List<Carried> carried = [];
        do
        {
            flow.Resume(before.Running().With(carried.Select(entry => (entry.Variable, entry.StandIn))));
            cursor.Within(cursor.Place with { Level = level + 1 }, () =>
            {
                pass(numbers.Whole(folder.Index));
                return 0;
            });
        }
        while (!Settle(carried, before, flow.Now, folder));

        State after = flow.Now;
        if (!EndsPlainly(after, folder))
        {
            throw UnreadableException.At(source, "is left early in a way that cannot be followed");
        }
        flow.Resume(before.Running() with { Returned = folder.Any(after.Returned), Result = after.Result });
        foreach (var (variable, standIn) in carried)
        {
            Value? folded = (standIn, after.Variables[variable]) is (Number assumed, Number next)
                ? folder.Fold(assumed, (Number)before.Variables[variable], next, source)
                : null;
            flow.Bind(variable, folded ?? new Lost());
        }
    }

    private sealed record Carried(ISymbol Variable, Value StandIn);
}
