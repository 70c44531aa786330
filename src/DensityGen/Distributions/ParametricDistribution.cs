using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The base of the built-in families. What a family has no formula for comes from its kernel, at first use.
/// </summary>
public abstract class ParametricDistribution : ContinuousDistribution
{
    private readonly string family;
    private readonly double[] parameters;
    private DeclaredContinuous? numerical;

    private protected ParametricDistribution(string family, params double[] parameters)
    {
        Arguments.RequireValid(family, parameters);
        (this.family, this.parameters) = (family, parameters);
    }

    internal override Problem Kernel => Families.Density(family, parameters);

    internal DeclaredContinuous Numerical =>
        numerical ?? Interlocked.CompareExchange(ref numerical, new(() => Kernel), null) ?? numerical;

    /// <summary>The family and its parameters, as in "Normal(0, 1)".</summary>
    public override string ToString() => Families.Name(family, parameters);

    /// <summary>(x - location) / scale, where the difference may overflow.</summary>
    private protected static double Standardized(double x, double location, double scale) =>
        double.IsFinite(x - location) ? (x - location) / scale : x / scale - location / scale;

    private protected override Sampler CreateSampler() => Numerical.Sampler;

    private protected override Summary Summarize() => Numerical.Info.Summary with { LogNormalizer = 0 };

    private protected override double LogDensity(double x) => Numerical.Law.LogPdf(x);

    private protected override double Tail(double x, bool above) => Numerical.Law.CheckedTail(x, above);

    private protected override double InnerQuantile(double p) => Numerical.Law.FastQuantile(p);

    private protected sealed override Truncation<double>? Restrict(Interval part) =>
        DeclaredContinuous.Restrict(() => Kernel with { Support = [part] }, law => law.LogShareOf(LogPdf, () => 0));
}
