using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// Finds the mass of a kernel over the integers that can only be called. It walks outward from the integer nearest 0
/// until the mass has long died out. It never jumps ahead, since the kernel may take k steps.
/// </summary>
internal sealed class ProbedMassSearch(PointFunction logKernel, Interval range)
{
    /// <summary>Guards: a support up to this width is walked to its ends. In a wider one, mass may be missed.</summary>
    public const int FullyProbed = 65_536;

    // Guards: the walk goes on for so many integers after the last heavy one, and as far again as it had come.
    private const int QuietRun = 1_024;

    // Guards: an integer is heavy above this log of a share. Thousands of lighter ones together are still unseen.
    private const double LogHeavy = FoundMass.LogUnseen - 9;

    // Guards: a NaN or an infinity this long after the last heavy integer is an overflow of the formula, and no fault.
    private const int QuietBeforeOverflow = 8;

    // Guards: what is left is judged by this many of the last integers.
    private const int LastFew = 256;

    private readonly FoundMass found = new();
    private readonly double start = Clamp(0, range.Lo, range.Hi);

    public static FoundMass Run(PointFunction logKernel, Interval support)
    {
        var search = new ProbedMassSearch(logKernel, support.Clip(Interval.Ints));
        if (search.Walk()) return search.found;
        string reach = $"{Show.Count(Limits.ListedIntegers)} integers of {Show.Place(search.start)}";
        throw DensityException.Unresolved(
            support.ToString(), $"it cannot be read, and its mass does not die out within {reach}");
    }

    /// <summary>False if the budget runs out.</summary>
    private bool Walk()
    {
        Side[] sides = [new(direction: 1, start, start), new(direction: -1, start - 1, start)];
        int calls = 0;
        while (sides[0].Next <= range.Hi || sides[1].Next >= range.Lo)
        {
            if (calls > Limits.ListedIntegers) return false;
            foreach (Side side in sides)
            {
                if (!range.Contains(side.Next)) continue;
                calls++;
                Advance(side);
            }
        }
        return true;
    }

    private void Advance(Side side)
    {
        double k = side.Next, value = logKernel([k]);
        double quiet = found.LogTotal > -Infinity ? Math.Abs(k - side.LastHeavy) : 0;
        bool overflows = !(value < Infinity) && quiet > QuietBeforeOverflow;
        bool hasDiedOut = quiet > QuietRun + Math.Abs(side.LastHeavy - start);
        if (range.Width > FullyProbed && (overflows || hasDiedOut))
        {
            found.Unlisted.Add(RestFrom(k, side.Direction));
            side.Next = side.Direction * Infinity;
            return;
        }

        side.Next = k + side.Direction;
        found.HasSkipped |= overflows;
        if (overflows) return;
        found.Add((int)k, value);
        if (value > found.LogTotal + LogHeavy) side.LastHeavy = k;
    }

    /// <summary>What is left is taken to be no more than the last values, for as long again as the walk was.</summary>
    private Doubt RestFrom(double k, double direction)
    {
        double length = Math.Abs(k - start) + 1;
        IEnumerable<Entry> last = found.Entries.Where(entry => direction * (k - entry.First) is > 0 and <= LastFew);
        double logMass = LogSum.Of(last.Select(entry => entry.LogMass)) + Elementary.Log(Math.Max(1, length / LastFew));
        return new(Interval.Between(k, k + direction * length), logMass);
    }

    private sealed class Side(double direction, double next, double lastHeavy)
    {
        public double Direction => direction;

        public double Next { get; set; } = next;

        public double LastHeavy { get; set; } = lastHeavy;
    }
}
