using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// A log kernel that can only be called. Its bounds come from samples, so they prove nothing: every draw checks them,
/// and one that finds the kernel above them stops the sampler.
/// </summary>
internal sealed class ProbedCurve : Curve
{
    /// <summary>Tunes: the log of the headroom above such bounds. With less, more draws stop the sampler.</summary>
    public const double Headroom = 0.25;

    // Tunes: what one call is taken to cost, in instructions.
    private const int CallCost = 20;

    // Guards: the samples of a cell, and the halvings of a climb. A narrower peak is left for the draws to find.
    private const int Samples = 9, ClimbingSteps = 12;

    // Tunes: the least room between the samples and the bounds, for a sloped cell, a flat end, and a wild one.
    private const double LeastPad = 1e-12, FlatEndPad = 1e-3, WildPad = 1;

    // Tunes: a cell whose ends differ by more than this gets level bounds.
    private const double GreatestRise = 50;

    // Guards: an end is extended by the power law of this many binades. It is taken to diverge, or to rise without
    // bound, where its slope is this near to the critical one, or this far above 0.
    private const int EndBinades = 3;
    private const double CriticalMargin = 1e-4, LevelSlope = 1e-3;

    // Tunes: an end that falls faster than the first is bounded by the second.
    private const double PlungingSlope = -50, SteepSlope = -16;

    // Guards: a cell must be wider than this share of x, or its samples would be the same doubles.
    private const double LeastWidth = 16 * Ulp;

    // Guards: a NaN counts as a removable 0/0 if the kernel has values this share of x to both sides of it.
    private const double HoleWidth = 1e-7;

    // Guards: rounding is measured over this share of t, where a smooth curve has no second difference, and is taken to
    // be so many times that difference, plus so many roundings of x and of the value.
    private const double NoiseStep = 1e-11, NoisePerBend = 4, LastBits = 8 * Ulp;

    // Guards: rounding looks the same on a sliver of a cell, where a smooth miss has vanished. Two slivers are tried,
    // so many half-widths from the middle, since a kink is in one at most.
    private const double Sliver = 1.0 / 64, SliverOffset = 20, NoisePerResidual = 32;

    private readonly Func<double, double> logKernel;
    private readonly List<(int Chart, double Lo, double Hi)> roots;
    private readonly double[] landmarks;
    private readonly CallBudget budget;

    public ProbedCurve(
        Func<double, double> logKernel, double min, double max, double[]? landmarks = null, CallBudget? budget = null)
        : this(logKernel, min, max, [.. (landmarks ?? []).Where(x => x > min && x < max)], budget ?? new(), anchors: [])
    {
    }

    /// <summary>A landmark at which the kernel has a pole is an anchor.</summary>
    private ProbedCurve(
        Func<double, double> logKernel, double min, double max, double[] landmarks, CallBudget budget, double[] anchors)
        : base(min, max, Sorted([.. EndsAndZero(min, max), .. anchors, .. Poles(logKernel, landmarks)]))
    {
        (this.logKernel, this.landmarks, this.budget) = (logKernel, landmarks, budget);
        roots = LandmarkGrid.Refine(ProbeGrid.Of(this, base.Roots()), Anchors, landmarks);
    }

    public override int Size => CallCost;

    public static DensityException MissedPeak(string evidence) => new(
        Ids.Unreadable,
        $"The kernel {evidence}: probing missed a peak, so earlier draws were biased. "
        + "Give a landmark at the peak, narrow the support around it, or declare a kernel that can be read.");

    public override double At(int chart, double t) => Call(Anchors[chart] + t);

    public override bool IsResolved(in Cell cell) => cell.Gap < 1 || !IsFinite(cell.Gap);

    public override Curve WithAnchor(double anchor) =>
        new ProbedCurve(logKernel, Min, Max, landmarks, budget, [.. Anchors, anchor]);

    public override IEnumerable<(int Chart, double Lo, double Hi)> Roots() => roots;

    public override Outline Trace(IEnumerable<Cell> cells) => new(InOrder(cells), Anchors, [], [], logKernel);

    /// <summary>End cells stand where probing stopped, and no cell is cut finer than x itself resolves.</summary>
    public override bool CanSplit(in Cell cell) =>
        cell.CanSplit && !cell.IsEnd && cell.Width > LeastWidth * Math.Abs(Inside(cell));

    public override double Noise(int chart, double t)
    {
        double x = Anchors[chart] + t;
        double step = NoiseStep * Math.Abs(t) + LastBits * Math.Abs(x);
        double here = Call(x);
        var (before, after) = Beside(x, step);
        double ofArithmetic = NoisePerBend * Math.Abs(before - 2 * here + after);
        double ofPlace = Math.Abs(after - before) / step * 2 * Ulp * Math.Abs(x);
        double noise = ofArithmetic + ofPlace + LastBits * Math.Abs(here);
        return IsFinite(noise) ? Math.Min(noise, Limits.WorstNoise) : 0;
    }

