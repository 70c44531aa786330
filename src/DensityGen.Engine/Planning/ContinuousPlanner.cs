using DensityGen.Engine.Basics;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>Plans a density of one real variable: screen, measure, verify, choose.</summary>
internal static class ContinuousPlanner
{
    /// <summary>The law of a problem, once its declared functions are found to be sound and to agree.</summary>
    public static Law LawOf(Problem problem, CancellationToken cancellation)
    {
        // Screen. A kernel's law looks for its faults itself, since proposals and tails have one too.
        Wrapping.RequireNoneOnSupport(problem, cancellation);
        Interval support = problem.Support[0];
        if (problem.Quantile is { } quantile) QuantileChecks.Require(quantile, support, cancellation);

        // Measure. Each part of a law waits until it is asked for.
        Law law = problem switch
        {
            { Kernel: not null } => KernelLaws.Of(problem, cancellation),
            { Cdf: { } cdf } => CdfChecks.LawOf(cdf, support, cancellation),
            _ => new QuantileLaw(problem.Quantile!, support, cancellation),
        };

        // Verify.
        Wrapping.RequireNoneInBulk(problem, (_, p) => law.RoughQuantile(p), cancellation);
        Fidelity.Require(problem, law);
        InverseChecks.RequireAgreement(problem, law);
        return law;
    }

    /// <summary>Chooses the method, and builds its table.</summary>
    public static Plan<SamplingTable> Plan(Problem problem, Law law, CancellationToken cancellation)
    {
        if (law is PiecewiseLaw pieces && (problem.Quantile is null || problem.Method == Method.Rejection))
        {
            return Piecewise(problem, pieces, cancellation);
        }

        var kernel = law as KernelLaw;
        if (problem.Proposals is [var proposal] && kernel is not null && problem.Method != Method.Inversion)
        {
            var fit = new ProposalFit(kernel, proposal, cancellation);
            return (fit.Plan ?? Envelope(kernel)) with { Findings = fit.Findings };
        }
        if (problem.Method == Method.Rejection && kernel is not null) return Envelope(kernel);
        if (problem.Quantile is { } quantile)
        {
            var table = new FormulaTable(quantile, law.Support);
            return Inversion(table, "with the declared quantile", isProven: quantile.Probe is null, law);
        }
        if (kernel?.ClosedForm is { } form)
        {
            var table = new FormulaTable(new Formula(form.Quantile), form.Support);
            return Inversion(table, $"in closed form ({form.Family})", isProven: true, law);
        }
        if (kernel is not null && problem is { Method: Method.Auto, Cdf: null }) return Envelope(kernel);
        return Inversion(law.Table, "with a table of polynomials", isProven: kernel?.LogExpression is not null, law);
    }

    private static Plan<SamplingTable> Piecewise(Problem problem, PiecewiseLaw law, CancellationToken cancellation)
    {
        if (problem is { Method: Method.Inversion } or { Method: Method.Auto, Cdf: not null, Proposals: [] })
        {
            return Inversion(new FormulaTable(null, law.Quantile, law.Support), "piece by piece", isProven: true, law);
        }
        if (problem.Proposals is not [var proposal]) return Triangles(law);
        try
        {
            var fit = new ProposalFit(new KernelLaw(problem, cancellation), proposal, cancellation);
            return (fit.Plan ?? Triangles(law)) with { Findings = fit.Findings };
        }
        catch (DensityException refusal) when (refusal.BlamesMethod)
        {
            Finding unbounded = ProposalFindings.Unbounded(proposal, "since the kernel has too many pieces");
            return Triangles(law) with { Findings = [unbounded] };
        }
    }

    private static Plan<SamplingTable> Triangles(PiecewiseLaw law) => new(
        law.Triangles(),
        "by rejection from an envelope with an edge at every knot",
        () => Summary.OfEnvelope(isProven: true, law.AcceptanceRate, law.CheckedLogNormalizer));

    private static Plan<SamplingTable> Inversion(SamplingTable table, string how, bool isProven, Law law) =>
        new(table, $"by inverting the CDF {how}", () => Summary.OfInversion(isProven, law.CheckedLogNormalizer));

    private static Plan<SamplingTable> Envelope(KernelLaw kernel)
    {
        BoxTable table = BoxTableBuilder.Build(kernel.Cover);
        return new(table, "by rejection from a generated envelope", () =>
        {
            double acceptance = Elementary.Exp(kernel.Integral.LogMassWithoutOffset - table.LogArea);
            return Summary.OfEnvelope(table.Outline.IsProven, acceptance, kernel.CheckedLogNormalizer);
        });
    }
}
