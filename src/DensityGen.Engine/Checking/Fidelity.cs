using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>
/// Casts the net, which tells whether what was read from a density's methods stands for them. Where it does not, they
/// are probed.
/// </summary>
internal static class Fidelity
{
    // Guards: the net has so many points over the mass, three more in each tail, and some across a bounded support. It
    // catches a misreading only where it has a point.
    private const int BulkPoints = 18, EvenPoints = 8;
    private static readonly double[] TailShares = [1e-9, 1e-6, 1e-3];

    // Guards: a support of fewer integers is compared at every one.
    private const int FewIntegers = 256;

    private static readonly double[] Shares =
    [
        .. TailShares,
        .. Enumerable.Range(0, BulkPoints).Select(i => (i + OffRoundNumbers) / BulkPoints),
        .. Enumerable.Reverse(TailShares).Select(share => 1 - share),
    ];

    /// <summary>Plans a problem as it was read, or else as its methods are written.</summary>
    /// <param name="problem">What was declared.</param>
    /// <param name="plan">
    /// Plans it, and throws <see cref="DensityException.Unfaithful"/> where the methods differ.
    /// </param>
    public static T OrProbed<T>(Problem problem, Func<Problem, T> plan)
    {
        try
        {
            return plan(problem);
        }
        catch (DensityException doubt) when (CallsForProbing(doubt, problem) && problem.Formulas.All(CanBeCalled))
        {
            return plan(problem.Probed());
        }

        static bool CanBeCalled(Formula formula) => (formula.Probe ?? formula.Method) is not null;
    }

    public static bool CallsForProbing(DensityException refusal, Problem problem) =>
        refusal.IsUnfaithful || (refusal.BlamesMethod && problem.IsLoose);

    /// <summary>For a density of one real variable.</summary>
    public static void Require(Problem problem, Law law)
    {
        if (problem.Formulas.All(formula => formula.Method is null)) return;
        foreach (var (_, net, points) in Nets(problem, law)) net.Require(points.Select(x => (double[])[x]));
    }

    /// <summary>For a kernel of an integer.</summary>
    public static void Require(Problem problem, Expr? logKernel, DiscreteLaw law)
    {
        if (problem.Kernel!.Method is null || Net.OfKernel(problem, logKernel) is not { } net) return;
        Interval support = problem.Support[0].Clip(Interval.Ints);
        IEnumerable<double> points = support.Width < FewIntegers
            ? Enumerable.Range(0, (int)support.Width + 1).Select(i => support.Lo + i)
            : net.WithSteps(SpreadIntegers().Where(support.Contains), integers: true);
        net.Require(points.Select(k => (double[])[k]));

        IEnumerable<double> SpreadIntegers() => Spread(p => law.Invert(p), problem.Support[0]).Select(Math.Floor);
    }

    /// <summary>The net of a constant density, for the build to store, so that first use needs no engine.</summary>
    public static Checkpoint[] Checkpoints(Problem problem, Law law) =>
    [
        .. from entry in Nets(problem, law)
           from x in entry.Points
           let allowed = entry.Net.Allowed([x])
           where allowed is not null
           select new Checkpoint(entry.Method, x, allowed.Value.Lo, allowed.Value.Hi),
    ];

    private static IEnumerable<(int Method, Net Net, List<double> Points)> Nets(Problem problem, Law law)
    {
        Formula[] formulas = [.. problem.Formulas];
        Interval support = problem.Support[0];
        for (int method = 0; method < formulas.Length; method++)
        {
            Formula formula = formulas[method];
            if (formula.Source is null) continue;
            Net net = ReferenceEquals(formula, problem.Kernel)
                ? Net.OfKernel(problem, law.LogExpression)!
                : new(formula, formula.Expression!, Net.Scale.Plain);
            IEnumerable<double> points = ReferenceEquals(formula, problem.Quantile)
                ? Shares
                : Spread(law.RoughQuantile, support).Where(support.Surrounds);
            yield return (method, net, net.WithSteps(points));
        }
    }

    /// <summary>
    /// Points over the mass, and some where the plan has none: just beyond it, and across a bounded support.
    /// </summary>
    private static List<double> Spread(Func<double, double> quantile, Interval support)
    {
        List<double> points = [.. Shares.Select(quantile)];
        double first = points[0], last = points[points.Count - 1];
        double reach = OffRoundNumbers * (last - first);
        points.AddRange([first - reach, last + reach]);
        if (!IsFinite(support.Width)) return points;
        for (int i = 0; i < EvenPoints; i++)
        {
            double share = (i + OffRoundNumbers) / EvenPoints;
            points.Add(support.Lo + support.Width * share);
        }
        return points;
    }
}
