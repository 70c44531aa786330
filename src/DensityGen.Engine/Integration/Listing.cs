using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// The mass of a kernel over the ints, with all that is in doubt about it. Masses are logarithms, less
/// <see cref="Offset"/>.
/// </summary>
internal sealed class Listing
{
    // Tunes: past this share of the mass in rounding, the kernel is listed again as its increment from its mode.
    private const double NoiseWorthRebasing = 1e-8;

    // Tunes: the ranges that are tried to find one end. Past them the support stays wider than it need be.
    private const int MostEndSteps = 256;

    private readonly FoundMass found;

    private Listing(Problem problem, Expr? logKernel, double offset, CancellationToken cancellation)
    {
        Interval support = problem.Support[0];
        (LogKernel, Offset) = (logKernel, offset);
        found = logKernel is null
            ? ProbedMassSearch.Run(problem.LogProbe(), support)
            : ProvenMassSearch.Run(logKernel, support, cancellation);
        bool isListedWhole = support.Width <= ProbedMassSearch.FullyProbed && !found.HasSkipped;
        IsProven = logKernel is not null || (isListedWhole && !problem.Kernel!.IsFallback);
        if (Entries.Count == 0) throw DensityException.ZeroMass(support.ToString());
        Entries.Sort((a, b) => a.First.CompareTo(b.First));
        LogMass = LogSum.Of(Entries.Select(entry => entry.LogMass));
    }

    /// <summary>Null where the kernel cannot be read.</summary>
    public Expr? LogKernel { get; }

    /// <summary>A kernel that cannot be read is proven all the same once it is called at every integer.</summary>
    public bool IsProven { get; }

    /// <summary>The constant that was taken out of the kernel to keep its digits.</summary>
    public double Offset { get; }

    public double LogMass { get; }

    /// <summary>In increasing order.</summary>
    public List<Entry> Entries => found.Entries;

    public List<Doubt> Unlisted => found.Unlisted;

    public List<Doubt> Noise => found.Noise;

    private double NoiseShare => Elementary.Exp(LogSum.Of(Noise.Select(doubt => doubt.LogMass)) - LogMass);

    /// <exception cref="DensityException">Rounding swamps the kernel, or the search refuses it.</exception>
    public static Listing Of(Problem problem, Expr? logKernel, CancellationToken cancellation)
    {
        if (logKernel is null) return new(problem, null, 0, cancellation);
        double constant = Algebra.FiniteConstantTerm(logKernel);
        var listing = new Listing(problem, logKernel - constant, constant, cancellation);
        if (listing.NoiseShare <= NoiseWorthRebasing) return listing;

        Listing rebased = listing.RebasedAtMode(problem, cancellation);
        if (rebased.NoiseShare < listing.NoiseShare) listing = rebased;
        if (listing.NoiseShare <= Limits.WorstBoundedNoise(logKernel.Nodes().Count)) return listing;
        Doubt worst = listing.Noise.Aggregate((a, b) => b.LogMass > a.LogMass ? b : a);
        throw DensityException.Swamped(worst.Range.ToString());
    }

    /// <summary>The outermost integer on one side at which the kernel is not shown to be 0.</summary>
    /// <param name="logKernel">The tape of <see cref="LogKernel"/>.</param>
    /// <param name="upper">Which side.</param>
    public int End(Tape logKernel, bool upper)
    {
        Entry last = Entries[upper ? Entries.Count - 1 : 0];
        int listed = upper ? last.Block?.Last ?? last.First : last.First;
        IEnumerable<Interval> outward = Unlisted.Select(doubt => doubt.Range)
            .Where(range => upper ? range.Hi > listed : range.Lo < listed)
            .OrderBy(range => upper ? range.Lo : -range.Lo);
        var evaluator = new IntervalEvaluator(logKernel);
        var pending = new Stack<Interval>(outward);
        for (int step = 0; pending.Count > 0; step++)
        {
            Interval range = pending.Pop();
            if (evaluator.Enclose([range]).Hi == -Infinity) continue;
            double outer = upper ? range.Hi : range.Lo;
            if (step >= MostEndSteps || range.IsPoint || logKernel.At(outer) > -Infinity) return (int)outer;

            double cut = Math.Floor(range.Middle);
            Interval left = new(range.Lo, cut), right = new(cut + 1, range.Hi);
            pending.Push(upper ? left : right);
            pending.Push(upper ? right : left);
        }
        return listed;
    }

    private Listing RebasedAtMode(Problem problem, CancellationToken cancellation)
    {
        double mode = Entries.Aggregate((a, b) => Height(b) > Height(a) ? b : a).First;
        var localizer = new Localizer(LogKernel!, mode);
        Expr ofDistance = localizer.Increment(LogKernel!);
        Expr increment = Rewriter.Substitute(ofDistance, variable => variable.WithOffset(variable.Value - mode));
        return new(problem, increment, Offset + localizer.Start(LogKernel!), cancellation);

        static double Height(Entry entry) => entry.Block?.Bounds.Lo ?? entry.LogMass;
    }
}
