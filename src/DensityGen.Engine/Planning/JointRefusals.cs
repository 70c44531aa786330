using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Reducing;

namespace DensityGen.Engine.Planning;

/// <summary>Why a kernel of several coordinates has no envelope, in the user's coordinates.</summary>
internal static class JointRefusals
{
    // Tunes: a tile beyond this is taken to lie in a tail.
    private const double FarOut = 1e30;

    private const string ToMakeFinite =
        "Narrow the support with [Bounds(min, max)], or correct the kernel; a posterior may need a prior that falls.";

    private const string ToCover = "It may be infinite. Narrow the support with [Bounds(min, max)], choose coordinates "
        + "in which the kernel is simpler, or give each a proposal with [Proposal<T>].";

    /// <summary>
    /// For an axis of a summand whose own factor was refused. Infinite mass is the kernel's, unless a fence may cut it
    /// off.
    /// </summary>
    public static DensityException OfLine(Summand summand, int axis, DensityException refusal)
    {
        bool isInfinite = refusal.Mass > 0 && !summand.HasFence;
        string reason = IsUsers(summand, axis) ? $": {refusal.Reason.Replace("Min and Max", "[Bounds(min, max)]")}"
            : isInfinite ? $", the kernel's mass is infinite. {ToMakeFinite}"
            : $", the kernel's mass could not be resolved. {ToCover}";
        return new(Ids.BadMass, Along(summand, axis) + reason)
        {
            Mass = isInfinite ? Doubles.Infinity : double.NaN,
            IsUndecided = !isInfinite,
        };
    }

    /// <summary>Null unless tiles have seen mass where the doubles end.</summary>
    public static DensityException? MassAtEnds(JointDraft draft, Interval[] support)
    {
        if (Region(draft, support, tiling => tiling.Tiler.HasMassAtEnds) is not { } region) return null;
        string reason =
            $"The kernel's mass on {Boxes.Describe(region)} is infinite, or has not died out where the doubles end.";
        return new(Ids.BadMass, $"{reason} {ToMakeFinite}") { Mass = Doubles.Infinity };
    }

    /// <summary>The last draft has changed the coordinates least, so its worst tile tells the most.</summary>
    public static DensityException Uncovered(List<JointDraft> drafts, Interval[] support, DensityException? failure)
    {
        if (drafts.Count == 0 && failure is not null) return failure;
        Interval[]? region = drafts.Count == 0 ? null : Region(drafts[drafts.Count - 1], support, _ => true);
        bool isFarOut = region?.Where((_, axis) => !support[axis].IsBounded).Any(IsFarOut) ?? false;
        string cause = isFarOut
            ? "so far out, intervals do not show that it has died out. It may be infinite. If it is not, "
                + "give the coordinates [Bounds(min, max)], which may lie many times beyond the mass."
            : $"no envelope that was found there is close enough to draw from. {ToCover}";
        string reason = $"The kernel's mass on {Boxes.Describe(region ?? support)} could not be resolved: {cause}";
        return new(Ids.BadMass, reason) { IsUndecided = true };
    }

    /// <summary>For a kernel that cannot be read, on a support that one box cannot probe.</summary>
    public static DensityException Unreadable(Interval[] support, int mostCoordinates, Finding[] findings)
    {
        string reason = $"No envelope can be generated on {Boxes.Describe(support)}, since the kernel cannot be "
            + "read. Write it in the C# that can; or give each coordinate a proposal that fits, with [Proposal<T>]; "
            + $"or, for up to {Show.Count(mostCoordinates)} coordinates, finite [Bounds(min, max)].";
        return After(findings, new(Ids.BadDeclaration, reason));
    }

    /// <summary>A refusal that first tells why the declared proposals were not used.</summary>
    /// <param name="findings">About those.</param>
    /// <param name="refusal">Of the generated envelope.</param>
    /// <param name="isFinal">Whether probing is no way out either.</param>
    public static DensityException After(Finding[] findings, DensityException refusal, bool isFinal = false)
    {
        string cause = string.Concat(findings.Select(finding => finding.Message.Replace("'{0}'", "the kernel") + ". "));
        return new(refusal.Id, cause + refusal.Reason)
        {
            Findings = findings,
            Mass = refusal.Mass,
            IsUndecided = refusal.IsUndecided,
            IsPastLimit = isFinal,
        };
    }

    private static bool IsFarOut(Interval side) => side.Abs().Lo > FarOut;

    private static bool IsUsers(Summand summand, int axis) => !Axes.Has(summand.Replaced, axis);

    private static string Along(Summand summand, int axis)
    {
        int[] moved = IsUsers(summand, axis)
            ? [axis]
            : [.. Enumerable.Range(0, summand.Map.Length).Where(user => summand.Map[user].Uses(axis))];
        string numbers = string.Join(", ", moved.Select(user => Show.Count(user + 1)));
        return moved.Length == 1 ? $"Along coordinate {numbers}" : $"Along the coordinates {numbers} together";
    }

    private static Interval[]? Region(JointDraft draft, Interval[] support, Func<TiledFactor, bool> isAtFault)
    {
        var worst = draft.Summands
            .Where(summand => !summand.HasFence)
            .SelectMany(summand => summand.Tilings.Where(isAtFault), (summand, tiling) => (summand, tiling))
            .OrderBy(entry => entry.tiling.Tiler.Acceptance)
            .FirstOrDefault();
        if (worst.tiling?.Tiler.Worst is not { } tile) return null;
        return [.. worst.summand.Region(worst.tiling, tile).Zip(support, (side, limits) => side.Clip(limits))];
    }
}
