using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>One integer, or a block that starts at it, with the log of its mass.</summary>
internal readonly record struct Entry(int First, double LogMass, Block? Block = null);

/// <summary>A run of integers, and the log of a mass by which its listed mass may be off.</summary>
internal readonly record struct Doubt(Interval Range, double LogMass);

/// <summary>What a search has found of a kernel over the integers.</summary>
internal sealed class FoundMass
{
    /// <summary>Guards: the log of a share of the mass that is below the last bit of the whole.</summary>
    public const double LogUnseen = -37;

    private LogSum total;

    public List<Entry> Entries { get; } = [];

    /// <summary>
    /// The runs that were too light to list, each with a bound on its mass; for a probed kernel, a guess.
    /// </summary>
    public List<Doubt> Unlisted { get; } = [];

    /// <summary>What rounding leaves open of each entry, by interval bounds.</summary>
    public List<Doubt> Noise { get; } = [];

    /// <summary>Whether a value that was no number has been taken for an overflow of the formula.</summary>
    public bool HasSkipped { get; set; }

    public double LogTotal => total.Value;

    public void Add(int k, double logMass)
    {
        if (double.IsNaN(logMass)) throw FaultSearch.NoLogarithm([k]);
        if (logMass == Infinity)
        {
            throw new DensityException(
                Ids.BadMass,
                $"The kernel is infinite at {Show.Point([k])}. Correct it, or narrow the support with Min and Max.");
        }
        if (logMass > -Infinity) Add(new(k, logMass));
    }

    public void Add(Entry entry)
    {
        Entries.Add(entry);
        total.Add(entry.LogMass);
    }
}
