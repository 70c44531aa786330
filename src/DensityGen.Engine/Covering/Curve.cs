using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// A log kernel, or a log ratio, that can be bounded on cells. The support is divided into charts, one around each
/// anchor, with the coordinate t = x - anchor: there a pole or a narrow mode is resolved far below the spacing of x.
/// </summary>
internal abstract class Curve(double min, double max, double[] anchors)
{
    // Tunes: a pole is looked for within this many doubles of an unbounded cell, first at a number of so many digits.
    private const int PoleUlps = 64, RoundDigits = 13;

    public double Min => min;

    public double Max => max;

    /// <summary>In increasing order.</summary>
    public double[] Anchors => anchors;

    /// <summary>The constant that was taken out of the curve to keep its digits.</summary>
    public double Offset { get; protected init; }

    /// <summary>The cost of one evaluation, in instructions.</summary>
    public abstract int Size { get; }

    public abstract double At(int chart, double t);

    /// <summary>
    /// Bounds the curve. With <paramref name="flat"/>, an end cell gets constant bounds instead of a power law.
    /// </summary>
    public abstract Cell Bound(int chart, double lo, double hi, bool flat = false);

    /// <summary>Whether quadrature nodes would see every feature of the curve in the cell.</summary>
    public abstract bool IsResolved(in Cell cell);

    /// <summary>The rounding error of the curve at a point.</summary>
    public abstract double Noise(int chart, double t);

    /// <summary>
    /// The same, where a fit to the cell misses by <paramref name="residual"/> and the cause is in question.
    /// </summary>
    public virtual double NoiseIn(in Cell cell, double t, double residual) => Noise(cell.Chart, t);

    public abstract Curve WithAnchor(double anchor);

    /// <summary>The cells in order, with the means to evaluate the curve in them.</summary>
    public abstract Outline Trace(IEnumerable<Cell> cells);

    public virtual bool CanSplit(in Cell cell) => cell.CanSplit;

    /// <summary>
    /// Tries to make bounds and tests on a stretch cheap, by a <see cref="Patch"/>. False if a shorter stretch might
    /// gain from one.
    /// </summary>
    public virtual bool TryPatch(int chart, double lo, double hi) => true;

    /// <summary>What a draw pays, in instructions, when the bounds of the cell do not decide it.</summary>
    public virtual int CostIn(in Cell cell) => Size;

    /// <summary>
    /// The first cells, which tile the support. No cell has t = 0 inside it, nor both 0 and ∞ for ends.
    /// </summary>
    public virtual IEnumerable<(int Chart, double Lo, double Hi)> Roots()
    {
        for (int chart = 0; chart < anchors.Length; chart++)
        {
            // A chart reaches halfway to the next anchor.
            double anchor = anchors[chart];
            double lo = (chart == 0 ? min : anchors[chart - 1] / 2 + anchor / 2) - anchor;
            double hi = (chart == anchors.Length - 1 ? max : anchor / 2 + anchors[chart + 1] / 2) - anchor;
            double[] cuts = [lo == -Infinity ? -1 : lo, 0, hi == Infinity ? 1 : hi, hi];
            foreach (double cut in cuts)
            {
                if (cut <= lo || cut > hi) continue;
                yield return (chart, lo, cut);
                lo = cut;
            }
        }
    }

    public (Cell Left, Cell Right) Split(in Cell cell, bool flat = false)
    {
        double cut = cell.SplitPoint;
        return (Bound(cell.Chart, cell.Lo, cut, flat), Bound(cell.Chart, cut, cell.Hi, flat));
    }

    /// <summary>An x in the cell.</summary>
    public double Inside(in Cell cell) => anchors[cell.Chart] + cell.Inside;

    public string Describe(in Cell cell)
    {
        double anchor = anchors[cell.Chart];
        return Show.Range(anchor + cell.Lo, anchor + cell.Hi);
    }

    /// <summary>
    /// A curve with a new anchor at the pole or 0/0 that keeps a cell from being bounded; null if that cannot help.
    /// </summary>
    public Curve? AnchoredIn(in Cell cell)
    {
        if (cell.Kind != CellKind.Linear || anchors.Length >= Limits.Anchors) return null;
        double pole = PoleNear(cell.Chart, anchors[cell.Chart] + cell.Middle);
        if (pole <= min || pole >= max) return AnchoredAtEnd(Clamp(pole, min, max));
        return anchors.Any(anchor => AreWithin(anchor, pole, PoleUlps)) ? null : WithAnchor(pole);
    }

    /// <summary>
    /// An end such as double.MaxValue only says that there is none. A kernel overflows near it, so it is no anchor.
    /// </summary>
    protected static double[] EndsAndZero(double min, double max) =>
        [.. ((double[])[min, max]).Where(end => Math.Abs(end) < double.MaxValue), Clamp(0, min, max)];

    /// <summary>Of candidates that differ by rounding alone, the first is kept.</summary>
    protected static double[] Sorted(IEnumerable<double> candidates)
    {
        List<double> distinct = [];
        foreach (double candidate in candidates.Where(IsFinite))
        {
            // Adding 0 turns -0 into 0.
            bool isKnown = distinct.Exists(anchor => AreWithin(anchor, candidate, Localizer.AnchorUlps));
            if (!isKnown) distinct.Add(candidate + 0.0);
        }
        distinct.Sort();
        return [.. distinct];
    }

    protected static Cell[] InOrder(IEnumerable<Cell> cells) =>
        [.. cells.OrderBy(cell => cell.Chart).ThenBy(cell => cell.Lo)];

    /// <summary>A round number near x, or else the double at which the curve is highest or has no value.</summary>
    private double PoleNear(int chart, double x)
    {
        double round = Show.Rounded(x, RoundDigits);
        if (AreWithin(x, round, PoleUlps)) return round;
        IEnumerable<double> neighbours = Enumerable.Range(-PoleUlps / 2, PoleUlps + 1).Select(ulps => Step(x, ulps));
        return neighbours.OrderByDescending(Height).First();

        double Height(double candidate)
        {
            double value = At(chart, candidate - anchors[chart]);
            return double.IsNaN(value) ? Infinity : value;
        }
    }

    /// <summary>
    /// An end that <see cref="Sorted"/> would drop must not count as new, or a search would start again for ever.
    /// </summary>
    private Curve? AnchoredAtEnd(double end) =>
        Sorted([.. anchors, end]).Length > anchors.Length ? WithAnchor(end) : null;
}
