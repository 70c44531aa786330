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
    private const double WorstError = 1e-5;

    // A function that is analytic on a disc of twice the half-width is so inside the Bernstein ellipse of ρ = 3.7, and
    // interpolation at 20 Chebyshev nodes is off by at most 4 ρ⁻¹⁹ / (ρ - 1) of its size there (Trefethen 2013, theorem 8.2).
    private const double ErrorPerSwing = 2.4e-11, LebesgueConstant = 3;

    private readonly int chart;
    private readonly double lo, hi, middle, radius;
    private readonly double[] series, slopes;
    private readonly Interval curvature;

    /// <param name="numbers">The chart, the two ends and the error, then the Chebyshev series.</param>
    public Patch(double[] numbers)
    {
        (Numbers, chart, lo, hi, Error, series) = (numbers, (int)numbers[0], numbers[1], numbers[2], numbers[3], [.. numbers.Skip(4)]);
        (middle, radius) = Frame(lo, hi);
        slopes = Chebyshev.Differentiate(series);
        double[] second = Chebyshev.Differentiate(slopes);
        double reach = second.Skip(1).Sum(Math.Abs) + 1e-9 * second.Sum(Math.Abs);
        curvature = new(second[0] - reach, second[0] + reach);
    }

    public double[] Numbers { get; }

    /// <summary>The most that <see cref="At"/> differs from the curve.</summary>
    public double Error { get; }

    /// <summary>Null where the curve is not shown to be smooth enough.</summary>
    public static Patch? Fit(IntervalEvaluator curve, int chart, double lo, double hi)
    {
        var (middle, radius) = Frame(lo, hi);
        double error = ErrorPerSwing * DiscEvaluator.Swing(curve.Tape, middle, 2 * radius), blur = 16 * Ulp * (Math.Abs(middle) + radius);
        if (!(error < WorstError / 10 && blur < 1e-9 * radius)) return null;

        Interval[] values = Array.ConvertAll(Chebyshev.Nodes, s => curve.Enclose([middle + radius * s + new Interval(-blur, blur)]));
        double[] series = Chebyshev.Fit(Array.ConvertAll(values, value => value.Middle));

        // Rounding: in the values, in fitting and summing the series, and in the place at which it is summed.
        error += LebesgueConstant * values.Max(value => value.Width) + 1e-11 * series.Sum(Math.Abs) + blur / radius * Chebyshev.Differentiate(series).Sum(Math.Abs);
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

    /// <summary>By Taylor's theorem, about the middle of the part.</summary>
    public Cell Bound(double from, double to)
    {
        var (centre, half) = Frame(from, to);
        Interval bend = (Elementary.Power(half / radius, 2) / 2 * curvature).Hull(0), level = At(centre) + bend + new Interval(-2 * Error, 2 * Error);
        return new(chart, from, to, CellKind.Linear, level.Lo, level.Hi, Chebyshev.Evaluate(slopes, (centre - middle) / radius) / radius);
    }

    /// <summary>The radius is rounded up, so that it reaches both ends.</summary>
    private static (double Middle, double Radius) Frame(double lo, double hi) => (lo / 2 + hi / 2, (hi - lo) / 2 + 4 * Ulp * Math.Max(-lo, hi));
}
