using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>The distribution functions of a kernel over the integers. Immutable.</summary>
internal sealed class DiscreteLaw
{
    /// <summary>Draws are ints, so they miss the mass beyond them. A kernel with more than this share there is refused.</summary>
    public const double MostBeyondInt = 1e-6;

    // The log of a share of a sum that changes none of its promised digits.
    private const double LogNegligible = -32;

    // Within a block a running sum errs by this share of the whole block.
    private const double BlockRounding = 1e-15;

    // A probed kernel has ended once it is this small beside its mass, or overflows to no number, for so many integers.
    private const double LogUnderflow = -700;
    private const int DeadRun = 1_024;

    private readonly CancellationToken cancellation;
    private readonly Listing listing;
    private readonly Tape? tape;
    private readonly OpenEnd[] openEnds;
    private readonly Lazy<DoubtTable> doubts;

    // The log of the whole mass without the listing's offset; and its shares below the ints, on them, and above them.
    private readonly double logMass, belowInts, onInts, aboveInts;

    public DiscreteLaw(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        (Problem, this.cancellation) = (problem, cancellation);
        Interval support = problem.Support[0];
        double[] openSides = [.. ((double[])[support.Lo, support.Hi]).Where(end => logKernel is not null && !IsFinite(end)).Select(end => (double)Math.Sign(end))];
        foreach (double sign in openSides) new OpenEnd(logKernel!, sign, cancellation).RequireFiniteMass();

        listing = Listing.Of(problem, logKernel, cancellation);
        tape = listing.LogKernel is null ? null : Tape.Of(listing.LogKernel);
        double heaviest = listing.Entries.Max(entry => entry.LogMass);
        Firsts = [.. listing.Entries.Select(entry => entry.First)];
        Blocks = [.. listing.Entries.Select(entry => entry.Block)];
        Masses = new MassTable([.. listing.Entries.Select(entry => Elementary.Exp(entry.LogMass - heaviest))]);

        double logListed = heaviest + Elementary.Log(Masses.Total);
        openEnds = Array.ConvertAll(openSides, sign => new OpenEnd(logKernel! - listing.Offset, sign, cancellation));
        var beyond = Array.ConvertAll(openEnds, end => (end.Sign, Mass: end.Sum(0, logListed + LogNegligible)));
        logMass = beyond.Aggregate(logListed, (sum, end) => Elementary.LogAddExp(sum, end.Mass.LogSum));
        (belowInts, onInts, aboveInts) = (ShareBeyond(-1), Elementary.Exp(logListed - logMass), ShareBeyond(1));
        UnsummedShare = beyond.Sum(end => Elementary.Exp(end.Mass.LogError - logMass));
        doubts = new(() => new(listing, [.. beyond.Select(end => new Doubt(end.Sign * Infinity, end.Mass.LogError))], logMass));
        (Min, Max) = (End(upper: false), End(upper: true));

        double ShareBeyond(double sign) => beyond.Where(end => end.Sign == sign).Sum(end => Elementary.Exp(end.Mass.LogSum - logMass));
    }

    public Problem Problem { get; }

    /// <summary>For each entry, its integer or the first of its block.</summary>
    public int[] Firsts { get; }

    public Block?[] Blocks { get; }

    /// <summary>Of the entries, given that the value is an int.</summary>
    public MassTable Masses { get; }

    public int Min { get; }

    public int Max { get; }

    public double LogNormalizer => listing.Offset + logMass;

    public bool IsProven => tape is not null;

    /// <summary>A bound on the share beyond the ints that could not be summed.</summary>
    private double UnsummedShare { get; }

    /// <summary>On the scale of the blocks' bounds.</summary>
    public double LogKernel(int k) => tape?.At(k) ?? Problem.LogProbe()([k]);

    public double LogPdf(int k) => k < Min || k > Max || (LogKernel(k) is var value && double.IsNaN(value)) ? -Infinity : value - logMass;

    /// <summary>The log of the probability of a part: the ratio of the two probabilities of one integer, in which the kernel's scale cancels.</summary>
    public double LogShareOf(Func<int, double> wholeLogPdf)
    {
        int median = Invert(0.5);
        return wholeLogPdf(median) - LogPdf(median);
    }

    /// <summary>P(X ≤ k), or P(X &gt; k).</summary>
    public double Tail(int k, bool above)
    {
        var (p, rounding) = ListedTail(k, above);
        double error = rounding + doubts.Value.Beyond(k, above);
        if (error <= Limits.WorstError * p || p + error < Limits.LeastProbability) return p;

        // A tail that the whole listing leaves in doubt gets a search of its own.
        Interval support = Problem.Support[0], part = above ? new(Math.Max(k + 1.0, support.Lo), support.Hi) : new(support.Lo, Math.Min(k, support.Hi));
        if (part.Lo > Math.Min(part.Hi, int.MaxValue) || (tape is null && HasDiedOutAt(k, above))) return p;
        try
        {
            var alone = new DiscreteLaw(Problem with { Support = [part] }, Problem.LogExpression(), cancellation);
            if (alone.doubts.Value.Total <= Limits.WorstError) return Elementary.Exp(alone.LogShareOf(LogPdf));
        }
        catch (DensityException refusal) when (refusal.Id == Ids.BadMass)
        {
            if (refusal.Mass == 0) return 0;
        }
        throw DensityException.Inaccurate($"The probability {(above ? "above" : "up to")} {Show.Point([k])}", "the kernel is too irregular in that tail, or has too few digits");
    }

