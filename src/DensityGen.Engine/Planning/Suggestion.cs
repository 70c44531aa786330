using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Planning;

/// <summary>A built-in proposal whose bound has been proven, and that draws no warning.</summary>
internal sealed record Suggestion(string Family, double[] Arguments, bool Truncate, double AcceptanceRate)
{
    public string Name => Families.Name(Family, Arguments);

    /// <summary>Null unless the family fits.</summary>
    /// <param name="family">A built-in one.</param>
    /// <param name="arguments">Valid ones.</param>
    /// <param name="support">The declared support, to which it is cut.</param>
    /// <param name="fit">Fits it as a declared proposal.</param>
    public static Suggestion? Prove<TTable>(
        string family, double[] arguments, Interval[] support, Func<Proposal, (Plan<TTable>?, List<Finding>)> fit)
    {
        Problem density = Families.Density(family, arguments);
        Interval covered = density.Support[0];
        bool truncate = support.Any(side => covered.Lo < side.Lo || covered.Hi > side.Hi);
        try
        {
            if (fit(new(family, density, Truncate: truncate)) is not ({ } plan, [])) return null;
            return new(family, arguments, truncate, plan.Summarize().AcceptanceRate);
        }
        catch (DensityException)
        {
            return null;
        }
    }
}
