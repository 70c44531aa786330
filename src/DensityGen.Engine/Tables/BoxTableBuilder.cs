using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>Lays equal boxes under a cover's lower bounds. It never evaluates the kernel.</summary>
internal sealed class BoxTableBuilder
{
    private readonly Outline outline;
    private readonly double logArea;
    private readonly List<double> edges = new(BoxTable.Slots + 1), logTops = new(BoxTable.Slots);
    private readonly List<ushort> firstCells = new(BoxTable.Slots);
    private readonly List<Interval> runs = [];
    private readonly List<Gap> gaps = [];

    // In slots: the caps, then the gaps.
    private readonly List<double> areas = new(BoxTable.Slots + 256);

    private NearbyExp widths;

    private BoxTableBuilder(Outline outline, double logArea)
    {
        (this.outline, this.logArea) = (outline, logArea);

        // A probed kernel gets no boxes: every draw must evaluate it, to catch what probing missed.
        for (int cell = 0; cell < outline.Cells.Length && outline.IsProven; cell++)
        {
            int first = cell;
            while (cell < outline.Cells.Length && outline.Cells[cell] is { Kind: CellKind.Linear, Lower: > -Infinity, IsTail: false }) cell++;
            if (cell > first) LayBoxes(first, cell - 1);
        }
        var tops = default(NearbyExp);
        for (int slot = 0; slot < edges.Count; slot++)
        {
            areas.Add(BoxTable.IsRemainder(edges[slot]) ? 0 : Clamp((edges[slot + 1] - edges[slot]) * tops.Above(logTops[slot] - logArea) - 1, 0, Infinity));
        }
        FillGaps();
    }

    private int BoxCount => edges.Count - runs.Count;

    public static BoxTable Build(Cover cover)
    {
        double logArea = cover.LogUpperMass + 0.005 - BoxTable.IndexBits * Elementary.Ln2;
        while (true)
        {
            var builder = new BoxTableBuilder(cover.Outline, logArea);
            double needed = builder.BoxCount + Math.Max(builder.runs.Count, builder.areas.Sum() * (1 + 1e-9));
            if (needed <= BoxTable.Slots) return builder.Finish(cover.Curve);
            if (!IsFinite(needed) || logArea > cover.LogUpperMass) throw DensityException.Unresolved(Show.Range(cover.Curve.Min, cover.Curve.Max), "no envelope fits it");
            logArea += Elementary.Log(needed / BoxTable.Slots) + 0.001;
        }
    }

    private static double EvenAbove(double x) => FromOrdinal((Ordinal(x) + 2) & ~1L);

    /// <summary>Walks a stretch of cells that are positive throughout, and lays a box wherever one is not too wasteful.</summary>
    private void LayBoxes(int cell, int last)
    {
        double x = EvenAbove(Step(outline.Left(cell), 1)), end = Step(outline.Right(last), -2), runStart = double.NaN;
        while (x < end)
        {
            while (cell < last && x >= outline.Right(cell)) cell++;
            ref readonly Cell here = ref outline.Cells[cell];
            if (TryBox(cell, x, end, out double right, out double logTop))
            {
                if (double.IsNaN(runStart)) runStart = x;
                AddSlot(x, logTop, cell);
                x = right;
                continue;
            }
            EndRun();
            double width = here.Hi - here.Lo, stride = Math.Max(width / 256, 0.25 / Math.Abs(here.Slope));
            x = EvenAbove(Math.Max(Step(x, 1), here.Peak + Elementary.Log(width) < logArea - 3 ? outline.Right(cell) : Math.Min(x + stride, outline.Right(cell))));
        }
        EndRun();

        void EndRun()
        {
            if (double.IsNaN(runStart)) return;
            AddSlot(Step(x, 1), 0, 0);
            runs.Add(new(runStart, Step(x, 1)));
            runStart = double.NaN;
        }
    }

    private void AddSlot(double edge, double logTop, int cell)
    {
        edges.Add(edge);
        logTops.Add(logTop);
        firstCells.Add((ushort)cell);
    }

