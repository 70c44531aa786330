using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>A log kernel that can only be called. Its bounds come from samples, so they prove nothing.</summary>
internal sealed class ProbedCurve : Curve
{
    /// <summary>The log of the headroom above bounds that were only probed.</summary>
    public const double Headroom = 0.25;

    private const int Samples = 9, EvenCells = 512, Binades = 200, FineBinades = 24, ClimbingSteps = 12;

    // Rounding looks the same on a sliver of a cell, where a smooth miss has vanished. A kink is in one sliver at most.
    private const double Sliver = 1.0 / 64, NoisePerResidual = 32;

    private readonly Func<double, double> logKernel;
    private readonly List<(int Chart, double Lo, double Hi)> roots = [];

    public ProbedCurve(Func<double, double> logKernel, double min, double max, params double[] extraAnchors)
        : base(min, max, Sorted([.. EndsAndZero(min, max), .. extraAnchors]))
    {
        this.logKernel = logKernel;
        var sides = base.Roots().GroupBy(root => (root.Chart, root.Hi > 0))
            .Select(side => Scan(side.Key.Chart, side.Key.Item2 ? side.Max(root => root.Hi) : side.Min(root => root.Lo))).ToList();
        double heaviest = sides.SelectMany(side => side.LogMasses).Where(IsFinite).DefaultIfEmpty(-Infinity).Max();
        foreach (Side side in sides) AddRoots(side, heaviest);
    }

    public override int Size => 20;

    public static DensityException MissedPeak(string evidence) => new(
        Ids.Unreadable,
        $"The kernel {evidence}: probing missed a peak, so earlier draws were biased. Narrow the support around the mass, or declare a kernel that can be read.");

    public override double At(int chart, double t) => logKernel(Anchors[chart] + t);

    public override bool IsResolved(in Cell cell) => cell.Gap < 1 || !IsFinite(cell.Gap);

    public override Curve WithAnchor(double anchor) => new ProbedCurve(logKernel, Min, Max, [.. Anchors, anchor]);

    public override IEnumerable<(int Chart, double Lo, double Hi)> Roots() => roots;

    public override Outline Trace(IEnumerable<Cell> cells) => new(InOrder(cells), Anchors, [], [], logKernel);

    /// <summary>End cells stand where probing stopped, and no cell is cut finer than x itself resolves.</summary>
    public override bool CanSplit(in Cell cell) =>
        cell.CanSplit && !cell.IsTail && cell.Lo != 0 && cell.Hi != 0 && cell.Hi - cell.Lo > 16 * Ulp * Math.Abs(Anchors[cell.Chart] + cell.Middle);

    public override double Noise(int chart, double t)
    {
        double x = Anchors[chart] + t, step = 1e-11 * Math.Abs(t) + 8 * Ulp * Math.Abs(x), here = logKernel(x);
        double before = logKernel(Math.Max(x - step, Min)), after = logKernel(Math.Min(x + step, Max));
        double noise = 4 * Math.Abs(before - 2 * here + after) + Math.Abs(after - before) / step * 2 * Ulp * Math.Abs(x) + 8 * Ulp * Math.Abs(here);
        return IsFinite(noise) ? Math.Min(noise, 1e-6) : 0;
    }

    /// <summary>Also sees the staircase of a kernel that is computed in floats.</summary>
    public override double NoiseIn(in Cell cell, double t, double residual)
    {
        double noise = Noise(cell.Chart, t), half = Sliver * (cell.Hi - cell.Lo) / 2;
        if (residual < noise / 4 || residual > Limits.WorstNoise) return noise;
        int chart = cell.Chart;
        double[] middles = [cell.Middle - 20 * half, cell.Middle + 20 * half];
        double least = middles.Min(middle => Chebyshev.Residual(Chebyshev.Fit(Array.ConvertAll(Chebyshev.Nodes, s => At(chart, middle + half * s)))));
        return least > noise / NoisePerResidual ? NoisePerResidual * least : noise;
    }

