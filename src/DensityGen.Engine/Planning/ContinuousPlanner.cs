using DensityGen.Engine.Checking;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>Chooses the method for a density of one real variable, and builds its tables.</summary>
internal static class ContinuousPlanner
{
    /// <summary>The law of a problem, once its declared functions are found to be sound and to agree.</summary>
    public static Law LawOf(Problem problem, CancellationToken cancellation)
    {
        Fidelity.RequireNoWrapping(problem, cancellation);
        if (problem.Quantile is { } quantile) InverseChecks.CheckQuantile(quantile, problem.Support[0], cancellation);
        Law law = problem.Kernel is not null ? new KernelLaw(problem, cancellation)
            : problem.Cdf is { } cdf ? InverseChecks.LawOfCdf(cdf, problem.Support[0], cancellation)
            : new QuantileLaw(problem.Quantile!, problem.Support[0], cancellation);
        Fidelity.Require(problem, law, cancellation);
        InverseChecks.CheckAgreement(problem, law);
        return law;
    }

    public static Plan<SamplingTable> Plan(Problem problem, Law law, CancellationToken cancellation)
    {
        var kernel = law as KernelLaw;
        if (problem.Proposals is [var proposal] && kernel is not null && problem.Method != Method.Inversion)
        {
            var fit = new ProposalFit(kernel, proposal, cancellation);
            return (fit.Plan ?? Envelope(kernel)) with { Findings = fit.Findings };
        }
        if (problem.Method == Method.Rejection && kernel is not null) return Envelope(kernel);
        if (problem.Quantile is { } quantile)
        {
            Interval support = law.Support;
            var table = new FormulaTable(quantile.Expression is { } e ? Tape.Of(e) : null, quantile.Probe is null ? null : quantile.ToDelegate(), support.Lo, support.Hi);
            return new(table, "by inverting the CDF with the declared quantile", () => Summary.OfInversion(quantile.Probe is null, law.CheckedLogNormalizer));
        }
        if (kernel?.ClosedForm is { } form)
        {
            var table = new FormulaTable(Tape.Of(form.Quantile), null, form.Support.Lo, form.Support.Hi);
            return new(table, $"by inverting the CDF in closed form ({form.Family})", () => Summary.OfInversion(true, law.CheckedLogNormalizer));
        }
        if (kernel is not null && problem.Method == Method.Auto && problem.Cdf is null) return Envelope(kernel);
        return new(law.Table, "by inverting the CDF with a table of polynomials", () => Summary.OfInversion(kernel?.LogExpression is not null, law.CheckedLogNormalizer));
    }

    private static Plan<SamplingTable> Envelope(KernelLaw kernel)
    {
        BoxTable table = BoxTableBuilder.Build(kernel.Cover);
        return new(table, "by rejection from a generated envelope", () =>
            Summary.OfEnvelope(table.Outline.IsProven, Elementary.Exp(kernel.Integral.LogMassWithoutOffset - table.LogArea), kernel.CheckedLogNormalizer));
    }
}
