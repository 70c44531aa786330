using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>Integers in a row, from which a draw is uniform.</summary>
internal readonly record struct Run(int First, uint Count)
{
    /// <summary>Whether it stands for all the caps together.</summary>
    public bool IsCaps => Count == 0;
}

/// <summary>The part of a run's envelope that lies between the two bounds of its log kernel.</summary>
internal readonly record struct RunCap(Run Run, Interval Bounds);

/// <summary>
/// What a kernel over the integers is drawn from. A listed integer is a run of one. A block is cut into runs that lie
/// wholly under the kernel, each with a thin cap above it, and only a draw in a cap evaluates the kernel.
/// </summary>
internal sealed class RunTable
{
    // Tunes: the runs of a block that had all of the mass, and whose bounds were 1 apart.
    private const double UsualRunsPerUnit = 384;

    // Guards: a count must fit a uint.
    private const double LongestRun = int.MaxValue;

    // Guards: entries with a smaller log share are left out. As many as can be listed hold under 1e-16 of the mass.
    private const double LogNeverDrawn = -52;

    public RunTable(Listing listing, double runsPerUnit = UsualRunsPerUnit)
    {
        List<(Run Run, double Weight)> runs = [];
        List<(RunCap Cap, double Weight)> caps = [];
        IntervalEvaluator? evaluator = null;
        foreach (var (first, logMass, block) in listing.Entries)
        {
            if (logMass - listing.LogMass < LogNeverDrawn) continue;
            if (block is null)
            {
                runs.Add((new(first, 1), Share(logMass)));
                continue;
            }

            // The caps have the least mass in all when the runs go by the root of each block's share.
            double wanted = 1 + Math.Floor(runsPerUnit * Math.Sqrt(block.Bounds.Width * Share(logMass)));
            foreach (RunCap cap in Cut(block, wanted, evaluator ??= IntervalEvaluator.Of(listing.LogKernel!)))
            {
                double under = cap.Run.Count * Share(cap.Bounds.Lo);
                runs.Add((cap.Run, under));
                caps.Add((cap, under * Elementary.Expm1(cap.Bounds.Width)));
            }
        }

        double inCaps = caps.Sum(entry => entry.Weight);
        if (inCaps > 0) runs.Add((default, inCaps));
        Runs = [.. runs.Select(entry => entry.Run)];
        Alias = new([.. runs.Select(entry => entry.Weight)]);
        Caps = [.. caps.Select(entry => entry.Cap)];
        CapAlias = inCaps > 0 ? new([.. caps.Select(entry => entry.Weight)]) : null;
        AcceptanceRate = HasBlocks ? Math.Min(1, 1 / runs.Sum(entry => entry.Weight)) : 1;

        double Share(double logPart) => Elementary.Exp(logPart - listing.LogMass);
    }

    public Run[] Runs { get; }

    /// <summary>Picks one of <see cref="Runs"/>.</summary>
    public AliasTable Alias { get; }

    public RunCap[] Caps { get; }

    /// <summary>Picks one of <see cref="Caps"/>; null if no run stands for them.</summary>
    public AliasTable? CapAlias { get; }

    /// <summary>If not, every run is one integer.</summary>
    public bool HasBlocks => Caps.Length > 0;

    public double AcceptanceRate { get; }

    private static IEnumerable<RunCap> Cut(Block block, double wanted, IntervalEvaluator evaluator)
    {
        double count = (double)block.Last - block.First + 1;
        double length = Math.Min(Math.Ceiling(count / wanted), LongestRun);
        double[] swing = new double[1];
        for (double first = block.First; first <= block.Last; first += length)
        {
            var range = new Interval(first, Math.Min(first + length - 1, block.Last));
            Interval bounds = block.Bounds;
            if (length < count) bounds = bounds.Clip(evaluator.EncloseTightly([range], swing));
            yield return new(new((int)first, (uint)(range.Width + 1)), bounds);
        }
    }
}
