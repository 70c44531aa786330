using DensityGen.Engine.Expressions;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>
/// A static <c>Sample</c> uses one of the declared functions, and has no time to compare it with the others as an
/// instance does. So the build compares them, at parameters of its own choosing.
/// </summary>
internal static class Agreement
{
    // Tunes: the first parameter of a trial, and the step to each next one. None is a round number, at which a wrong
    // formula could agree by chance; and they rise or fall, below 1 or above, for the sake of what a density allows.
    private static readonly (double First, double Step)[] Trials =
        [(0.31, 0.13), (1.37, 0.83), (0.87, -0.11), (7.9, -1.07)];

    // Tunes: an integer is so many times as large, and rounded up.
    private const double WholeScale = 10;

    /// <summary>Whether some trial gives a density that an instance would accept.</summary>
    public static bool Holds(ProblemSpec spec, CancellationToken cancellation)
    {
        var leaves = new Leaves();
        var formulas = spec.Formulas.ToDictionary(one => one.Role, one => Restater.Of(one, leaves).Meaning);
        return !leaves.Loops.Any() && Trials.Any(trial => IsAccepted(trial.First, trial.Step));

        bool IsAccepted(double first, double step)
        {
            var filler = new Rewriter((node, recurse) =>
                node.Op == Op.Parameter ? ValueOf(node) : Algebra.Rebuild(node, recurse));
            Formula? Filled(Role role) => formulas.TryGetValue(role, out Expr? e) ? new(filler.Rewrite(e)) : null;
            var problem = new Problem(spec.Support)
            {
                Kernel = Filled(Role.Kernel) ?? Filled(Role.LogKernel),
                IsLogKernel = formulas.ContainsKey(Role.LogKernel),
                Cdf = Filled(Role.Cdf),
                Quantile = Filled(Role.Quantile),
            };
            return IsSound(problem, cancellation);

            double ValueOf(Expr leaf)
            {
                double value = first + step * leaf.Value;
                return leaf.IsWhole ? Math.Ceiling(WholeScale * value) : value;
            }
        }
    }

    private static bool IsSound(Problem problem, CancellationToken cancellation)
    {
        try
        {
            ContinuousPlanner.LawOf(problem, cancellation);
            return true;
        }
        catch (DensityException)
        {
            return false;
        }
    }
}
