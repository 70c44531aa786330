using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>One integer, or a block that starts at it, with the log of its mass.</summary>
internal readonly record struct Entry(int First, double LogMass, Block? Block = null);

/// <summary>Finds where a kernel over the integers has its mass.</summary>
internal sealed class MassSearch(CancellationToken cancellation)
{
    private const int ListedAtOnce = 32, FullyProbed = 65_536;

    // Logs of shares of the mass: below the first nothing is lost, and below the second no draw would tell.
    private const double Nothing = -700, Unseen = -37;

    private readonly List<Entry> entries = [];
    private LogSum found;

    /// <summary>Bisects with interval bounds, the heaviest range first.</summary>
    public List<Entry> Prove(Expr logKernel, Interval support)
    {
        RefuseDivergentTails(logKernel, support);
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
                for (double k = range.Lo; k <= range.Hi; k++) List((int)k, evaluator.Tape.At(k));
            }
            else if (!TryBlock(range))
            {
                double cut = Math.Floor(range.Middle);
                Push(new(range.Lo, cut));
                Push(new(cut + 1, range.Hi));
            }
        }
        return Sorted(support);

        void Push(Interval range) => open.Push(range, evaluator.EncloseTightly([range], swing).Hi + Elementary.Log(range.Width + 1));

        bool TryBlock(Interval range)
        {
            if (range.Width < Block.Shortest) return false;
            Interval[] widened = [range + new Interval(-0.5, 0.5)];
            Interval bounds = evaluator.EncloseTightly(widened, swing);
            if (!(bounds.Width <= 2) || !bounds.IsBounded) return false;
            evaluator.Enclose(widened);
            if (!smoothness.IsResolved() || Block.Fit(evaluator.Tape, (int)range.Lo, (int)range.Hi, bounds, evaluator.Enclose([range.Middle]).Width / 4) is not { } block) return false;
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
        while (next[0] <= range.Hi || next[1] >= range.Lo)
        {
            if (Math.Min(next[0], range.Hi) - Math.Max(next[1], range.Lo) > Limits.ListedIntegers)
            {
                throw DensityException.Unresolved(support.ToString(), $"it cannot be read, and its mass does not die out within {Show.Count(Limits.ListedIntegers)} integers of {Show.Number(start, 10)}");
            }
            for (int side = 0; side < 2; side++)
            {
                double k = next[side], direction = 1 - 2 * side, quiet = Math.Abs(k - lastHeavy[side]);
                if (!range.Contains(k)) continue;
                double value = logKernel([k]);
                bool hasMass = found.Value > -Infinity, overflows = !(value < Infinity) && hasMass && quiet > 8;
                bool hasDiedOut = hasMass && range.Width > FullyProbed && quiet > 64 + Math.Abs(lastHeavy[side] - start);
                next[side] = overflows || hasDiedOut ? direction * Infinity : k + direction;
                if (double.IsInfinity(next[side]))
                {
                    range = side == 0 ? new(range.Lo, k) : new(k, range.Hi);
                    continue;
                }
                List((int)k, value);
                if (value > found.Value + Unseen - 9) lastHeavy[side] = k;
            }
        }
        return Sorted(support);
    }

    /// <summary>The ints end, but an end that the user left open stands for infinity.</summary>
    private static void RefuseDivergentTails(Expr logKernel, Interval support)
    {
        var tape = Tape.Of(logKernel);
        foreach (double end in (double[])[support.Lo, support.Hi])
        {
            if (!IsFinite(end) && (SeriesEvaluator.Run(tape, Series.Term(Math.Sign(end) * (double)int.MaxValue, -1)) + Series.Depth).Range.Lo > -Infinity)
            {
                throw new DensityException(Ids.BadMass, $"The kernel has infinite mass toward {Show.Number(end)}: it does not fall faster than 1/|k|. Check its signs and parameters, or set Min and Max.");
            }
        }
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