    private bool TryBox(int cell, double left, double end, out double right, out double logTop)
    {
        ref readonly Cell here = ref outline.Cells[cell];
        double width = widths.Above(logArea - here.Lower - here.Rise(left - outline.Anchors[here.Chart]));

        // On a falling line the box is as high as its right end: w = w₀ exp(fall), solved by a short series.
        double fall = Clamp(-here.Slope * width, 0, 0.3);
        width *= 1 + 1e-5 + fall * (1 + fall * (1.5 + 6 * fall));
        for (int attempt = 0; attempt < 8; attempt++)
        {
            right = EvenAbove(left + width);
            if (!(right < end) || width < 64 * Ulp * Math.Abs(left) || width < 1e-300) break;

            // One ulp more, since the last edge of a run is moved there to mark it.
            Interval range = outline.Range(cell, left, Step(right, 1));
            logTop = range.Hi;
            if (range.Width > 1.2) break;
            double needed = widths.Above(logArea - range.Lo);
            if (right - left >= needed) return true;
            width = needed + (needed - width) / 2;
        }
        right = logTop = 0;
        return false;
    }

    private void FillGaps()
    {
        int run = 0;
        for (int i = 0; i < outline.Cells.Length; i++)
        {
            Cell cell = outline.Cells[i];
            if (cell.Upper == -Infinity) continue;
            double anchor = outline.Anchors[cell.Chart], from = cell.Lo;
            while (run < runs.Count && runs[run].Hi - anchor <= from) run++;
            for (int next = run; next < runs.Count && runs[next].Lo - anchor < cell.Hi; next++)
            {
                AddGap(i, from, runs[next].Lo - anchor);
                from = runs[next].Hi - anchor;
            }
            AddGap(i, from, cell.Hi);
        }
    }

    /// <summary>Covers part of a cell with constant hats, which step down with its upper line until the rest is negligible.</summary>
    private void AddGap(int index, double lo, double hi)
    {
        Cell cell = outline.Cells[index];
        double upper = cell.Upper + (outline.IsProven ? 0 : ProbedCurve.Headroom);
        while (lo < hi)
        {
            bool isLinear = cell.Kind == CellKind.Linear;
            double top = isLinear ? upper + cell.Rise(cell.Slope > 0 ? hi : lo) : upper, stride = 0.4 / Math.Abs(cell.Slope);
            top += 4 * Ulp * Math.Abs(top);
            double from = lo, to = hi, area = Elementary.Exp(top - logArea + (isLinear ? Elementary.Log(hi - lo) : cell.LogSpan));
            if (isLinear && area > 0.01 && hi - lo > stride && stride > 8 * Ulp * Math.Max(-lo, hi) && gaps.Count < 2 * Limits.Cells)
            {
                (from, to) = cell.Slope > 0 ? (hi - stride, hi) : (lo, lo + stride);
                area = Elementary.Exp(top - logArea + Elementary.Log(to - from));
            }

            // What is left out here adds up to less than 1e-20 of the mass.
            if (area > 1e-22)
            {
                gaps.Add(new Gap(index, from, to, top));
                areas.Add(area);
            }
            (lo, hi) = from > lo ? (lo, from) : (to, hi);
        }
    }

    private BoxTable Finish(Curve curve)
    {
        double remainder = BoxTable.Slots - BoxCount;
        double[] cumulative = new double[areas.Count + 2];
        var sum = default(CompensatedSum);
        for (int i = 0; i < areas.Count; i++)
        {
            sum.Add(areas[i]);
            cumulative[i + 1] = sum.Value / remainder;
        }
        cumulative[areas.Count + 1] = 1;
        ushort[] guide = new ushort[BoxTable.GuideSize];
        for (int i = 0, piece = 0; i < guide.Length; i++)
        {
            while (cumulative[piece + 1] <= i * (1.0 / BoxTable.GuideSize)) piece++;
            guide[i] = (ushort)piece;
        }
        while (edges.Count <= BoxTable.Slots) edges.Add(Step(1, 1));
        double[] numbers = [logArea, remainder, Math.Max(curve.Min, -double.MaxValue), Math.Min(curve.Max, double.MaxValue)];
        return new BoxTable(outline, [.. edges], [.. firstCells], [.. gaps], cumulative, guide, numbers);
    }
}
