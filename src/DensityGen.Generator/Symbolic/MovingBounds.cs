using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Turns the branches on which a kernel is 0 into ends of its support, which may move with the parameters.
/// </summary>
internal static class MovingBounds
{
    // Tunes: the tests that are looked at, and so the ends that are found.
    private const int MostTests = 12;

    /// <summary>Positive where a kernel is NaN or negative.</summary>
    public static Expr Faults(Expr kernel, bool isLog) =>
        Domain.Outside(kernel) + (isLog ? 0 : Signs.IsNegative(kernel));

    /// <summary>
    /// The kernel without those branches, the region on which it is the same, and its faults elsewhere.
    /// </summary>
    public static (Expr Kernel, Region Region, Expr FaultsOutside) Peel(
        Expr kernel, bool isLog, Region region, Conditions conditions)
    {
        HashSet<Expr> tried = [];
        Expr faultsOutside = 0;
        while (tried.Count < MostTests && Tests(kernel).FirstOrDefault(test => !tried.Contains(test)) is { } test)
        {
            tried.Add(test);
            foreach (bool outcome in (bool[])[true, false])
            {
                Expr outside = Assume(kernel, test, outcome);
                Region? narrower = null;
                if (!(isLog ? outside.IsLogOfZero : outside.Is(0))) continue;
                if (!conditions.Try(() => (narrower = Where(test, !outcome, region, conditions)) is not null)) continue;
                faultsOutside += Assume(Faults(kernel, isLog), test, outcome);
                (kernel, region) = (Assume(kernel, test, !outcome), narrower!);
                break;
            }
        }
        return (AboutEnds(kernel, region), region, faultsOutside);
    }

    /// <summary>1 / Γ is 0 from 0 down, which ends the support of a binomial coefficient.</summary>
    public static Region WithinFactorials(Expr logKernel, Region region)
    {
        foreach (var (term, weight) in Terms(logKernel))
        {
            if (weight > 0 || term is not { Op: Op.LogGamma, Args: [{ IsWhole: true } argument] }) continue;
            if (Line.Of(argument) is not { IsCoefficient: true } line) continue;
            if (line.Slope.Is(1)) region = region.Above(line.Root + 1);
            else if (line.Slope.Is(-1)) region = region.Below(line.Root - 1);
        }
        return region;
    }

    private static IEnumerable<Expr> Tests(Expr kernel) => kernel.Nodes()
        .Where(node => node.Op == Op.IfPositive)
        .Select(node => node.Args[0])
        .Where(test => !test.IsFixed() && (test.Coordinates & Dependence.Loops) == 0);

    private static Expr Assume(Expr e, Expr test, bool isPositive) => new Rewriter((node, recurse) =>
        node.Op == Op.IfPositive && node.Args[0].Equals(test)
            ? recurse(node.Args[isPositive ? 1 : 2])
            : Rebuild(node, recurse)).Rewrite(e);

    /// <summary>The part of a region on which a test has an outcome; null if that is no interval.</summary>
    private static Region? Where(Expr test, bool isPositive, Region region, Conditions conditions)
    {
        int wanted = isPositive ? 1 : -1;
        if (Line.Of(test) is not { } line)
        {
            if (region.IsDiscrete || Band.Of(test) is not { } band) return null;
            bool isInside = conditions.RequireSign(band.Steepness) == -wanted;
            return isInside ? region.Above(band.Lo).Below(band.Hi) : null;
        }
        int side = wanted * conditions.RequireSign(line.Slope);
        if (side == 0 || (region.IsDiscrete && !line.Slope.Is(1) && !line.Slope.Is(-1))) return null;

        // The root itself makes the test 0, and so belongs to the outcome that is not positive.
        Expr end = line.Root;
        if (region.IsDiscrete) end = isPositive ? side * (Down(side * end) + 1) : -side * Down(-side * end);
        return side > 0 ? region.Above(end) : region.Below(end);

        static Expr Down(Expr e) => e.IsWhole ? e : Floor(e, 1);
    }

    /// <summary>
    /// Writes what is 0 at an end, or at a possible pole, as a multiple of x - root. That is exactly 0 there.
    /// </summary>
    private static Expr AboutEnds(Expr kernel, Region region)
    {
        if (region.IsDiscrete) return kernel;
        return new Rewriter((node, recurse) =>
        {
            if (node.Op != Op.Sum || node.IsFixed()) return node.IsFixed() ? node : Rebuild(node, recurse);
            if (Line.Of(node) is { IsCoefficient: true } line && (NeverVanishes(line.Slope) || IsEnd(line.Root)))
            {
                return line.Slope * (Expr.X - line.Root);
            }
            return Band.Of(node) is { Exponent: 2 } band && IsEnd(band.Lo) && IsEnd(band.Hi)
                ? -band.Steepness * (Expr.X - band.Lo) * (band.Hi - Expr.X)
                : Rebuild(node, recurse);
        }).Rewrite(kernel);

        bool IsEnd(Expr root) => region.Lowers.Contains(root) || region.Uppers.Contains(root);

        static bool NeverVanishes(Expr slope) => slope.IsScaledTerm
            ? NeverVanishes(slope.Args[0])
            : slope.IsConstant || (slope.Op == Op.Product && slope.Weights.All(exponent => exponent < 0));
    }
}
