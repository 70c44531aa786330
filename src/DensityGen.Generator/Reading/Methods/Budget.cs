using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Generator.Reading.Inspection;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Counts the pieces of C# that one method takes, so that reading it ends, and keeps to the stack.</summary>
internal sealed class Budget(CancellationToken cancellation)
{
    private int steps, nesting;

    public bool IsSpent => steps > ReaderLimits.Steps;

    public static UnreadableException TooDeep() => new("it nests too deeply");

    public T Step<T>(Func<T> read)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        steps++;
        if (IsSpent)
        {
            string limit = Show.Count(ReaderLimits.Steps);
            throw new UnreadableException(
                $"with its helpers and loops written out, it is past the limit of {limit} steps");
        }
        if (nesting >= ReaderLimits.Nesting) throw TooDeep();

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
}
