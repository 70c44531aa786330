using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>A tape that is being written. Its space serves one tape after another.</summary>
internal sealed class TapeDraft
{
    // Tunes: the first room, in steps.
    private const int UsualSize = 64;

    private const int Unused = -1, Used = 0;

    private Instruction[] steps = new Instruction[UsualSize];
    private int[] places = [];
    private Interval[] ranges = [], slopes = [];
    private int count, enclosed;

    public void Clear() => count = enclosed = 0;

    /// <summary>Returns its place.</summary>
    public int Add(in Instruction step)
    {
        if (count == steps.Length) Array.Resize(ref steps, 2 * count);
        steps[count] = step;
        return count++;
    }

    /// <summary>The range and the slope of a step. Every call for one draft must give the same stretch.</summary>
    public (Interval Range, Interval Slope) Enclose(int place, Interval x, NumberTable[] tables)
    {
        if (ranges.Length < steps.Length)
        {
            Array.Resize(ref ranges, steps.Length);
            Array.Resize(ref slopes, steps.Length);
        }
        ReadOnlySpan<Interval> box = [x];
        for (; enclosed <= place; enclosed++)
        {
            ranges[enclosed] = IntervalRules.Value(steps[enclosed], ranges, box, tables);
            slopes[enclosed] = IntervalRules.Slope(steps[enclosed], ranges[enclosed], ranges, slopes, coordinate: 0);
        }
        return (ranges[place], slopes[place]);
    }

    /// <summary>The steps that a result needs. A place that is not negative moves with its step.</summary>
    public Tape Finish(int result, NumberTable[] tables, ref int marked)
    {
        if (places.Length < count) places = new int[steps.Length];
        var kept = new Instruction[MarkUsed(result)];
        bool looksUp = false;
        for (int i = 0, next = 0; i <= result; i++)
        {
            if (places[i] == Unused) continue;
            ref readonly Instruction step = ref steps[i];
            int a = step.HasArgument ? places[step.A] : step.A;
            int b = step.HasSecondArgument ? places[step.B] : 0;
            kept[next] = new(step.Op, a, b, step.HasThirdArgument ? places[step.C] : 0, step.K);
            looksUp |= step.Op is Op.Element or Op.Rank;
            places[i] = next++;
        }
        if (marked >= 0) marked = places[marked];
        return new(kept, looksUp ? tables : null);
    }

    private int MarkUsed(int result)
    {
        places.AsSpan(0, result).Fill(Unused);
        places[result] = Used;
        int used = 0;
        for (int i = result; i >= 0; i--)
        {
            if (places[i] == Unused) continue;
            used++;
            ref readonly Instruction step = ref steps[i];
            if (step.HasArgument) places[step.A] = Used;
            if (step.HasSecondArgument) places[step.B] = Used;
            if (step.HasThirdArgument) places[step.C] = Used;
        }
        return used;
    }
}
