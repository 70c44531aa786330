using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// Whether panels can vouch for a moment. Under a heavy tail they cannot: there an error in the mass counts x² times.
/// </summary>
internal static class MomentCheck
{
    // Guards: a tail whose exponent is this near to the one at which a moment diverges has it found from its series.
    private const double CriticalMargin = 1e-3;

    // Guards: a moment is weighed at each panel's far end, which overstates its size, so its doubt must be smaller.
    private const double WorstDoubt = Limits.WorstError / 10;

    /// <summary>
    /// Compares the panels' doubt with their mass, both weighed by |x - centre| to the power of the order.
    /// </summary>
    public static bool Holds(Cover cover, Panel[] panels, int order, double centre)
    {
        LogSum size = default, doubt = default;
        foreach (Panel panel in panels)
        {
            Cell cell = panel.Cell;
            if (cell.Upper == -Infinity) continue;
            if (cell.IsTail && cell.Decay < order + CriticalMargin)
            {
                // Only an exact power law that is plainly too heavy settles a divergence here.
                bool diverges = panel.IsExactPower && panel.Mass != 0 && cell.Decay <= order - CriticalMargin;
                if (!diverges) return false;
                size.Add(Infinity);
                continue;
            }

            // A mass that has lost digits to underflow is in doubt up to the cell's bound.
            double logWeight = LogWeight(cell, cover.Curve.Anchors[cell.Chart] - centre, order);
            bool hasUnderflowed = panel.Mass < LeastOrdinary;
            size.Add(logWeight + Elementary.Log(panel.SureMass));
            double logDoubt = hasUnderflowed ? cell.LogUpperMass - cover.LogLowerMass : Elementary.Log(panel.Doubt);
            doubt.Add(logWeight + logDoubt);
        }
        return doubt.Value <= size.Value + Elementary.Log(WorstDoubt);
    }

    /// <summary>
    /// The most that |shift + t|ⁿ reaches in a cell; in a tail, a bound on its mean under the power law.
    /// </summary>
    private static double LogWeight(in Cell cell, double shift, int order)
    {
        double reach = cell.IsTail
            ? Math.Abs(shift) + Math.Abs(cell.Edge)
            : Math.Max(Math.Abs(shift + cell.Lo), Math.Abs(shift + cell.Hi));
        double atReach = order * Elementary.Log(HeldFinite(reach));
        return cell.IsTail ? atReach + Elementary.Log(cell.Decay / (cell.Decay - order)) : atReach;
    }
}
