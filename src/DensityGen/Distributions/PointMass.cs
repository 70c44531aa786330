using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>One value with all the probability. Its <c>Pdf</c> is ∞ there, so it cannot be a proposal.</summary>
/// <example><c>Mixture.Of((0.4, new PointMass(0)), (0.6, new Exponential(2)))</c> is 0 in 40% of draws.</example>
public sealed class PointMass : ContinuousDistribution
{
    private readonly double value;

    /// <summary>Creates the distribution.</summary>
    /// <param name="x">The value; finite.</param>
    public PointMass(double x)
    {
        Arguments.Require(Rule.Finite, x);
        value = x;
    }

    private protected override Interval Support => value;

    private protected override (double Mean, double Variance) Moments => (value, 0);

    private protected override bool CanHaveAtoms => true;

    /// <summary>The name and the value, as in "PointMass(0)".</summary>
    public override string ToString() => $"{nameof(PointMass)}({Show.Exact(value)})";

    private protected override Sampler CreateSampler() => new AffineSampler(UnitSampler.Instance, value, 0, Support);

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x) => double.PositiveInfinity;

    private protected override double Tail(double x, bool above) => x < value == above ? 1 : 0;

    private protected override double InnerQuantile(double p) => value;

    private protected override Truncation<double>? Restrict(Interval part) => new(this, () => 0);
}
