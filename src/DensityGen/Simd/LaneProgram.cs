using System.Runtime.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;

namespace DensityGen;

/// <summary>
/// A tape compiled for blocks of points. Its steps name columns, and a column is used again once its value is dead, so
/// that a sum over thousands of rows runs in the first cache.
/// </summary>
internal sealed class LaneProgram
{
    private readonly (Instruction Step, int Target)[] steps;
    private readonly Tape tape;

    /// <param name="tape">What to compile.</param>
    /// <param name="results">The steps whose values are wanted.</param>
    /// <param name="inputs">The first so many columns hold the variables, and are left as they are.</param>
    public LaneProgram(Tape tape, int[] results, int inputs)
    {
        (this.tape, Columns) = (tape, inputs);
        int[] lastUse = new int[tape.Size], columnOf = new int[tape.Size];
        for (int i = 0; i < tape.Size; i++) Array.ForEach(tape.Steps[i].Arguments, argument => lastUse[argument] = i);
        foreach (int result in results) lastUse[result] = tape.Size;

        List<(Instruction, int)> compiled = [];
        Stack<int> free = [];
        for (int i = 0; i < tape.Size; i++)
        {
            Instruction step = tape.Steps[i];
            if (step is { Op: Op.Variable, K: 0 })
            {
                columnOf[i] = step.A;
                continue;
            }
            int first = step.Op == Op.Variable ? step.A : columnOf[step.A];
            columnOf[i] = free.Count > 0 ? free.Pop() : Columns++;
            compiled.Add((new(step.Op, first, columnOf[step.B], columnOf[step.C], step.K), columnOf[i]));
            foreach (int argument in step.Arguments.Distinct())
            {
                if (lastUse[argument] == i && columnOf[argument] >= inputs) free.Push(columnOf[argument]);
            }
        }
        steps = [.. compiled];
        Results = Array.ConvertAll(results, result => columnOf[result]);
        Inputs = [.. tape.Steps.Where(step => step.Op == Op.Variable).Select(step => step.A).Distinct()];
    }

    public int Columns { get; }

    /// <summary>The columns that it reads.</summary>
    public int[] Inputs { get; }

    /// <summary>The column of each result.</summary>
    public int[] Results { get; }

    /// <param name="columns">One after another.</param>
    /// <param name="stride">The room of each.</param>
    /// <param name="count">How much of it is used: a whole number of registers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>(Span<double> columns, int stride, int count) where T : struct, ILanes<T>
    {
        foreach (ref readonly var entry in steps.AsSpan())
        {
            Span<double> a = columns.Slice(entry.Step.A * stride, count);
            Span<double> b = columns.Slice(entry.Step.B * stride, count);
            Span<double> c = columns.Slice(entry.Step.C * stride, count);
            Span<double> result = columns.Slice(entry.Target * stride, count);
            VectorEvaluator<T>.Run(entry.Step, tape.Tables, a, b, c, result);
        }
    }
}