    /// <summary>The least int whose CDF reaches p, or the greatest.</summary>
    public int Quantile(double p)
    {
        if (onInts == 1 && doubts.Value.Beyond(Invert(p), above: false) <= Limits.WorstError * p) return Invert(p);
        int k = Invert(Clamp((p - belowInts) / onInts, 0, 1));
        bool isLeast = Tail(k, above: false) >= p && (k == Min || Tail(k - 1, above: false) < p);
        return isLeast ? k : (int)Math.Floor(Least(Min, Max, x => Tail((int)Math.Floor(x), above: false) >= p));
    }

    /// <summary>The quantile given that the value is an int, which is what a draw takes.</summary>
    public int Invert(double p)
    {
        int at = Masses.Find(p), low = Firsts[at], high = Blocks[at]?.Last ?? low;
        while (low < high)
        {
            int middle = (int)(((long)low + high) >> 1);
            if (Masses.Before(at) + Masses.Masses[at] * Blocks[at]!.ShareUpTo(middle) >= p) high = middle;
            else low = middle + 1;
        }
        return low;
    }

    /// <summary>The variance is NaN beside a finite mean where it could not be found.</summary>
    public (double Mean, double Variance) Moments()
    {
        var (listedMean, listedVariance) = Pooling.Moments(Masses.Masses, i => Blocks[i]?.Moments() ?? (Firsts[i], 0));
        double size = Math.Sqrt(listedVariance) + Math.Abs(listedMean) + Limits.LeastProbability;
        var (firsts, meanError) = Beyond(1, size, listedMean);
        double shift = openEnds.Select((end, i) => end.Sign * firsts[i]).Sum(), mean = onInts * listedMean + shift;
        if (!(meanError <= Limits.WorstError * size)) throw DensityException.Inaccurate("The mean", "it lies in a tail that is too irregular to sum");
        if (!IsFinite(mean)) return (mean, Math.Abs(mean));

        var (seconds, varianceError) = Beyond(2, listedVariance, listedMean);
        double onIntsPart = onInts * (listedVariance + (listedMean - mean) * (listedMean - mean));
        double variance = onIntsPart + seconds.Sum() - 2 * mean * shift + mean * mean * (belowInts + aboveInts);
        return (mean, varianceError <= Limits.WorstError * variance + Limits.LeastProbability ? variance : double.NaN);
    }

    /// <summary>E |X|ⁿ beyond each open end, and a bound on what these and the listing leave out of E |X - centre|ⁿ.</summary>
    private (double[] Moments, double Error) Beyond(int order, double size, double centre)
    {
        var sums = Array.ConvertAll(openEnds, end => end.Sum(order, logMass + Elementary.Log(size) + LogNegligible));
        double unsummed = sums.Sum(sum => Elementary.Exp(sum.LogError - logMass));
        double unlisted = listing.Unlisted.Sum(doubt => Elementary.Exp(doubt.LogMass - logMass + order * Elementary.Log((doubt.Range - centre).Magnitude)));
        return (Array.ConvertAll(sums, sum => Elementary.Exp(sum.LogSum - logMass)), unsummed + unlisted);
    }

    private (double Probability, double Rounding) ListedTail(int k, bool above)
    {
        int at = Array.BinarySearch(Firsts, k);
        if (at < 0 && (at = ~at - 1) < 0) return (above ? 1 - belowInts : belowInts, 0);
        double share = Blocks[at]?.ShareUpTo(k) ?? 1, own = Masses.Masses[at];
        double listed = above ? Masses.After(at) + own * (1 - share)
            : share == 1 ? Masses.Before(at + 1)
            : Math.Min(Masses.Before(at) + own * share, Masses.Before(at + 1));
        return (Math.Min(1, (above ? aboveInts : belowInts) + onInts * listed), share == 1 ? 0 : BlockRounding * own);
    }

    /// <summary>Whether a probed kernel, as C# computes it, shows no mass for a long way beyond k.</summary>
    private bool HasDiedOutAt(int k, bool above) => Enumerable.Range(0, DeadRun)
        .Select(step => above ? k + 1.0 + step : (double)k - step).Where(next => next >= Min && next <= Max)
        .All(next => LogKernel((int)next) is var value && !(value - logMass > LogUnderflow && value < Infinity));

    public void RequireMassOnInts()
    {
        if (belowInts + aboveInts <= MostBeyondInt && UnsummedShare <= Limits.WorstError) return;
        string share = belowInts + aboveInts > MostBeyondInt ? $"has {Show.Percent(belowInts + aboveInts)} of its mass" : "may have mass";
        throw new DensityException(Ids.BadMass, $"The kernel {share} beyond the range of an int, where no draw can go. Set Min and Max to cut it off, or declare it over double.");
    }

    /// <summary>The declared end, narrowed only as far as the kernel is shown to be 0.</summary>
    private int End(bool upper)
    {
        int declared = (int)Clamp(upper ? Problem.Support[0].Hi : Problem.Support[0].Lo, int.MinValue, int.MaxValue);
        bool goesOn = Array.Exists(openEnds, end => end.Sign > 0 == upper && !end.IsEmpty());
        return tape is null || goesOn ? declared : listing.End(upper);
    }
}
