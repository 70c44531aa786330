using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// One coordinate, cut into charts that each end at an anchor: 0, or an a for which the kernel has x - a. There a pole
/// or a narrow mode keeps its digits. The charts reach to the largest doubles.
/// </summary>
internal sealed class Ruler
{
    /// <summary>
    /// Guards: mass beyond the first, or nearer to an anchor than the second, has not died out within the doubles.
    /// </summary>
    public const double FarZone = 1e305, NearZone = 1e-315;

    // Tunes: more anchors come from data, and are thinned.
    private const int MostAnchors = 12;

    // Tunes: a side whose ends differ by more than this factor is cut in its exponent.
    private const double WidestHalved = 8;

    // Tunes: toward an anchor, sides are halved down to this share of the scale, and then cut ever deeper.
    private const double LeastHalved = 1e-2;

    // Guards: a side of so few doubles is not cut.
    private const int LeastUlps = 8;

    private readonly List<Side> charts = [];
    private readonly List<double> borders = [];
    private readonly bool isCentred;

    /// <param name="axis">Its number in the tape.</param>
    /// <param name="support">Its range.</param>
    /// <param name="tape">The log kernel.</param>
    /// <param name="spread">The scale of the mass, or 0 where that is unknown.</param>
    /// <param name="isCentred">Whether the mode is at 0, which is then the only anchor.</param>
    public Ruler(int axis, Interval support, Tape tape, double spread, bool isCentred)
    {
        (Axis, Support, this.isCentred) = (axis, support, isCentred && support.Surrounds(0));
        Scale = spread > 0 ? spread : support.Magnitude < Farthest ? support.Width : 1;
        var held = new Interval(HeldFinite(support.Lo), HeldFinite(support.Hi));
        double[] anchors = this.isCentred ? [0] : Anchors(tape, held);
        borders.Add(held.Lo);
        for (int i = 0; i < anchors.Length; i++)
        {
            AddChart(anchors[i], anchors[i]);
            AddChart(anchors[i], i + 1 < anchors.Length ? anchors[i] / 2 + anchors[i + 1] / 2 : held.Hi);
        }
        HasOrigins = Array.Exists(anchors, anchor => anchor != 0);
    }

    public int Axis { get; }

    public Interval Support { get; }

    public double Scale { get; }

    public bool HasOrigins { get; }

    /// <summary>The whole coordinate; in two sides where it is centred, or its width is no double.</summary>
    public Side[] Whole
    {
        get
        {
            Side whole = Spanning(0, charts.Count - 1);
            if (IsFinite(whole.Width) && !isCentred) return [whole];
            int zero = borders.IndexOf(0);
            return [Spanning(0, zero - 1), Spanning(zero, charts.Count - 1)];
        }
    }

    public static Side[]? CutAt(Side side, double t) =>
        side.Lo < t && t < side.Hi && !AreWithin(side.Lo, side.Hi, LeastUlps)
            ? [side with { Hi = t }, side with { Lo = t }]
            : null;

    /// <summary>Whether it spans many times the size at which the mass may lie.</summary>
    public bool IsWide(Side side) => side.Magnitude > WidestHalved * Math.Max(Math.Abs(side.Home), Scale);

    /// <summary>The log of the ratio of a side's ends, down to a share of the scale; 0 where it is halved.</summary>
    public double LogSpan(Side side, double finest)
    {
        double near = Math.Max(Math.Abs(side.Home), Math.Max(finest * Scale, double.Epsilon));
        return side.Magnitude > WidestHalved * near ? Elementary.Log(side.Magnitude) - Elementary.Log(near) : 0;
    }

    /// <summary>For a side of several charts.</summary>
    public Side[] CutBetweenCharts(Side side)
    {
        int middle = (side.First + side.Last) / 2;
        return [Spanning(side.First, middle), Spanning(middle + 1, side.Last)];
    }

    /// <summary>The middle of a side in one chart, by value or by exponent, so any scale is soon reached.</summary>
    public double Middle(Side side)
    {
        double near = Math.Abs(side.Home), far = side.Magnitude, sign = side.Hi > 0 ? 1 : -1;
        if (IsWide(side)) return sign * Math.Sqrt(Math.Max(near, Scale)) * Math.Sqrt(far);
        if (near > 0 && far > WidestHalved * near) return sign * Math.Sqrt(near) * Math.Sqrt(far);
        if (near > 0 || far > LeastHalved * Scale) return side.Lo / 2 + side.Hi / 2;
        double deeper = far * (Math.Sqrt(far) / Math.Sqrt(Scale));
        return sign * Math.Max(deeper, Math.Sqrt(far) * Math.Sqrt(double.Epsilon));
    }

    /// <summary>The parts of a side, in t, where mass must have died out.</summary>
    public IEnumerable<Interval> Zones(Side side)
    {
        if (side.Lo < NearZone && side.Hi > -NearZone) yield return Interval.PlusOrMinus(NearZone);
        if (Support.Hi == Infinity && side.Hi > FarZone) yield return new(FarZone, Infinity);
        if (Support.Lo == -Infinity && side.Lo < -FarZone) yield return new(-Infinity, -FarZone);
    }

    private double[] Anchors(Tape tape, Interval held)
    {
        double[] all = [.. tape.Steps
            .Where(step => step.Op == Op.Variable && step.A == Axis && Math.Abs(step.K) < Farthest)
            .Select(step => 0 - step.K)
            .Where(held.Contains)
            .Distinct()
            .OrderBy(anchor => anchor)];
        int stride = 1 + all.Length / MostAnchors;
        IEnumerable<double> thinned = all.Where((_, i) => i % stride == 0 || i == all.Length - 1);
        return [.. thinned.Append(Clamp(0, held.Lo, held.Hi)).Distinct().OrderBy(anchor => anchor)];
    }

    private void AddChart(double anchor, double end)
    {
        double start = borders[borders.Count - 1];
        if (!(start < end)) return;
        charts.Add(new(anchor, HeldFinite(start - anchor), HeldFinite(end - anchor), charts.Count, charts.Count));
        borders.Add(end);
    }

    private Side Spanning(int first, int last) =>
        first == last ? charts[first] : new(0, borders[first], borders[last + 1], first, last);
}
