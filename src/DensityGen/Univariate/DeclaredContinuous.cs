using DensityGen.Distributions;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>
/// A continuous density that the engine plans: at first use, unless the build has already stored its tables.
/// </summary>
internal sealed class DeclaredContinuous(Func<Problem> declare, byte[]? tables = null) : ContinuousDistribution
{
    private Planning? planning;

    /// <summary>For a law that is already built.</summary>
    public DeclaredContinuous(PiecewiseLaw law) : this(() => new(law.Support)) =>
        planning = new(() => (new(law.Support), law));

    /// <summary>Set by generated code before the density is shared.</summary>
    public CompiledParts Compiled { get; set; }

    public Law Law => Planned.Checked.Value.Law;

    public Problem Problem => Planned.Checked.Value.Problem;

    public SamplingTable Table => tables is null ? PlannedTable() : StoredPlan.Table(tables);

    internal override Problem? Kernel => Law is KernelLaw or PiecewiseLaw ? Law.Restrict(Problem.Support[0]) : null;

    internal override double LogKernelMass => Law.LogNormalizer;

    private protected override bool CanHaveAtoms => Law is QuantileLaw;

    private protected override Interval Support => tables is null ? Law.Support : StoredPlan.Support(tables);

    private protected override (double Mean, double Variance) Moments => Law.Moments;

    private Planning Planned =>
        planning ?? Interlocked.CompareExchange(ref planning, Planning.Of(declare), null) ?? planning;

    /// <summary>Null for a part without mass.</summary>
    public static Truncation<double>? Restrict(Func<Problem> part, Func<Law, double> logProbability)
    {
        var restricted = new DeclaredContinuous(part);
        try
        {
            _ = restricted.Law.Support;
            return new(restricted, () => logProbability(restricted.Law));
        }
        catch (DensityException refusal) when (refusal.Mass == 0)
        {
            return null;
        }
    }

    /// <summary>Null for a part without mass.</summary>
    public static Truncation<double>? Restrict(PiecewiseLaw whole, Interval part)
    {
        try
        {
            var (cut, logProbability) = whole.Within(part);
            return new(new DeclaredContinuous(cut), logProbability);
        }
        catch (DensityException refusal) when (refusal.Mass == 0)
        {
            return null;
        }
    }

    private protected override Sampler CreateSampler() => Sampler.Of(Table, Compiled);

    private protected override Summary Summarize() =>
        tables is null ? Planned.Plan.Value.Summarize() : StoredPlan.Summary(tables);

    private protected override double LogDensity(double x) => Law.LogPdf(x);

    private protected override double Tail(double x, bool above) => Law.CheckedTail(x, above);

    private protected override double InnerQuantile(double p) => Law.FastQuantile(p);

    private protected override Truncation<double>? Restrict(Interval part)
    {
        if (Law is PiecewiseLaw pieces) return Restrict(pieces, part);
        if (Law is not QuantileLaw quantiles)
        {
            return Restrict(() => Law.Restrict(part), cut => cut.LogShareOf(Law.LogPdf, () => Law.LogNormalizer));
        }
        double LogProbability() => Elementary.Log(quantiles.Probability(part));
        if (quantiles.OnlyAtomIn(part) is { } atom) return new(new PointMass(atom), LogProbability);
        return Restrict(() => Law.Restrict(part), _ => LogProbability());
    }

    private SamplingTable PlannedTable() => Planned.Plan.Value.Table;

    /// <summary>Kept apart, so that drawing from stored tables loads none of the engine.</summary>
    private sealed class Planning
    {
        public Planning(Func<(Problem, Law)> check)
        {
            Checked = new(check);
            Plan = new(() => ContinuousPlanner.Plan(Checked.Value.Problem, Checked.Value.Law, CancellationToken.None));
        }

        /// <summary>The problem as it was read, or as it is written if the two differ.</summary>
        public Lazy<(Problem Problem, Law Law)> Checked { get; }

        public Lazy<Plan<SamplingTable>> Plan { get; }

        public static Planning Of(Func<Problem> declare) => new(() => Fidelity.OrProbed(
            declare(), problem => (problem, ContinuousPlanner.LawOf(problem, CancellationToken.None))));
    }
}
