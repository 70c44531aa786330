using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Tables.StripTable;

namespace DensityGen;

/// <summary>
/// Rejection from the strips of a cell of the typical parameters. The low bits of a word choose a strip and a rough
/// height in it, and the rest the place.
/// </summary>
internal static class StripSampler
{
    // Tunes: past so many attempts a slower method takes over.
    private const int MostAttempts = 64;

    private const int PlaceShift = StripBits + SqueezeBits;
    private const double PlaceUnit = 1.0 / (1L << (64 - PlaceShift));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDraw<T>(
        Random rng, StripTable table, T logKernel, Axis axis, double first, double second, out double x)
        where T : struct, IFormula
    {
        x = 0;
        int row = table.Grids[0].CellOf(first), column = table.Grids[1].CellOf(second);
        if (row < 0 || column < 0) return false;
        int at = row * table.Grids[1].Count + column;
        ref readonly StripCell cell = ref table.Cells[at];
        if (cell.IsEmpty) return false;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            ulong word = Words.Next(rng);
            int strip = (int)(word & (Strips - 1)), step = (int)(word >> StripBits) & (SqueezeSteps - 1);
            double lo = table.Edges[at * (Strips + 1) + strip], hi = table.Edges[at * (Strips + 1) + strip + 1];
            x = axis.Point(lo + ((long)(word >> PlaceShift) + 0.5) * PlaceUnit * (hi - lo));
            if (step < table.Squeezes[at * Strips + strip] && axis.Holds(x)) return true;

            double tilt = cell.FirstTilt * first + cell.SecondTilt * second;
            double slope = strip == 0 ? cell.LeftSlope : strip == Strips - 1 ? cell.RightSlope : double.NaN;
            double share = (step + Words.NextOpen(rng)) / SqueezeSteps;
            double level = double.IsNaN(slope)
                ? Elementary.Log(share / (hi - lo))
                : OnPowerLaw(rng, PowerEnd.Of(lo, hi, isAtLo: strip == 0), slope, share, axis, out x);
            if (lo < hi && axis.Holds(x) && Reaches(logKernel, x, cell.LogArea + tilt + level)) return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Reaches<T>(T logKernel, double x, double level) where T : struct, IFormula =>
        new Evaluator<T>(logKernel).Reaches(x, level);

    /// <summary>Draws a point, and gives the level that it must reach, for a strip of area 1.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double OnPowerLaw(Random rng, PowerEnd end, double slope, double share, Axis axis, out double x)
    {
        double depth = Variates.Exponential(rng) / end.Decay(slope);
        x = axis.Point(Doubles.HeldFinite(end.At(depth)));
        return Elementary.Log(share) + slope * depth - end.LogMass(0, slope);
    }
}
