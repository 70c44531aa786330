using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// A polynomial that stands in for a costly curve on a stretch of one chart, with a proven error. Twenty evaluations of
/// a likelihood then serve hundreds of cells, and nearly every draw that the cells leave undecided.
/// </summary>
internal sealed class Patch
{
    // Guards: a function that is analytic on a disc of twice the half-width is so inside the Bernstein ellipse of
    // ρ = 3.7, and interpolation at 20 Chebyshev nodes is off by at most 4 ρ⁻¹⁹ / (ρ - 1) of its size there (Trefethen
    // 2013, theorem 8.2).
    private const double ErrorPerSwing = 2.4e-11;

    // Guards: interpolation at those nodes magnifies an error in the values by less than this.
    private const double LebesgueConstant = 3;

    // Guards: rounding, as a share of the terms: in fitting and summing the series, and in its second derivative.
    private const double SeriesRounding = 1e-11, CurvatureRounding = 1e-9;

    // Guards: rounding, as a share of |t|: in the place of a node, and in the middle and the radius of a stretch.
    private const double NodeRounding = 16 * Ulp, FrameRounding = 4 * Ulp;

    // Tunes: a patch with a greater error would decide too few draws. A tenth of it may come from interpolation.
    private const double WorstError = 1e-5, WorstInterpolationError = WorstError / 10;

    // Tunes: no patch is tried where the nodes are rounded by this share of the radius.
    private const double WorstBlur = 1e-9;

    private const int HeaderLength = 4;

    private readonly int chart;
    private readonly double lo, hi, middle, radius;
    private readonly double[] series, slopes;
    private readonly Interval curvature;

    /// <param name="numbers">The chart, the two ends and the error, then the Chebyshev series.</param>
    public Patch(double[] numbers)
    {
        Numbers = numbers;
        (chart, lo, hi, Error) = ((int)numbers[0], numbers[1], numbers[2], numbers[3]);
        (middle, radius) = Frame(lo, hi);
        series = [.. numbers.Skip(HeaderLength)];
        slopes = Chebyshev.Differentiate(series);

        // |Tₖ| ≤ 1, so a series stays within the sum of its other terms from the first.
        double[] second = Chebyshev.Differentiate(slopes);
        double reach = second.Skip(1).Sum(Math.Abs) + CurvatureRounding * second.Sum(Math.Abs);
        curvature = new(second[0] - reach, second[0] + reach);
    }

    public double[] Numbers { get; }

    /// <summary>The most that <see cref="At"/> differs from the curve.</summary>
    public double Error { get; }

    /// <summary>Null where the curve is not shown to be smooth enough.</summary>
    public static Patch? Fit(IntervalEvaluator curve, int chart, double lo, double hi)
    {
        var (middle, radius) = Frame(lo, hi);
        double ofInterpolation = ErrorPerSwing * DiscEvaluator.Swing(curve.Tape, middle, 2 * radius);
        double blur = NodeRounding * (Math.Abs(middle) + radius);
        if (!(ofInterpolation < WorstInterpolationError && blur < WorstBlur * radius)) return null;

        Interval[] values = Array.ConvertAll(
            Chebyshev.Nodes, s => curve.Enclose([middle + radius * s + Interval.PlusOrMinus(blur)]));
        double[] series = Chebyshev.Fit(Array.ConvertAll(values, value => value.Middle));
        double ofValues = LebesgueConstant * values.Max(value => value.Width);
        double ofSeries = SeriesRounding * series.Sum(Math.Abs);
        double ofPlace = blur / radius * Chebyshev.Differentiate(series).Sum(Math.Abs);
        double error = ofInterpolation + (ofValues + ofSeries + ofPlace);
        return error < WorstError ? new([chart, lo, hi, error, .. series]) : null;
    }

    public static Patch? Holding(IReadOnlyList<Patch> patches, int chart, double lo, double hi)
    {
        for (int i = 0; i < patches.Count; i++)
        {
            if (patches[i].chart == chart && patches[i].lo <= lo && hi <= patches[i].hi) return patches[i];
        }
        return null;
    }

    public double At(double t) => Chebyshev.Evaluate(series, (t - middle) / radius);

    /// <summary>By Taylor's theorem, the polynomial leaves its tangent at the centre by p″ h² / 2 at most.</summary>
    public Cell Bound(double from, double to)
    {
        var (centre, half) = Frame(from, to);
        Interval bend = (Elementary.Power(half / radius, 2) / 2 * curvature).Hull(0);
        Interval level = At(centre) + bend + Interval.PlusOrMinus(2 * Error);
        double slope = Chebyshev.Evaluate(slopes, (centre - middle) / radius) / radius;
        return Cell.Stretch(chart, from, to).Linear(level, slope);
    }

    /// <summary>The radius is rounded up, so that it reaches both ends.</summary>
    private static (double Middle, double Radius) Frame(double lo, double hi) =>
        (lo / 2 + hi / 2, (hi - lo) / 2 + FrameRounding * Math.Max(-lo, hi));
}
