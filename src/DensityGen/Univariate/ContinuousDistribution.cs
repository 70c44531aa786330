using DensityGen.Engine.Basics;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>
/// The base of the built-in continuous distributions. Each table is built when first needed, safely under threads.
/// </summary>
public abstract class ContinuousDistribution : IDistribution<double>, ITruncatable<double>, IHasKernel
{
    private Sampler? sampler;

    // The sampler again, where it is one whose draw is short enough to inline.
    private BoxSampler? boxes;
    private SamplerInfo? info;

    private protected ContinuousDistribution()
    {
    }

    /// <inheritdoc/>
    public double Min => Support.Lo;

    /// <inheritdoc/>
    public double Max => Support.Hi;

    /// <inheritdoc/>
    public double Mean => Moments.Mean;

    /// <inheritdoc/>
    public double Variance => Moments.CheckedVariance();

    /// <inheritdoc/>
    public SamplerInfo Info => info ??= new(Summarize());

    internal Sampler Sampler => sampler ?? Prepare();

    internal virtual Problem? Kernel => null;

    internal virtual double LogKernelMass => 0;

    Problem? IHasKernel.Kernel => Kernel;

    double IHasKernel.LogKernelMass => LogKernelMass;

    /// <summary>Whether a single value can have a probability, as on a flat stretch of a quantile.</summary>
    private protected virtual bool CanHaveAtoms => false;

    private protected abstract Interval Support { get; }

    private protected abstract (double Mean, double Variance) Moments { get; }

    /// <inheritdoc/>
    public double Sample(Random rng) => boxes is { } fast ? fast.Sample(rng) : Sampler.Sample(rng);

    /// <inheritdoc/>
    public void Fill(Random rng, Span<double> values) => Sampler.Fill(rng, values);

    /// <inheritdoc/>
    public double Pdf(double x) => Elementary.Exp(LogPdf(x));

    /// <inheritdoc/>
    public double LogPdf(double x)
    {
        if (double.IsNaN(x)) return x;
        return double.IsInfinity(x) || !Support.Contains(x) ? double.NegativeInfinity : LogDensity(x);
    }

    /// <inheritdoc/>
    public double Cdf(double x) => double.IsNaN(x) ? x : x >= Max ? 1 : IsBelowAllMass(x) ? 0 : Tail(x, above: false);

    /// <inheritdoc/>
    public double Survival(double x) =>
        double.IsNaN(x) ? x : x >= Max ? 0 : IsBelowAllMass(x) ? 1 : Tail(x, above: true);

    /// <inheritdoc/>
    public double Quantile(double p)
    {
        Arguments.RequireProbability(p);
        return p == 0 ? Min : p == 1 ? Max : Doubles.Clamp(InnerQuantile(p), Min, Max);
    }

    Truncation<double>? ITruncatable<double>.Truncate(double min, double max) =>
        min < max || CanHaveAtoms ? Restrict(new(min, max)) : null;

    private protected abstract Sampler CreateSampler();

    private protected abstract Summary Summarize();

    private protected abstract double LogDensity(double x);

    private protected abstract double Tail(double x, bool above);

    private protected abstract double InnerQuantile(double p);

    private protected abstract Truncation<double>? Restrict(Interval part);

    private bool IsBelowAllMass(double x) => x < Min || (x == Min && !(double.IsFinite(x) && CanHaveAtoms));

    private Sampler Prepare()
    {
        Sampler created = CreateSampler();
        boxes = created as BoxSampler;
        return sampler = created;
    }
}
