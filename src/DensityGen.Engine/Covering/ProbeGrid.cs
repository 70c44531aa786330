using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// The first cells of a probed curve: each binade of t on both sides of each anchor, and even cuts across a bounded
/// support.
/// </summary>
internal static class ProbeGrid
{
    // Guards: mass that no point of this grid touches is missed. It spans so many binades to both sides of 1; up to the
    // second number, each has several cells; and a bounded support has at least so many.
    private const int Binades = 200, FineBinades = 24, CellsPerFineBinade = 8, EvenCells = 512;

    // Guards: around an anchor that is not 0, the scan runs from this far below its size to at least this far above.
    private const int BinadesBelowAnchor = 36, BinadesAboveAnchor = 8;

    // Guards: the scan spans at least so many binades, and stays among the normal doubles.
    private const int LeastBinades = 4, GreatestExponent = 1020;

    // Guards: the log of a share of the heaviest binade below which the mass is taken to have died out.
    private const double LogDiedOut = -30;

    /// <param name="curve">The curve to scan.</param>
    /// <param name="tiles">Cells that tile its support, none with an anchor inside.</param>
    public static List<(int Chart, double Lo, double Hi)> Of(
        Curve curve, IEnumerable<(int Chart, double Lo, double Hi)> tiles)
    {
        List<Side> sides = [];
        foreach (var side in tiles.GroupBy(tile => (tile.Chart, IsUpper: tile.Hi > 0)))
        {
            double reach = side.Key.IsUpper ? side.Max(tile => tile.Hi) : side.Min(tile => tile.Lo);
            sides.Add(Scan(curve, side.Key.Chart, reach));
        }
        double heaviest = sides.SelectMany(side => side.LogMasses).Where(IsFinite).DefaultIfEmpty(-Infinity).Max();
        double span = curve.Max - curve.Min;
        double evenWidth = IsFinite(span) ? span / EvenCells : Infinity;
        return [.. sides.SelectMany(side => Cells(side, Distances(curve, side, heaviest), evenWidth))];
    }

    /// <summary>The mass in each binade of t, from the anchor out to <paramref name="reach"/>.</summary>
    private static Side Scan(Curve curve, int chart, double reach)
    {
        double anchor = curve.Anchors[chart];
        int last = IsFinite(reach)
            ? Exponent(Step(Math.Abs(reach), -1))
            : Math.Max(Binades, Exponent(anchor) + BinadesAboveAnchor);
        int nearest = anchor == 0 ? Math.Min(-Binades, last - Binades) : Exponent(anchor) - BinadesBelowAnchor;
        int first = Math.Max(-GreatestExponent, Math.Min(last - LeastBinades, nearest));
        if (last < first)
        {
            throw DensityException.Unresolved(
                Show.Range(curve.Min, curve.Max),
                "it cannot be read, and an end lies too close to 0 or to the other end to be probed");
        }

        IEnumerable<int> exponents = Enumerable.Range(first, Math.Min(last, GreatestExponent) - first + 1);
        double[] cuts = [.. exponents.Select(exponent => Math.Sign(reach) * PowerOfTwo(exponent))];
        return new(chart, reach, cuts, Array.ConvertAll(cuts, t => curve.At(chart, t) + Elementary.Log(Math.Abs(t))));
    }

    /// <summary>How far from the anchor the binades end that are kept.</summary>
    private static List<double> Distances(Curve curve, Side side, double heaviest)
    {
        double[] masses = side.LogMasses;
        int best = Enumerable.Range(0, masses.Length)
            .Where(i => masses[i] < Infinity)
            .OrderByDescending(i => masses[i])
            .ThenBy(i => BinadesFromOne(side.Cuts[i]))
            .DefaultIfEmpty(-1)
            .First();
        if (best < 0)
        {
            double witness = curve.Anchors[side.Chart] + side.Cuts.OrderBy(BinadesFromOne).First();
            throw FaultSearch.Refusal([witness], "negative, NaN or infinite");
        }

        int first = LastKept(masses, best, direction: -1, heaviest);
        int last = LastKept(masses, best, direction: 1, heaviest);
        List<double> distances = [0, .. side.Cuts.Skip(first).Take(last - first + 1).Select(Math.Abs)];
        if (last == masses.Length - 1 || !IsFinite(side.Reach)) distances.Add(Math.Abs(side.Reach));
        return distances;
    }

    /// <summary>
    /// A written kernel overflows to NaN far from its mass. That ends the scan, if the mass had died out before it.
    /// </summary>
    private static int LastKept(double[] masses, int at, int direction, double heaviest)
    {
        for (; Exists(at + direction); at += direction)
        {
            int before = at - direction;
            bool hasDiedOut = Exists(before) && Math.Max(masses[at], masses[before]) < heaviest + LogDiedOut;
            if (hasDiedOut && !(masses[at + direction] < Infinity)) break;
        }
        return at;

        bool Exists(int binade) => binade >= 0 && binade < masses.Length;
    }

    private static IEnumerable<(int Chart, double Lo, double Hi)> Cells(
        Side side, List<double> distances, double evenWidth)
    {
        for (int i = 1; i < distances.Count; i++)
        {
            double from = distances[i - 1], width = distances[i] - from;
            int least = BinadesFromOne(from) <= FineBinades ? CellsPerFineBinade : 1;
            int parts = from == 0 || !IsFinite(width) ? 1 : (int)Math.Max(least, Math.Ceiling(width / evenWidth));
            double near = from;
            for (int part = 1; part <= parts; part++)
            {
                double far = part == parts ? distances[i] : from + width / parts * part;
                yield return side.Reach > 0 ? (side.Chart, near, far) : (side.Chart, -far, -near);
                near = far;
            }
        }
    }

    private static int BinadesFromOne(double t) => Math.Abs(Exponent(t));

    private sealed record Side(int Chart, double Reach, double[] Cuts, double[] LogMasses);
}
