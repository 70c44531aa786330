using DensityGen.Engine;

namespace DensityGen;

/// <summary>A continuous density that the engine plans: at first use, unless the build has already stored its tables.</summary>
internal sealed class DeclaredContinuous(Func<Problem> declare, byte[]? tables = null) : ContinuousDistribution
{
    private Planning? planning;

    public Law Law => Planned.Law.Value;

    public Problem Problem => Planned.Problem.Value;

    public SamplingTable Table => tables is null ? PlannedTable() : StoredPlan.Table(tables);

    internal override Problem? Kernel => Law is KernelLaw kernel ? kernel.Restrict(kernel.Problem.Support[0]) : null;

    private protected override Interval Support => tables is null ? Law.Support : StoredPlan.Support(tables);

    private protected override (double Mean, double Variance) Moments => Law.Moments;

    private Planning Planned => planning ?? Interlocked.CompareExchange(ref planning, new(declare), null) ?? planning;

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

    private protected override Sampler CreateSampler() => Sampler.Of(Table);

    private protected override Summary Summarize() => tables is null ? Planned.Plan.Value.Summarize() : StoredPlan.Summary(tables);

    private protected override double LogDensity(double x) => Law.LogPdf(x);

    private protected override double Tail(double x, bool above) => Law.Tail(x, above);

    private protected override double InnerQuantile(double p) => Law.FastQuantile(p);

    private protected override Truncation<double>? Restrict(Interval part) => Restrict(() => Law.Restrict(part), restricted =>
    {
        if (Law is KernelLaw) return restricted.LogNormalizer - Law.LogNormalizer;
        return Elementary.Log(Cdf(part.Lo) > 0.5 ? Survival(part.Lo) - Survival(part.Hi) : Cdf(part.Hi) - Cdf(part.Lo));
    });

    private SamplingTable PlannedTable() => Planned.Plan.Value.Table;

    /// <summary>Kept apart, so that drawing from stored tables loads none of the engine.</summary>
    private sealed class Planning
    {
        public Planning(Func<Problem> declare)
        {
            Problem = new(declare);
            Law = new(() => Engine.Law.Of(Problem.Value, CancellationToken.None));
            Plan = new(() => ContinuousPlanner.Plan(Problem.Value, Law.Value, CancellationToken.None));
        }

        public Lazy<Problem> Problem { get; }

        public Lazy<Law> Law { get; }

        public Lazy<Plan<SamplingTable>> Plan { get; }
    }
}
