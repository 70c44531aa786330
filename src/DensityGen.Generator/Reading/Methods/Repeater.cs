using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Repeats a pass: unrolled, or as a loop of run time.</summary>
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
            new RunTimeLoop(flow, numbers, cursor, source, pass).Run(count);
            return;
        }
        flow.InOrder(passes > 0 ? (int)Math.Ceiling(passes) : 0, i =>
        {
            pass(numbers.Whole(graph.Constant(i)));
            flow.EndPass();
        });
        flow.EndLoopOrSwitch();
    }

    /// <summary>Repeats a pass until it breaks or returns.</summary>
    public void UntilLeft(IOperation source, Action pass) =>
        new RunTimeLoop(flow, numbers, cursor, source, _ => pass()).Run(count: null);
}
