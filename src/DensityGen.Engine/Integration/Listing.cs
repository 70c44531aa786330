using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>The mass of a kernel over the ints, with all that is in doubt about it. Masses are logarithms, less <see cref="Offset"/>.</summary>
internal sealed class Listing
{
    // Past this share of the mass in rounding, the kernel is listed again as its increment from its mode.
    private const double NoiseWorthRebasing = 1e-8;

    private Listing(Problem problem, Expr? logKernel, double offset, CancellationToken cancellation)
    {
        var search = new MassSearch(cancellation);
        (LogKernel, Offset) = (logKernel, offset);
        Entries = logKernel is null ? search.Probe(problem.LogProbe(), problem.Support[0]) : search.Prove(logKernel, problem.Support[0]);
        (Unlisted, Noise) = (search.Unlisted, search.Noise);
        LogMass = LogSum.Of(Entries.Select(entry => entry.LogMass));
    }

    /// <summary>Null where the kernel cannot be read.</summary>
    public Expr? LogKernel { get; }

    /// <summary>The constant that was taken out of the kernel to keep its digits.</summary>
    public double Offset { get; }

    public List<Entry> Entries { get; }

    public List<Doubt> Unlisted { get; }

    public List<Doubt> Noise { get; }

    public double LogMass { get; }

    private double NoiseShare => Elementary.Exp(LogSum.Of(Noise.Select(doubt => doubt.LogMass)) - LogMass);

    /// <exception cref="DensityException">Rounding swamps the kernel, or the search refuses it.</exception>
    public static Listing Of(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        if (logKernel is null) return new(problem, null, 0, cancellation);
        double constant = Algebra.ConstantTerm(logKernel) is var term && IsFinite(term) ? term : 0;
        Expr varying = logKernel - constant;
        var listing = new Listing(problem, varying, constant, cancellation);
        if (listing.NoiseShare <= NoiseWorthRebasing) return listing;

        double mode = listing.Entries.Aggregate((a, b) => Height(b) > Height(a) ? b : a).First;
        var localizer = new Localizer(varying, mode);
        Expr increment = Rewriter.Substitute(localizer.Increment(varying), variable => variable.WithOffset(variable.Value - mode));
        var rebased = new Listing(problem, increment, constant + localizer.Start(varying), cancellation);
        if (rebased.NoiseShare < listing.NoiseShare) listing = rebased;
        if (listing.NoiseShare <= Limits.WorstBoundedNoise(logKernel.Nodes().Count)) return listing;
        throw DensityException.Swamped(listing.Noise.Aggregate((a, b) => b.LogMass > a.LogMass ? b : a).Range.ToString());

        static double Height(Entry entry) => entry.Block?.Bounds.Lo ?? entry.LogMass;
    }

    /// <summary>The outermost integer on one side at which the kernel is not shown to be 0.</summary>
    public int End(bool upper)
    {
        const int MostSteps = 256;
        Entry last = Entries[upper ? Entries.Count - 1 : 0];
        int listed = upper ? last.Block?.Last ?? last.First : last.First;
        var evaluator = new IntervalEvaluator(Tape.Of(LogKernel!));
        IEnumerable<Interval> outside = Unlisted.Select(doubt => doubt.Range).Where(range => upper ? range.Hi > listed : range.Lo < listed);
        var pending = new Stack<Interval>(outside.OrderBy(range => upper ? range.Lo : -range.Lo));
        for (int step = 0; pending.Count > 0; step++)
        {
            Interval range = pending.Pop();
            double outer = upper ? range.Hi : range.Lo, cut = Math.Floor(range.Middle);
            if (evaluator.Enclose([range]).Hi == -Infinity) continue;
            if (step >= MostSteps || range.Width == 0 || evaluator.Tape.At(outer) > -Infinity) return (int)outer;
            Interval left = new(range.Lo, cut), right = new(cut + 1, range.Hi);
            pending.Push(upper ? left : right);
            pending.Push(upper ? right : left);
        }
        return listed;
    }
}
