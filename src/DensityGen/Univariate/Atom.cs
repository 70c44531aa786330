using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;

namespace DensityGen;

/// <summary>
/// One value with all the mass: what is left when a distribution is truncated to a flat stretch of its quantile.
/// </summary>
internal sealed class Atom(double value) : ContinuousDistribution
{
    private protected override Interval Support => value;

    private protected override (double Mean, double Variance) Moments => (value, 0);

    private protected override bool CanHaveAtoms => true;

    private protected override Sampler CreateSampler() => new AffineSampler(UnitSampler.Instance, value, 0, Support);

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x) => double.PositiveInfinity;

    private protected override double Tail(double x, bool above) => x < value == above ? 1 : 0;

    private protected override double InnerQuantile(double p) => value;

    private protected override Truncation<double>? Restrict(Interval part) => new(this, () => 0);
}
