using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>A curve given by an expression, and bounded by interval arithmetic.</summary>
internal sealed class ProvenCurve : Curve
{
    private static readonly double[] SteepDecays = [16, 4, 1, 0.1];

    // Past the first, an unbounded cell is taken to have overflowed, and a tail's series is tried from each of the others.
    private const double FarOut = 1e100;
    private static readonly double[] SeriesEdges = [1, 1e20, 1e50, 1e100, 1e200, 1e280];

    private readonly Expr expression;
    private readonly double? origin;
    private readonly IntervalEvaluator[] charts;
    private readonly Smoothness?[] smoothness;
    private readonly List<Patch> patches = [];
    private readonly Dictionary<(int Chart, double Edge), Cell> tails = [];

    private ProvenCurve(Expr expression, double min, double max, double[] anchors, double? origin) : base(min, max, anchors)
    {
        (this.expression, this.origin) = (expression, origin);
        double constant = Algebra.ConstantTerm(expression) is var term && IsFinite(term) ? term : 0;
        Expr varying = expression - constant;
        double baseline = origin is { } x ? new Localizer(varying, x).Start(varying) : 0;
        Offset = constant + baseline;
        charts = Array.ConvertAll(anchors, anchor =>
        {
            var localizer = new Localizer(varying, anchor);
            return new IntervalEvaluator(Tape.Of(anchor == origin ? localizer.Increment(varying) : localizer.Localize(varying) - baseline));
        });
        smoothness = new Smoothness?[anchors.Length];
    }

    public override int Size => charts[0].Tape.Size;

    /// <summary>Anchors the curve at the ends, at 0, and at each a of an x - a in it, unless there are too many.</summary>
    public static ProvenCurve Of(Expr expression, double min, double max)
    {
        List<Expr> nodes = expression.Nodes();
        double[] shifts = [.. nodes.Where(node => node.Op == Op.Variable).Select(node => -node.Value).Where(x => x > min && x < max)];
        IEnumerable<double> anchors = nodes.Count > Limits.LargeExpression ? [Clamp(0, min, max)]
            : shifts.Length > Limits.Anchors / 2 ? EndsAndZero(min, max)
            : [.. EndsAndZero(min, max), .. shifts];
        return new(expression, min, max, Sorted(anchors), null);
    }

    /// <summary>Bounds an expression on a tail, from an edge that is not 0 out to infinity.</summary>
    public static Cell Tail(Expr expression, double edge)
    {
        var curve = new ProvenCurve(expression, -Infinity, Infinity, [0], null);
        Cell cell = edge > 0 ? curve.Bound(0, edge, Infinity) : curve.Bound(0, -Infinity, edge);
        Interval level = new Interval(cell.Lower, cell.Upper) + curve.Offset;
        return new(0, cell.Lo, cell.Hi, cell.Kind, level.Lo, level.Hi, cell.Slope);
    }

    public override Curve WithAnchor(double anchor) => new ProvenCurve(expression, Min, Max, Sorted([.. Anchors, anchor]), origin);

    /// <summary>The curve as its increment from a point in the cell, where large terms cancel; null if it already is one.</summary>
    public ProvenCurve? RebasedIn(in Cell cell)
    {
        double anchor = Anchors[cell.Chart];
        double x = Math.Abs(cell.Inside) < 1e-6 * Math.Abs(anchor) && IsFinite(At(cell.Chart, 0)) ? anchor : anchor + cell.Inside;
        return origin is null ? new(expression, Min, Max, Sorted([x, .. Anchors]), x) : null;
    }

    /// <summary>A tail's bound is costly, and no good until it clears the data; so over data the tails start beyond it.</summary>
    public override IEnumerable<(int Chart, double Lo, double Hi)> Roots()
    {
        foreach (var (chart, lo, hi) in base.Roots())
        {
            double reach = Size <= Limits.CostlyExpression ? 0 : 8 * charts[chart].Tape.Steps.Max(step => step.Op == Op.Variable ? Math.Abs(step.K) : 0);
            double cut = hi == Infinity ? reach : lo == -Infinity ? -reach : lo;
            bool isCut = cut > lo && cut < hi && reach < 1e100;
            if (isCut) yield return (chart, lo, cut);
            yield return (chart, isCut ? cut : lo, hi);
        }
    }

    public override double At(int chart, double t) => charts[chart].Tape.At(t);

    /// <summary>Encloses the curve at a point, as far as rounding goes.</summary>
    public Interval Rounding(int chart, double t) => charts[chart].EncloseRounding(t);

    public override double Noise(int chart, double t) => Rounding(chart, t) is { IsBounded: true } value ? value.Width : 0;

    public override bool IsResolved(in Cell cell)
    {
        charts[cell.Chart].EncloseAroundMiddle(new(cell.Lo, cell.Hi));
        return (smoothness[cell.Chart] ??= new(charts[cell.Chart])).IsResolved();
    }

    public override Outline Trace(IEnumerable<Cell> cells) => new(InOrder(cells), Anchors, Array.ConvertAll(charts, chart => chart.Tape), [.. patches], null);

