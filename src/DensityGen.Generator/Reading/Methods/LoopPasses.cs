using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>A number or an object that a loop changes: a variable, or a part of one.</summary>
internal sealed class Slot(ISymbol variable, int part, Value seed)
{
    public ISymbol Variable => variable;

    public int Part => part;

    public Value Seed => seed;

    /// <summary>What it holds when a pass begins.</summary>
    public Value Start { get; set; } = new Lost();

    /// <summary>Whether <see cref="Start"/> is a stand-in, and not yet a function of the pass.</summary>
    public bool IsOpen { get; set; }

    /// <summary>For an object: what a pass was seen to leave in it, and how often that was found anew.</summary>
    public (Host? Left, int Guesses) Assumed { get; set; }
}

/// <summary>
/// Reads one pass of a loop that is not unrolled, with a stand-in for each number that a pass changes. It is read again
/// until those are all known.
/// </summary>
internal sealed class LoopPasses(Flow flow, Arithmetic numbers, Cursor cursor, Action<Number> pass)
{
    // Tunes: an object whose next value keeps changing from one reading to the next depends on itself.
    private const int MostGuesses = 3;

    private readonly Graph graph = numbers.Graph;
    private readonly Place place = cursor.Place;
    private readonly LoopFolder standIns = new(numbers, cursor.Place.Level, count: Graph.False);
    private readonly ClosedForms forms = new(numbers, cursor.Place.Level);
    private readonly List<(ISymbol Variable, Value Whole)> changed = [];

    public State Before { get; } = flow.Now;

    public State After { get; private set; } = flow.Now;

    public List<Slot> Slots { get; } = [];

    /// <summary>The condition under which a pass leaves the loop.</summary>
    public Logic Exit { get; private set; } = new(numbers.Graph, Graph.False);

    /// <summary>Whether a pass may be read that the user's method would not reach.</summary>
    public bool IsConditional { get; set; }

    public void Read()
    {
        do
        {
            flow.Resume(Before.Running().With(Variables(slot => slot.Start)));
            var inside = place with { Level = place.Level + 1, IsConditional = place.IsConditional || IsConditional };
            cursor.Within(inside, () =>
            {
                pass(numbers.Whole(standIns.Index));
                return 0;
            });
            After = flow.Now;
            Exit = new(graph, graph.Call(Operation.Or, After.Returned, After.Broken));
        }
        while (!Settle());
    }

    /// <summary>Replaces stand-ins by functions of the pass, until none feeds another, or the exit.</summary>
    public void Close()
    {
        while (CloseSome([.. Slots.Where(slot => slot.IsOpen).Select(Step).OfType<Stepped>()])) Read();
    }

    /// <summary>What a pass leaves in a slot.</summary>
    public Value End(Slot slot)
    {
        Value[] parts = [.. Parts.Of(InParts(After.Variables[slot.Variable]))];
        return parts.Length == Slots.Count(other => other.Variable.Is(slot.Variable)) ? parts[slot.Part] : new Lost();
    }

    /// <summary>The same where the loop goes on. Null unless it is a number.</summary>
    public Stepped? Step(Slot slot) => (slot.Seed, slot.Start, Exit.Given(false, End(slot))) switch
    {
        (Number seed, Number start, Number next) => new(Slots.IndexOf(slot), seed, start, next),
        _ => null,
    };

    /// <summary>The variables that the loop changes, from a value for each slot.</summary>
    public List<(ISymbol Variable, Value Value)> Variables(Func<Slot, Value> valueOf)
    {
        int next = 0;
        return changed.ConvertAll(entry => (entry.Variable, Parts.Map(entry.Whole, _ => valueOf(Slots[next++]))));
    }

    /// <summary>Whether a variable was declared before the loop, and not anew by each pass.</summary>
    public bool IsOuter(ISymbol variable) => !After.Births.TryGetValue(variable, out int birth)
        || (Before.Births.TryGetValue(variable, out int earlier) && birth == earlier);

    private Value InParts(Value value) => Parts.Map(value, part => numbers.Hoister.AsComplex(part) ?? part);

    private bool CloseSome(List<Stepped> open)
    {
        var simple = open.ConvertAll(variable => (variable.Slot, Form: forms.Simple(variable)));
        simple.RemoveAll(entry => entry.Form is null);
        foreach (var (slot, form) in simple) Close(slot, form!);
        if (simple.Count > 0) return true;

        List<Stepped> feeders = [.. open
            .SelectMany(variable => forms.ReadBy(variable.Next.Node, open).Except([variable]))
            .Concat(forms.ReadBy(Exit.Condition, open))];
        List<Stepped> fixedOnes = feeders.FindAll(feeder => forms.Feeding([feeder], open).TrueForAll(forms.IsFixed));
        List<Stepped> group = forms.Feeding(fixedOnes.Count > 0 ? fixedOnes : feeders, open);
        if (group.Count == 0 || (fixedOnes.Count == 0 && forms.ReadBy(Exit.Condition, open).Any())) return false;

        Number[] states = [.. forms.Recurrence(group)];
        for (int i = 0; i < states.Length; i++) Close(group[i].Slot, states[i]);
        return true;
    }

    private void Close(int slot, Number form) => (Slots[slot].Start, Slots[slot].IsOpen) = (form, false);

    /// <summary>Adds the variables that a pass changed, and corrects what was assumed. True if all was right.</summary>
    private bool Settle()
    {
        List<ISymbol> found = Before.Variables.Keys
            .Where(variable => IsOuter(variable) && !changed.Exists(entry => entry.Variable.Is(variable)))
            .Where(variable => After.Variables[variable] != Before.Variables[variable])
            .OrderBy(variable => variable.Locations.FirstOrDefault()?.SourceSpan.Start)
            .ThenBy(variable => variable.Name, StringComparer.Ordinal)
            .ToList();
        foreach (ISymbol variable in found)
        {
            Value whole = InParts(Before.Variables[variable]);
            changed.Add((variable, whole));
            Slots.AddRange(Parts.Of(whole).Select((seed, part) => new Slot(variable, part, seed)));
        }
        bool isRight = found.Count == 0;
        foreach (Slot slot in Slots) isRight &= !Correct(slot);
        return isRight;
    }

    private bool Correct(Slot slot) => slot.Seed switch
    {
        Number seed => RaiseShape(slot, seed),
        Host seed => Follow(slot, seed),
        _ => false,
    };

    private bool RaiseShape(Slot slot, Number seed)
    {
        Shape left = (End(slot) as Number)?.Shape ?? Shape.Level;
        if (slot.Start is Number assumed && (!slot.IsOpen || left <= assumed.Shape)) return false;
        slot.Start = standIns.StandIn(Slots.IndexOf(slot), seed.Type, left > seed.Shape ? left : seed.Shape);
        return slot.IsOpen = true;
    }

    /// <summary>An object is followed if the loop goes on with it unchanged, or with one of that pass alone.</summary>
    private bool Follow(Slot slot, Host seed)
    {
        var (assumed, guesses) = slot.Assumed;
        if (guesses > 0 && slot.Start is Lost) return false;
        Value left = Exit.Given(false, End(slot));
        if (assumed?.IsSameCode(left) == true) return false;

        slot.Assumed = (left as Host, guesses + 1);
        bool isOfPass = left is Host host && host.Arguments.All(graph.IsHoistable) && guesses < MostGuesses;
        slot.Start = seed.IsSameCode(left) ? seed : isOfPass ? forms.Previous(seed, left) : new Lost();
        return true;
    }
}
