using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>A curve as a sampler needs it: bounds that decide nearly every test, and the curve itself for the rest. Immutable.</summary>
internal sealed class Outline(Cell[] cells, double[] anchors, Tape[] tapes, Func<double, double>? probe)
{
    public readonly Cell[] Cells = cells;
    public readonly double[] Anchors = anchors;

    public bool IsProven => probe is null;

    public static Outline Read(ref TableReader reader)
    {
        Cell[] cells = reader.Array<Cell>();
        double[] anchors = reader.Array<double>();
        var tapes = new Tape[anchors.Length];
        for (int i = 0; i < tapes.Length; i++) tapes[i] = new Tape(reader.Array<Instruction>());
        return new(cells, anchors, tapes, null);
    }

    public void Write(TableWriter writer)
    {
        writer.Write(Cells);
        writer.Write(Anchors);
        foreach (Tape tape in tapes) writer.Write(tape.Steps);
    }

    public double Left(int cell) => Anchors[Cells[cell].Chart] + Cells[cell].Lo;

    public double Right(int cell) => Anchors[Cells[cell].Chart] + Cells[cell].Hi;

    public double At(int chart, double t) => probe is null ? tapes[chart].At(t) : probe(Anchors[chart] + t);

    /// <summary>The first cell that reaches x, or the last cell.</summary>
    public int Find(double x)
    {
        int low = 0, high = Cells.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (x - Anchors[Cells[middle].Chart] > Cells[middle].Hi) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    /// <summary>Whether the curve at t reaches a level, which is measured from the cell's lines at t.</summary>
    public bool Reaches(in Cell cell, double t, double level)
    {
        if (level <= cell.Lower) return true;
        if (level > cell.Upper) return false;
        double value = At(cell.Chart, t) - cell.Rise(t);

        // The written form can fail at a 0/0 or past the range of a double, where the bounds still hold.
        return level <= (double.IsNaN(value) ? cell.Lower / 2 + cell.Upper / 2 : value);
    }

    /// <summary>Constant bounds on [left, right], which starts in or after the given cell and meets only linear cells.</summary>
    public Interval Range(int first, double left, double right)
    {
        double lower = Infinity, upper = -Infinity;
        for (int i = first; i < Cells.Length; i++)
        {
            ref readonly Cell cell = ref Cells[i];
            double from = left - Anchors[cell.Chart], to = right - Anchors[cell.Chart];
            if (from > cell.Hi) continue;
            double atLeft = cell.Rise(from > cell.Lo ? from : cell.Lo), atRight = cell.Rise(Clamp(to, cell.Lo, cell.Hi));
            if (atLeft > atRight) (atLeft, atRight) = (atRight, atLeft);
            if (cell.Lower + atLeft < lower) lower = cell.Lower + atLeft;
            if (cell.Upper + atRight > upper) upper = cell.Upper + atRight;
            if (to < cell.Hi) break;
        }
        return lower > upper ? -Infinity : Interval.Around(lower, upper, 4 * Ulp);
    }
}
