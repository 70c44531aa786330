using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>One integer, or a block that starts at it, with the log of its mass.</summary>
internal readonly record struct Entry(int First, double LogMass, Block? Block = null);

/// <summary>A run of integers, and the log of a mass by which its listed mass may be off.</summary>
internal readonly record struct Doubt(Interval Range, double LogMass);

/// <summary>Finds where a kernel over the integers has its mass.</summary>
internal sealed class MassSearch(CancellationToken cancellation)
{
    private const int ListedAtOnce = 32, FullyProbed = 65_536;

    // Probing goes on for this many integers after the mass has died out, and judges what is left by the last few of them.
    private const int QuietRun = 1_024, LastFew = 256;

    // Logs of shares of the mass: below the first nothing is lost, and below the second no draw would tell.
    private const double Nothing = -700, Unseen = -37;

    private readonly List<Entry> entries = [];
    private LogSum found;

    /// <summary>The runs that were too light to list, each with a bound on its mass; for a probed kernel, a guess.</summary>
    public List<Doubt> Unlisted { get; } = [];

    /// <summary>What rounding leaves open of each entry, by interval bounds.</summary>
    public List<Doubt> Noise { get; } = [];

    /// <summary>Bisects with interval bounds, the heaviest range first.</summary>
    public List<Entry> Prove(Expr logKernel, Interval support)
    {
        var evaluator = new IntervalEvaluator(Tape.Of(logKernel));
        var smoothness = new Smoothness(evaluator);
        var open = new MaxHeap<Interval>();
        double[] swing = new double[1];
        Push(support.Clip(new(int.MinValue, int.MaxValue)));
        int budget = Limits.Steps(evaluator.Tape.Size / 16, most: Limits.ListedIntegers / 8, least: 500);
        for (int step = 0; open.TopPriority > found.Value + (step < budget / 16 ? Nothing : 2 * Unseen); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step >= budget || entries.Count > Limits.ListedIntegers)
            {
                if (open.TopPriority + Elementary.Log(open.Count) < found.Value + Unseen) break;
                throw DensityException.Unresolved(open.Top.ToString(), $"it is too irregular to sum, and more than {Show.Count(entries.Count)} integers would have to be listed");
            }
            Interval range = open.Pop();
            if (range.Width < ListedAtOnce)
            {
                for (double k = range.Lo; k <= range.Hi; k++) ListWithNoise(k);
            }
            else if (!TryBlock(range))
            {
                double cut = Math.Floor(range.Middle);
                Push(new(range.Lo, cut));
                Push(new(cut + 1, range.Hi));
            }
        }
        for (; open.TopPriority > -Infinity; open.Pop()) Unlisted.Add(new(open.Top, open.TopPriority));
        return Sorted(support);

        void ListWithNoise(double k)
        {
            List((int)k, evaluator.Tape.At(k));
            double logNoise = evaluator.EncloseRounding(k).LogSpread();
            if (logNoise > -Infinity) Noise.Add(new(k, logNoise));
        }

        void Push(Interval range) => open.Push(range, evaluator.EncloseTightly([range], swing).Hi + Elementary.Log(range.Width + 1));

        bool TryBlock(Interval range)
        {
            if (range.Width < Block.Shortest) return false;
            Interval[] widened = [range + new Interval(-0.5, 0.5)];
            Interval bounds = evaluator.EncloseTightly(widened, swing);
            if (!(bounds.Width <= 2) || !bounds.IsBounded) return false;
            evaluator.Enclose(widened);
            if (!smoothness.IsResolved()) return false;
            double noise = evaluator.EncloseRounding(range.Middle).Width;
            if (Block.Fit(evaluator.Tape, (int)range.Lo, (int)range.Hi, bounds, noise / 4) is not { } block) return false;
            Noise.Add(new(range, block.LogMass + Elementary.Log(noise)));
            entries.Add(new(block.First, block.LogMass, block));
            found.Add(block.LogMass);
            return true;
        }
    }

    /// <summary>Walks outward from the integer nearest 0 until the mass has long died out. It never jumps ahead, since the kernel may take k steps.</summary>
    public List<Entry> Probe(PointFunction logKernel, Interval support)
    {
        Interval range = support.Clip(new(int.MinValue, int.MaxValue));
        double start = Clamp(0, range.Lo, range.Hi);
        double[] next = [start, start - 1], lastHeavy = [start, start];
        bool isSmall = range.Width <= FullyProbed;
        int calls = 0;
        while (next[0] <= range.Hi || next[1] >= range.Lo)
        {
            if (calls > Limits.ListedIntegers)
            {
                throw DensityException.Unresolved(support.ToString(), $"it cannot be read, and its mass does not die out within {Show.Count(Limits.ListedIntegers)} integers of {Show.Number(start, 10)}");
            }
            for (int side = 0; side < 2; side++)
            {
                double k = next[side], direction = 1 - 2 * side, quiet = Math.Abs(k - lastHeavy[side]);
                if (!range.Contains(k)) continue;
                calls++;
                double value = logKernel([k]);
                bool hasMass = found.Value > -Infinity, overflows = !(value < Infinity) && hasMass && quiet > 8;
                bool hasDiedOut = hasMass && quiet > QuietRun + Math.Abs(lastHeavy[side] - start);
                if (!isSmall && (overflows || hasDiedOut))
                {
                    // What is left is taken to be no more than the last values, as many times again as the walk was long.
                    double length = Math.Abs(k - start) + 1;
                    Entry[] last = [.. entries.Where(entry => direction * (k - entry.First) is > 0 and <= LastFew)];
                    Unlisted.Add(new(((Interval)k).Hull(k + direction * length), LogSum.Of(last.Select(entry => entry.LogMass)) + Elementary.Log(Math.Max(1, length / LastFew))));
                    next[side] = direction * Infinity;
                    continue;
                }
                next[side] = k + direction;
                if (overflows) continue;
                List((int)k, value);
                if (value > found.Value + Unseen - 9) lastHeavy[side] = k;
            }
        }
        return Sorted(support);
    }

    private void List(int k, double logMass)
    {
        if (double.IsNaN(logMass)) throw FaultSearch.Refusal([k], "negative or NaN");
        if (logMass == Infinity) throw new DensityException(Ids.BadMass, $"The kernel is infinite at {Show.Point([k])}. Correct it, or narrow the support with Min and Max.");
        if (logMass == -Infinity) return;
        entries.Add(new(k, logMass));
        found.Add(logMass);
    }

    private List<Entry> Sorted(Interval support)
    {
        if (entries.Count == 0) throw DensityException.ZeroMass(support.ToString());
        entries.Sort((a, b) => a.First.CompareTo(b.First));
        return entries;
    }
}
