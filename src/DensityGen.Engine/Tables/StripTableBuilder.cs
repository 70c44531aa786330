using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>Proves the strips of each cell of the typical parameters.</summary>
internal sealed class StripTableBuilder
{
    // Tunes: the cells of one parameter, and of each of two. They keep the generated source under 200 KB.
    private const int MostCellsOfOne = 169, MostCellsOfTwo = 13;

    // Tunes: the pieces that find the tilt, and those from which strips are cut.
    private const int RoughPieces = 40, FinePieces = 200;

    // Tunes: the instructions that one pass over all pieces may run. A long kernel gets fewer cells, at least so many.
    private const int Work = 500_000, LeastCells = 4;

    // Tunes: below this acceptance rate at its centre, a cell is left to a slower method.
    private const double LeastAcceptance = 0.1;

    // Guards: the share of a cell's area on which the kernel cannot be evaluated, where a draw is still made.
    private const double MostUnresolved = Axis.MostBeyondReach;

    private readonly IntervalEvaluator evaluator;
    private readonly Axis axis;
    private readonly Piece[] room = new Piece[FinePieces];

    private StripTableBuilder(Expr logKernel, Axis axis) =>
        (evaluator, this.axis) = (IntervalEvaluator.Of(logKernel), axis);

    /// <summary>For each of so many parameters.</summary>
    public static int MostCells(int parameters) => parameters == 1 ? MostCellsOfOne : MostCellsOfTwo;

    /// <summary>Null if no cell has a useful envelope.</summary>
    /// <param name="logKernel">Its coordinates are x, and then the parameters.</param>
    /// <param name="axis">Its support.</param>
    /// <param name="ranges">One or two.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static StripTable? Build(Expr logKernel, Axis axis, Interval[] ranges, CancellationToken cancellation)
    {
        var builder = new StripTableBuilder(logKernel, axis);
        int affordable = Work / (FinePieces * builder.evaluator.Tape.Size);
        if (affordable < LeastCells) return null;
        int most = Math.Min(MostCells(ranges.Length), ranges.Length == 1 ? affordable : (int)Math.Sqrt(affordable));
        ParameterGrid[] grids = [new(ranges[0].Lo, ranges[0].Hi, most), new(0, 0, most)];
        if (ranges.Length > 1) grids[1] = new(ranges[1].Lo, ranges[1].Hi, most);

        int count = grids[0].Count * grids[1].Count;
        double[] edges = new double[count * (StripTable.Strips + 1)];
        var table = new StripTable(grids, new StripCell[count], edges, new byte[count * StripTable.Strips]);
        for (int cell = 0; cell < count; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            Interval[] box = [grids[0].RangeOf(cell / grids[1].Count), grids[1].RangeOf(cell % grids[1].Count)];
            table.Cells[cell] = builder.Fill(table, cell, [.. box.Take(ranges.Length)]);
        }
        return Array.TrueForAll(table.Cells, cell => cell.IsEmpty) ? null : table;
    }

    /// <summary>The mass of a level piece, judged from its middle, on the scale of its weight.</summary>
    private static double CentralWeight(Piece piece) =>
        piece.IsPowerLaw || piece.Weight == 0 ? 0 : piece.Weight * Elementary.Exp(piece.AtMiddle - piece.Upper);

    private StripCell Fill(StripTable table, int cell, Interval[] box)
    {
        if (Tilts(box) is not { } tilts) return StripCell.Empty;
        if (Refine(new(evaluator, box, tilts), FinePieces) is not { } pieces) return StripCell.Empty;
        if (StripLayout.Of(pieces) is not { } layout) return StripCell.Empty;

        Piece heaviest = pieces.OrderByDescending(piece => piece.Weight).First();
        double area = StripTable.Strips * heaviest.Weight * Elementary.Exp(layout.LogArea - heaviest.LogMass);
        double mass = pieces.Sum(CentralWeight);
        bool isSwamped = pieces.Sum(piece => piece.Weight * piece.Doubt) > Limits.BoundedNoise * mass
            || pieces.Sum(Unresolved) > MostUnresolved * mass;
        if (isSwamped || !(mass >= LeastAcceptance * area)) return StripCell.Empty;

        layout.Edges.CopyTo(table.Edges, cell * layout.Edges.Length);
        layout.Squeezes.CopyTo(table.Squeezes, cell * layout.Squeezes.Length);
        return new(layout.LogArea, tilts[0], tilts.Length > 1 ? tilts[1] : 0, layout.LeftSlope, layout.RightSlope);
    }

    private double Unresolved(Piece piece) => piece is { IsPowerLaw: true, Weight: > 0 }
        ? piece.Weight * Elementary.Exp(-piece.End.Decay(piece.Slope) * piece.End.ResolvedDepth(axis))
        : 0;

    /// <summary>
    /// The mean slope of the log kernel in each parameter, which is the slope of the log of its mass.
    /// </summary>
    private double[]? Tilts(Interval[] box)
    {
        Interval[] centre = [.. box.Select(side => (Interval)side.Middle)];
        var kernel = new TiltedKernel(evaluator, centre, new double[box.Length]);
        if (Refine(kernel, RoughPieces) is not { } pieces) return null;
        Piece[] heavy = [.. pieces.Where(piece => CentralWeight(piece) > 0)];
        return [.. box.Select((_, parameter) => MeanSlope(parameter)).Select(slope => IsFinite(slope) ? slope : 0)];

        double MeanSlope(int parameter) => heavy.Sum(piece => CentralWeight(piece) * Slope(piece, parameter))
            / heavy.Sum(CentralWeight);

        double Slope(Piece piece, int parameter) =>
            kernel.Sensitivity(axis.Point(piece.Stretch.Points(axis).Middle), parameter);
    }

    /// <summary>Splits the heaviest piece that can be split, so many times. Null without a finite envelope.</summary>
    private Piece[]? Refine(TiltedKernel kernel, int count)
    {
        var partition = new Partition<TiltedKernel>(room, kernel, axis, poles: []);
        var heaviestFirst = new MaxHeap<int>();
        for (int i = 0; i < partition.Pieces.Length; i++) heaviestFirst.Push(i, room[i].LogMass);
        while (partition.Pieces.Length < count && heaviestFirst.Count > 0)
        {
            int at = heaviestFirst.Pop(), added = partition.Pieces.Length;
            if (room[at].LogMass == -Infinity || !partition.TrySplit(at)) continue;
            heaviestFirst.Push(at, room[at].LogMass);
            heaviestFirst.Push(added, room[added].LogMass);
        }
        if (partition.Survey().Total is 0 or Infinity) return null;
        return [.. partition.Pieces.ToArray().OrderBy(piece => piece.Stretch.Lo)];
    }
}
