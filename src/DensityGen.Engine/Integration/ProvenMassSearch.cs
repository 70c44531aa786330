using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// Finds where a kernel over the integers has its mass, by bisection with interval bounds, the heaviest range first.
/// </summary>
internal sealed class ProvenMassSearch
{
    // Tunes: a shorter range is listed without more splitting.
    private const int ListedAtOnce = 32;

    // Tunes: the budget of ranges. A range costs a part of what a cell of a cover does.
    private const int RangesPerCell = 16, MostRanges = Limits.ListedIntegers / 8, LeastRanges = 500;

    // Tunes: one step in so many goes to tails as light as a double holds, and the rest to those down to the second
    // log. What stays unlisted keeps its bound.
    private const int StepsPerDeepStep = 16;
    private const double LogDeepTail = -Elementary.LogOfRange, LogNearTail = 2 * FoundMass.LogUnseen;

    private readonly IntervalEvaluator evaluator;
    private readonly Smoothness smoothness;
    private readonly MaxHeap<Interval> open = new();
    private readonly FoundMass found = new();
    private readonly double[] swing = new double[1];

    private ProvenMassSearch(Expr logKernel)
    {
        evaluator = IntervalEvaluator.Of(logKernel);
        smoothness = new(evaluator);
    }

    public static FoundMass Run(Expr logKernel, Interval support, CancellationToken cancellation) =>
        new ProvenMassSearch(logKernel).Run(support.Clip(Interval.Ints), cancellation);

    private FoundMass Run(Interval support, CancellationToken cancellation)
    {
        Push(support);
        int budget = Limits.Steps(evaluator.Tape.Size / RangesPerCell, MostRanges, LeastRanges);
        for (int step = 0; ; step++)
        {
            double logWanted = step < budget / StepsPerDeepStep ? LogDeepTail : LogNearTail;
            if (!(open.TopPriority > found.LogTotal + logWanted)) break;
            cancellation.ThrowIfCancellationRequested();
            if (step >= budget || found.Entries.Count > Limits.ListedIntegers)
            {
                RequireRestUnseen();
                break;
            }
            Settle(open.Pop());
        }
        while (open.TopPriority > -Infinity)
        {
            double logBound = open.TopPriority;
            found.Unlisted.Add(new(open.Pop(), logBound));
        }
        return found;
    }

    private void RequireRestUnseen()
    {
        double logRest = open.TopPriority + Elementary.Log(open.Count);
        if (logRest < found.LogTotal + FoundMass.LogUnseen) return;
        string count = Show.Count(found.Entries.Count);
        throw DensityException.Unresolved(
            open.Top.ToString(), $"it is too irregular to sum, and more than {count} integers would have to be listed");
    }

    /// <summary>A range has no more mass than its count times its greatest value.</summary>
    private void Push(Interval range) =>
        open.Push(range, evaluator.EncloseTightly([range], swing).Hi + Elementary.Log(range.Width + 1));

    private void Settle(Interval range)
    {
        if (range.Width < ListedAtOnce)
        {
            for (double k = range.Lo; k <= range.Hi; k++) List(k);
        }
        else if (!TryBlock(range))
        {
            double cut = Math.Floor(range.Middle);
            Push(new(range.Lo, cut));
            Push(new(cut + 1, range.Hi));
        }
    }

    private void List(double k)
    {
        found.Add((int)k, evaluator.Tape.At(k));
        double logNoise = evaluator.EncloseRounding(k).LogSpread();
        if (logNoise > -Infinity) found.Noise.Add(new(k, logNoise));
    }

    private bool TryBlock(Interval range)
    {
        if (range.Width < Block.Shortest) return false;
        Interval[] widened = [range + Interval.PlusOrMinus(0.5)];
        Interval bounds = evaluator.EncloseTightly(widened, swing);
        if (!(bounds.Width <= Block.WidestBounds) || !bounds.IsBounded) return false;
        evaluator.Enclose(widened);
        if (!smoothness.IsResolved()) return false;

        double noise = evaluator.EncloseRounding(range.Middle).Width;
        if (Block.Fit(evaluator.Tape, (int)range.Lo, (int)range.Hi, bounds, noise) is not { } block) return false;
        found.Noise.Add(new(range, block.LogMass + Elementary.Log(noise)));
        found.Add(new(block.First, block.LogMass, block));
        return true;
    }
}
