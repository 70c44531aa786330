using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>
/// Proves that no integer in a method wraps around, where its mathematics would not. Failing that, the method is
/// probed.
/// </summary>
internal static class Wrapping
{
    // Guards: toward an open end, which stands for infinity, integers may overflow once less than this share is left.
    private const double MassPastOverflow = 1e-4;

    /// <summary>
    /// Before planning: no cast wraps around on the support, and no arithmetic does unless an end is open.
    /// </summary>
    public static void RequireNoneOnSupport(Problem problem, CancellationToken cancellation)
    {
        foreach (Formula formula in problem.Formulas)
        {
            if (formula.Source is not { } source) continue;
            bool isQuantile = ReferenceEquals(formula, problem.Quantile);
            Interval[] domain = isQuantile ? [Problem.Uniforms] : problem.Support;
            RequireNever(source.Narrows, domain, problem.IsDiscrete, cancellation);
            if (HasOpenEnd(domain, problem) && !source.Overflows.IsConstant) continue;
            RequireNever(source.Overflows, domain, problem.IsDiscrete, cancellation);
        }
    }

    /// <summary>After planning: no arithmetic wraps around on the way to an open end, while there is mass.</summary>
    /// <param name="problem">What was declared.</param>
    /// <param name="quantile">Takes a coordinate and a probability.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static void RequireNoneInBulk(
        Problem problem, Func<int, double, double> quantile, CancellationToken cancellation)
    {
        foreach (Formula? formula in (Formula?[])[problem.Kernel, problem.Cdf])
        {
            if (formula?.Source?.Overflows is not { IsConstant: false } overflows) continue;
            if (!HasOpenEnd(problem.Support, problem)) continue;
            RequireNever(overflows, [.. problem.Support.Select(Bulk)], problem.IsDiscrete, cancellation);
        }

        Interval Bulk(Interval side, int axis) => new(
            IsOpen(side.Lo, problem) ? quantile(axis, MassPastOverflow) : side.Lo,
            IsOpen(side.Hi, problem) ? quantile(axis, 1 - MassPastOverflow) : side.Hi);
    }

    /// <summary>An end this far out is a way to say that there is none.</summary>
    private static bool IsOpen(double end, Problem problem) =>
        Math.Abs(end) >= (problem.IsDiscrete ? int.MaxValue : Farthest);

    private static bool HasOpenEnd(Interval[] box, Problem problem) =>
        box.Any(side => IsOpen(side.Lo, problem) || IsOpen(side.Hi, problem));

    private static void RequireNever(Expr wraps, Interval[] box, bool integers, CancellationToken cancellation)
    {
        if (wraps.Is(0)) return;
        if (wraps.IsConstant) throw DensityException.Unfaithful("a number in it is too long to follow exactly");
        if (integers) box = [box[0].Clip(Interval.Ints)];
        var search = FaultSearch.ForPositive(new LogDomain().Stabilize(wraps), integers);
        if (search.Find(box, cancellation, out bool isUndecided) is { } witness)
        {
            throw DensityException.Unfaithful($"an integer in it wraps around at {Show.Point(witness)}");
        }
        if (isUndecided) throw DensityException.Unfaithful("an integer in it may wrap around");
    }
}
