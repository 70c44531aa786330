using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.SideEffects;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>
/// Decides which calls may be left to generated code, which runs them in another order and another number of times.
/// That is sound only for a call that changes nothing that the kernel reads again.
/// </summary>
internal sealed class CallPolicy(Sources sources)
{
    private const string Cause = "may change an object that is read again";

    private readonly Dictionary<ISymbol, int> reads = new(SymbolEqualityComparer.Default);
    private readonly List<(ISymbol Member, IOperation Call)> loans = [];

    public EffectFinder Finder { get; } = new(sources);

    /// <summary>Counts a read of a field, a property or a constructor's parameter.</summary>
    public void NoteRead(ISymbol member) => reads[member] = reads.TryGetValue(member, out int count) ? count + 1 : 1;

    /// <exception cref="UnreadableException">The call is not known to be harmless.</exception>
    public void Require(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source)
    {
        Effects effects = Finder.Of(method);
        if (effects.ChangesOthers) throw UnreadableException.At(source, "changes state outside itself");
        foreach (int ordinal in effects.Changes.Concat(effects.MayChange))
        {
            bool isReceiver = ordinal == Effects.Receiver;
            Value? passed = isReceiver ? receiver : arguments.ElementAtOrDefault(ordinal);
            if (passed is not Host { Holder: not Holder.Nobody } operand) continue;
            bool mayBeLent = !effects.Changes.Contains(ordinal) && operand.Holder == Holder.Instance;
            if (!mayBeLent) throw UnreadableException.At(source, Cause);
            if (!isReceiver) loans.Add((operand.Member ?? throw UnreadableException.At(source, Cause), source));
        }
    }

    /// <summary>
    /// An object of the instance's may go to code with no source, if nothing else in the method reads it.
    /// </summary>
    public void RequireLoansUnread()
    {
        foreach (var (member, call) in loans)
        {
            if (reads[member] > 1) throw UnreadableException.At(call, Cause);
        }
    }
}
