using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// A density given by its heights at some points, up to a constant, and 0 outside them. A draw takes the same time
/// however many points there are.
/// </summary>
/// <example><c>new Tabulated(xs: [0, 1, 3], ys: [0, 5, 0])</c> is a triangle with its peak at 1.</example>
public sealed class Tabulated : ContinuousDistribution
{
    private readonly Lazy<DeclaredContinuous> planned;

    /// <summary>Creates the distribution from a copy of the points.</summary>
    /// <param name="xs">Finite and in increasing order, from 2 to 4,000,000 of them. A repeated x is a jump.</param>
    /// <param name="ys">The height at each x; finite and not negative.</param>
    /// <param name="interpolation">How the density runs between two points.</param>
    /// <exception cref="ArgumentException">A point is invalid; the message gives its index.</exception>
    public Tabulated(IEnumerable<double> xs, IEnumerable<double> ys, Interpolation interpolation = Interpolation.Linear)
    {
        var points = TablePoints.Checked(xs, ys, interpolation);
        planned = new(() => new(new PiecewiseLaw(
            () => TableKernel.Of(points), [.. TableSegments.Of(points)], offset: 0, points.Span, default)));
    }

    internal PiecewiseLaw Law => (PiecewiseLaw)planned.Value.Law;

    internal override Problem Kernel => Law.Restrict(Support);

    internal override double LogKernelMass => Law.LogNormalizer;

    private protected override Interval Support => Law.Support;

    private protected override (double Mean, double Variance) Moments => Law.Moments;

    private protected override Sampler CreateSampler() => planned.Value.Sampler;

    private protected override Summary Summarize() => planned.Value.Info.Summary;

    private protected override double LogDensity(double x) => Law.LogPdf(x);

    private protected override double Tail(double x, bool above) => Law.CheckedTail(x, above);

    private protected override double InnerQuantile(double p) => Law.Quantile(p);

    private protected override Truncation<double>? Restrict(Interval part) => DeclaredContinuous.Restrict(Law, part);
}