    public override bool TryPatch(int chart, double lo, double hi)
    {
        if (Size <= Limits.CostlyExpression || patches.Count >= Limits.Patches || Patch.Holding(patches, chart, lo, hi) is not null) return true;
        if (Patch.Fit(charts[chart], chart, lo, hi) is not { } patch) return false;
        patches.Add(patch);
        return true;
    }

    public override int CostIn(in Cell cell) => Patch.Holding(patches, cell.Chart, cell.Lo, cell.Hi) is null ? Size : Chebyshev.NodeCount;

    public override Cell Bound(int chart, double lo, double hi, bool flat = false)
    {
        if (Patch.Holding(patches, chart, lo, hi) is { } patch) return patch.Bound(lo, hi);
        IntervalEvaluator evaluator = charts[chart];
        var stretch = new Interval(lo, hi);
        var (range, slope, atMiddle) = stretch.IsBounded ? evaluator.EncloseAroundMiddle(stretch) : (evaluator.Enclose([stretch]), default, default);
        var plain = new Cell(chart, lo, hi, CellKind.Linear, range.Lo, range.Hi, 0);
        if (range.Hi == -Infinity) return plain;
        if (plain.IsTail) return BoundEnd(plain, flat);
        if (range.Hi == Infinity && lo != 0 && hi != 0 && stretch.Magnitude > FarOut) return BoundFarOut(plain);
        if ((lo == 0 || hi == 0) && !(slope.IsBounded && range.IsBounded)) return BoundEnd(plain, flat);
        double radius = (hi - lo) / 2 * (1 + 2 * Ulp) + Ulp * Math.Max(-lo, hi), spread = slope.Width / 2 * radius;
        if (!(spread < range.Width) || !slope.IsBounded) return plain;

        // The centred form: its gap shrinks with the square of the width, where the plain range's shrinks with the width.
        double pad = spread * (1 + 8 * Ulp) + 4 * Ulp * slope.Magnitude * radius;
        Interval centre = atMiddle + new Interval(-pad, pad);
        var sloped = new Cell(chart, lo, hi, CellKind.Linear, centre.Lo, centre.Hi, slope.Middle);
        bool isTighter = sloped.Peak <= range.Hi + 1 && centre.Width <= range.Width && Math.Abs(slope.Middle) * radius < 1e6;
        return isTighter ? sloped : new Cell(chart, lo, hi, CellKind.Linear, range.Lo, Math.Min(range.Hi, Step(sloped.Peak, 2) + pad), 0);
    }

    /// <summary>Toward the largest double the steps of a kernel overflow to ∞ - ∞, but the series of its tail still holds.</summary>
    private Cell BoundFarOut(Cell plain)
    {
        double near = Math.Min(Math.Abs(plain.Lo), Math.Abs(plain.Hi)), sign = Math.Sign(plain.Lo);
        foreach (double edge in SeriesEdges.Where(edge => edge <= near && (edge >= Math.Abs(Anchors[plain.Chart]) || Math.Abs(Anchors[plain.Chart]) < FarOut)))
        {
            if (!tails.TryGetValue((plain.Chart, sign * edge), out Cell tail))
            {
                tails[(plain.Chart, sign * edge)] = tail = sign > 0 ? Bound(plain.Chart, edge, Infinity) : Bound(plain.Chart, -Infinity, -edge);
            }
            if (tail.Kind == CellKind.Power && tail.Within(plain.Lo, plain.Hi) is var part && part.Upper < plain.Upper) plain = part;
        }
        return plain;
    }

    private Cell BoundEnd(in Cell plain, bool flat)
    {
        Series curve = SeriesEvaluator.Run(charts[plain.Chart].Tape, Series.Term(plain.Edge, plain.IsTail ? -1 : 1));
        Interval range = curve.Range.Clip(new(plain.Lower, plain.Upper));
        var best = new Cell(plain.Chart, plain.Lo, plain.Hi, CellKind.Linear, range.Lo, range.Hi, 0);
        if (flat || range.Hi == -Infinity) return best;

        double critical = plain.IsTail ? -1 : 1;
        if ((curve - Series.Depth.Scale(critical)).Range.Lo > -Infinity)
        {
            return new(plain.Chart, plain.Lo, plain.Hi, CellKind.Divergent, -Infinity, Infinity, 0);
        }
        if (plain.IsTail) best = new(plain.Chart, plain.Lo, plain.Hi, CellKind.Power, -Infinity, Infinity, -2);
        Interval rate = curve.Coefficient(0, 1);
        IEnumerable<double> slopes = !curve.Without(0, 1).Grows && rate.Width < 1e-9
            ? [rate.Middle]
            : [rate.Hi, (rate.Hi + critical) / 2, .. SteepDecays.Select(decay => critical - decay)];
        foreach (double slope in slopes.Where(slope => slope < critical && IsFinite(slope) && (slope != 0 || critical < 0)))
        {
            Interval level = (curve - Series.Depth.Scale(slope)).Range;
            var power = new Cell(plain.Chart, plain.Lo, plain.Hi, CellKind.Power, level.Lo, level.Hi, slope);

            // A tail far below any double ties whatever its slope; the steepest keeps its moments finite.
            if (power.LogUpperMass < best.LogUpperMass - 1e-9 * Math.Abs(power.LogUpperMass) || (level.Width < 1e-9 && best.Gap > 1e-9)) best = power;
        }
        return best;
    }
}
