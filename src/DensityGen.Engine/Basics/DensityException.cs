using DensityGen.Engine.Basics;

namespace DensityGen;

// No right sampler exists, or none could be found. The library makes this class public; the analyzer reports it as an
// error.
sealed partial class DensityException : InvalidOperationException
{
    internal DensityException(string id, string reason) : base($"{id}: {reason}") => (Id, Reason) = (id, reason);

    /// <summary>
    /// The diagnostic id, such as "DG0106", under which the build would have reported the same fault.
    /// </summary>
    public string Id { get; }

    internal string Reason { get; }

    /// <summary>For an invalid kernel: a narrower support on which it is valid.</summary>
    internal (double Min, double Max)? ValidSupport { get; init; }

    /// <summary>For a mass that is refused: 0, ∞, or NaN where it could not be decided.</summary>
    internal double Mass { get; init; } = double.NaN;

    /// <summary>Whether a budget ran out, with no fault shown.</summary>
    internal bool IsUndecided { get; init; }

    /// <summary>Whether the input is past a stated limit, so that no other method is to be tried.</summary>
    internal bool IsPastLimit { get; init; }

    /// <summary>Whether the mass was not found, with nothing shown to be wrong with the kernel.</summary>
    internal bool BlamesMethod => Id == Ids.BadMass && double.IsNaN(Mass) && !IsPastLimit;

    /// <summary>Whether what was read does not stand for the method, which is then to be probed.</summary>
    internal bool IsUnfaithful { get; init; }

    /// <summary>The warnings about a proposal that left no other way to sample.</summary>
    internal IReadOnlyList<Finding> Findings { get; init; } = [];

    internal static DensityException ZeroMass(string support)
    {
        string reason = $"No mass was found on {support}: the kernel is 0 there. Check the kernel, Min and Max.";
        return new(Ids.BadMass, reason) { Mass = 0 };
    }

    internal static DensityException Unfaithful(string cause)
    {
        string reason = $"The method cannot be read: {cause}. It is probed at run time instead, "
            + "so the sampler is guarded but not proven; use double, or a wider integer type, to have it proven.";
        return new(Ids.Unreadable, reason) { IsUnfaithful = true };
    }

    internal static DensityException Swamped(string region) => new(
        Ids.BadMass,
        $"The kernel's mass on {region} could not be resolved: rounding swamps it, since large terms cancel. "
        + "Rewrite it so that they do not, or narrow the support.");

    internal static DensityException Inaccurate(string figure, string cause) => new(
        Ids.BadMass,
        $"{figure} could not be computed accurately: {cause}. "
        + "Draws are not affected. Narrow the support, or simplify the kernel.");

    internal static DensityException Unresolved(string region, string cause)
    {
        string reason = $"The kernel's mass on {region} could not be resolved: {cause}. "
            + "It may be infinite. Narrow the support, or simplify the kernel there.";
        return new(Ids.BadMass, reason) { IsUndecided = true };
    }
}