    /// <summary>Also sees the staircase of a kernel that is computed in floats.</summary>
    public override double NoiseIn(in Cell cell, double t, double residual)
    {
        double noise = Noise(cell.Chart, t);
        if (residual < noise / Chebyshev.NoisePerResidual || residual > Limits.WorstNoise) return noise;

        int chart = cell.Chart;
        double half = Sliver * cell.Width / 2;
        double[] middles = [cell.Middle - SliverOffset * half, cell.Middle + SliverOffset * half];
        double least = middles.Min(middle => Chebyshev.Residual(Chebyshev.Fit(s => At(chart, middle + half * s))));
        return least > noise / NoisePerResidual ? NoisePerResidual * least : noise;
    }

    public override Cell Bound(int chart, double lo, double hi, bool flat = false)
    {
        var cell = Cell.Stretch(chart, lo, hi);
        if (cell.IsEnd) return BoundEnd(cell, flat);
        double[] values = Sample(cell);
        if (!values.All(IsFinite)) return cell.Linear(new(-Infinity, Summit(cell, values) + WildPad));

        // The chord is taken out, and the bend at the highest sample tells how much may lie between two.
        double rise = values[Samples - 1] - values[0];
        if (Math.Abs(rise) > GreatestRise) rise = 0;
        for (int i = 0; i < Samples; i++) values[i] -= rise * ((double)i / (Samples - 1) - 0.5);
        int peak = Math.Max(1, Math.Min(Samples - 2, Array.IndexOf(values, values.Max())));
        double pad = Math.Abs(values[peak - 1] - 2 * values[peak] + values[peak + 1]) + LeastPad;
        return cell.Linear(new(values.Min() - pad, values.Max() + pad), rise / cell.Width);
    }

    private static IEnumerable<double> Poles(Func<double, double> logKernel, double[] landmarks) =>
        landmarks.Where(x => logKernel(x) == Infinity);

    private (double Before, double After) Beside(double x, double step) =>
        (Call(Math.Max(x - step, Min)), Call(Math.Min(x + step, Max)));

    private double Call(double x) => budget.Call(logKernel, x);

    private double[] Sample(in Cell cell)
    {
        double[] values = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            double t = i == Samples - 1 ? cell.Hi : cell.Lo + cell.Width / (Samples - 1) * i;
            values[i] = At(cell.Chart, t);
            if (double.IsNaN(values[i])) values[i] = AcrossHole(Anchors[cell.Chart] + t);
        }
        return values;
    }

    /// <summary>
    /// Climbs from the highest sample. Beside an underflow, even a tiny value may be the foot of a mode.
    /// </summary>
    private double Summit(in Cell cell, double[] samples)
    {
        double top = samples.Max(), stride = cell.Width / (Samples - 1);
        double best = cell.Lo + Array.IndexOf(samples, top) * stride;
        for (int step = 0; step < ClimbingSteps && IsFinite(top); step++)
        {
            stride /= 2;
            foreach (double t in (double[])[best - stride, best + stride])
            {
                double value = t > cell.Lo && t < cell.Hi ? At(cell.Chart, t) : -Infinity;
                if (value > top) (best, top) = (t, value);
            }
        }
        return top;
    }

    /// <summary>A lone NaN is a removable 0/0; anything more is a fault.</summary>
    private double AcrossHole(double x)
    {
        var (before, after) = Beside(x, HoleWidth * Math.Abs(x));
        double value = Math.Max(before, after);
        return double.IsNaN(value) ? throw FaultSearch.NoLogarithm([x]) : value;
    }

    /// <summary>Extends the last few binades by a power law.</summary>
    private Cell BoundEnd(Cell cell, bool flat)
    {
        double[] values = new double[EndBinades + 1];
        for (int i = 0; i <= EndBinades; i++) values[i] = At(cell.Chart, cell.Edge * PowerOfTwo(cell.IsTail ? i : -i));
        if (!values.All(IsFinite))
        {
            double top = cell.IsTail ? -Infinity : values.Where(IsFinite).DefaultIfEmpty(-Infinity).Max() + WildPad;
            return cell.Linear(new(-Infinity, top));
        }

        double slope = (values[EndBinades] - values[0]) / (EndBinades * Elementary.Ln2);
        if (flat) return cell.Linear(new(-Infinity, slope > LevelSlope ? Infinity : values.Max() + FlatEndPad));
        if (slope > cell.CriticalSlope - CriticalMargin) return cell.Divergent();
        if (slope < PlungingSlope) return cell.Power(new(-Infinity, values.Max() + WildPad), SteepSlope);
        double pad = Enumerable.Range(1, EndBinades - 1).Max(Miss);
        return cell.Power(new(values[0] - pad, values[0] + pad), slope);

        double Miss(int binade) => Math.Abs(values[binade] - values[0] - slope * binade * Elementary.Ln2);
    }
}
