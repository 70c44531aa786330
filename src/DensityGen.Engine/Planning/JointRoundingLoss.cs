using DensityGen.Engine.Basics;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>
/// A candidate is judged at its rounded x. Where a proposal has mass within rounding of a pole, or beyond the doubles,
/// the verdict is off unless the ratio is level there.
/// </summary>
internal sealed class JointRoundingLoss(JointCandidates candidates, JointRatio ratio, double logBound)
{
    // Guards: the ratio is compared at two points this factor apart, for so many values of the other coordinates.
    private const double Depth = 16;
    private const int LevelPoints = 64;

    /// <summary>A place of one coordinate that would bias the draws, if there is one.</summary>
    public string? PlaceIn(int axis) => Zones(candidates.Hats[axis]).FirstOrDefault(zone => Biases(axis, zone))?.Place;

    private static IEnumerable<Zone> Zones(KernelLaw hat)
    {
        double[] signs = [-1, 1];
        foreach (double anchor in hat.Cover.Curve.Anchors)
        {
            foreach (double sign in signs)
            {
                double reach = sign * ProposalChecks.Unresolved(anchor);
                yield return new(anchor + reach, anchor + reach / Depth, anchor, anchor, $"at {Show.Place(anchor)}");
            }
        }
        foreach (double sign in signs)
        {
            double edge = sign * Farthest;
            yield return new(edge, Depth * edge, sign * double.MaxValue, sign * Infinity, "beyond the largest double");
        }
    }

    private bool Biases(int axis, Zone zone)
    {
        if (!candidates.Support[axis].Contains(zone.Edge)) return false;
        KernelLaw hat = candidates.Hats[axis];
        double mass = ProposalChecks.MassOn(hat, Interval.Between(zone.End, zone.Edge));
        if (mass <= Limits.WorstError) return false;

        // The mass may lie many times deeper than the two points are apart, so a slow change counts that many times.
        double change = MeanChange(axis, zone.Inner, zone.Edge);
        double between = ProposalChecks.MassOn(hat, Interval.Between(zone.Inner, zone.Edge));
        double bias = change > 0 ? Math.Min(1, change * mass / between) : 0;

        // On the pole itself the ratio may be ∞ - ∞, which would reject every candidate there.
        bias += MeanChange(axis, zone.LastDouble, zone.Inner);
        return !(mass * bias <= Limits.WorstError);
    }

    /// <summary>How much the chance of acceptance differs between two values of one coordinate.</summary>
    private double MeanChange(int axis, double a, double b)
    {
        IEnumerable<double> changes = candidates.Take(LevelPoints).Select(x => Math.Abs(Chance(x, a) - Chance(x, b)));
        return changes.DefaultIfEmpty().Average();

        double Chance(double[] x, double coordinate)
        {
            double[] moved = (double[])x.Clone();
            moved[axis] = coordinate;
            return ratio.Chance(moved, logBound);
        }
    }

    /// <summary>
    /// Where x stops resolving, a point deeper in, the double that the rest rounds to, and the true end.
    /// </summary>
    private sealed record Zone(double Edge, double Inner, double LastDouble, double End, string Place);
}
