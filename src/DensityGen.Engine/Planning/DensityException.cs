using DensityGen.Engine;

namespace DensityGen;

// No right sampler exists, or none could be found. The library makes this class public; the analyzer reports it as an error.
sealed partial class DensityException : InvalidOperationException
{
    internal DensityException(string id, string reason) : base($"{id}: {reason}") => (Id, Reason) = (id, reason);

    /// <summary>The diagnostic id, such as "DG0106", under which the build would have reported the same fault.</summary>
    public string Id { get; }

    internal string Reason { get; }

    /// <summary>For an invalid kernel: a narrower support on which it is valid.</summary>
    internal Interval? ValidSupport { get; init; }

    /// <summary>For a mass that is refused: 0, ∞, or NaN where it could not be decided.</summary>
    internal double Mass { get; init; } = double.NaN;

    /// <summary>The warnings about a proposal that left no other way to sample.</summary>
    internal IReadOnlyList<Finding> Findings { get; init; } = [];

    internal static DensityException ZeroMass(string support) =>
        new(Ids.BadMass, $"No mass was found on {support}: the kernel is 0 there. Check the kernel, Min and Max.") { Mass = 0 };

    internal static DensityException Unresolved(string region, string cause) =>
        new(Ids.BadMass, $"The kernel's mass on {region} could not be resolved: {cause}. It may be infinite. Narrow the support, or simplify the kernel there.");
}