    public override Cell Bound(int chart, double lo, double hi, bool flat = false)
    {
        var cell = new Cell(chart, lo, hi, CellKind.Linear, 0, 0, 0);
        if (cell.IsTail || lo == 0 || hi == 0) return BoundEnd(cell, flat);
        double[] values = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            double t = i == Samples - 1 ? hi : lo + (hi - lo) / (Samples - 1) * i;
            values[i] = At(chart, t);
            if (double.IsNaN(values[i])) values[i] = AcrossHole(Anchors[chart] + t);
        }
        double top = values.Max();
        if (!values.All(IsFinite)) return new(chart, lo, hi, CellKind.Linear, -Infinity, Summit(cell, Array.IndexOf(values, top), top) + 1, 0);
        double rise = values[Samples - 1] - values[0];
        if (Math.Abs(rise) > 50) rise = 0;
        for (int i = 0; i < Samples; i++) values[i] -= rise * ((double)i / (Samples - 1) - 0.5);
        int peak = Math.Max(1, Math.Min(Samples - 2, Array.IndexOf(values, values.Max())));
        double pad = Math.Abs(values[peak - 1] - 2 * values[peak] + values[peak + 1]) + 1e-12;
        return new(chart, lo, hi, CellKind.Linear, values.Min() - pad, values.Max() + pad, rise / (hi - lo));
    }

    /// <summary>Climbs from the highest sample. Beside an underflow, even a tiny value may be the foot of a mode.</summary>
    private double Summit(in Cell cell, int sample, double top)
    {
        double stride = (cell.Hi - cell.Lo) / (Samples - 1), best = cell.Lo + sample * stride;
        for (int step = 0; step < ClimbingSteps && IsFinite(top); step++)
        {
            stride /= 2;
            foreach (double t in (double[])[best - stride, best + stride])
            {
                if (t > cell.Lo && t < cell.Hi && At(cell.Chart, t) is var value && value > top) (best, top) = (t, value);
            }
        }
        return top;
    }

    /// <summary>A lone NaN is a removable 0/0; anything more is a fault.</summary>
    private double AcrossHole(double x)
    {
        double step = 1e-7 * Math.Abs(x), value = Math.Max(logKernel(Math.Max(x - step, Min)), logKernel(Math.Min(x + step, Max)));
        return double.IsNaN(value) ? throw FaultSearch.Refusal([x], "negative or NaN") : value;
    }

    /// <summary>Extends the last few binades by a power law.</summary>
    private Cell BoundEnd(Cell cell, bool flat)
    {
        double[] values = [.. Enumerable.Range(0, 4).Select(i => At(cell.Chart, cell.Edge * PowerOfTwo(cell.IsTail ? i : -i)))];
        if (!values.All(IsFinite))
        {
            double top = cell.IsTail ? -Infinity : values.Where(IsFinite).DefaultIfEmpty(-Infinity).Max() + 1;
            return new(cell.Chart, cell.Lo, cell.Hi, CellKind.Linear, -Infinity, top, 0);
        }
        double slope = (values[3] - values[0]) / (3 * Elementary.Ln2);
        if (flat) return new(cell.Chart, cell.Lo, cell.Hi, CellKind.Linear, -Infinity, slope > 1e-3 ? Infinity : values.Max() + 1e-3, 0);
        if (slope > (cell.IsTail ? -1 : 1) - 1e-4) return new(cell.Chart, cell.Lo, cell.Hi, CellKind.Divergent, -Infinity, Infinity, 0);
        if (slope < -50) return new(cell.Chart, cell.Lo, cell.Hi, CellKind.Power, -Infinity, values.Max() + 1, -16);
        double pad = Enumerable.Range(1, 2).Max(i => Math.Abs(values[i] - values[0] - slope * i * Elementary.Ln2));
        return new(cell.Chart, cell.Lo, cell.Hi, CellKind.Power, values[0] - pad, values[0] + pad, slope);
    }

    /// <summary>The mass in each binade of t, from the anchor out to <paramref name="reach"/>.</summary>
    private Side Scan(int chart, double reach)
    {
        double anchor = Anchors[chart], size = Math.Abs(reach);
        int last = IsFinite(reach) ? Exponent(Step(size, -1)) : Math.Max(Binades, Exponent(anchor) + 8);
        int first = Math.Max(-1020, Math.Min(last - 4, anchor == 0 ? Math.Min(-Binades, last - Binades) : Exponent(anchor) - 36));
        if (last < first) throw DensityException.Unresolved(Show.Range(Min, Max), "it cannot be read, and an end lies too close to 0 or to the other end to be probed");
        double[] cuts = [.. Enumerable.Range(first, Math.Min(last, 1020) - first + 1).Select(exponent => Math.Sign(reach) * PowerOfTwo(exponent))];
        return new(chart, reach, cuts, Array.ConvertAll(cuts, t => At(chart, t) + Elementary.Log(Math.Abs(t))));
    }

    private void AddRoots(Side side, double heaviest)
    {
        // A written kernel overflows to NaN far from its mass. That ends the scan, if the mass had died out before it.
        double[] masses = side.LogMasses;
        int best = Enumerable.Range(0, masses.Length).Where(i => masses[i] < Infinity).OrderByDescending(i => masses[i])
            .ThenBy(i => Math.Abs(Exponent(side.Cuts[i]))).DefaultIfEmpty(-1).First();
        if (best < 0) throw FaultSearch.Refusal([Anchors[side.Chart] + side.Cuts.OrderBy(t => Math.Abs(Exponent(t))).First()], "negative, NaN or infinite");
        int first = Reach(-1), last = Reach(1);
        double sign = Math.Sign(side.Reach), even = IsFinite(Max - Min) ? (Max - Min) / EvenCells : Infinity;
        List<double> cuts = [0, .. side.Cuts.Skip(first).Take(last - first + 1).Select(Math.Abs)];
        if (last == masses.Length - 1 || !IsFinite(side.Reach)) cuts.Add(Math.Abs(side.Reach));
        for (int i = 1; i < cuts.Count; i++)
        {
            double from = cuts[i - 1], width = cuts[i] - from;
            int parts = from == 0 || !IsFinite(width) ? 1 : (int)Math.Max(Math.Abs(Exponent(from)) <= FineBinades ? 8 : 1, Math.Ceiling(width / even));
            for (int part = 1; part <= parts; part++)
            {
                double near = part == 1 ? from : from + width / parts * (part - 1), far = part == parts ? cuts[i] : from + width / parts * part;
                roots.Add(sign > 0 ? (side.Chart, near, far) : (side.Chart, -far, -near));
            }
        }

        int Reach(int direction)
        {
            int at = best;
            for (int next = at + direction; next >= 0 && next < masses.Length; at = next, next += direction)
            {
                int before = at - direction;
                bool hasDiedOut = before >= 0 && before < masses.Length && Math.Max(masses[at], masses[before]) < heaviest - 30;
                if (!(masses[next] < Infinity) && hasDiedOut) break;
            }
            return at;
        }
    }

    private sealed record Side(int Chart, double Reach, double[] Cuts, double[] LogMasses);
}
