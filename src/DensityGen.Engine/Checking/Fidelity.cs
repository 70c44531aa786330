using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Decides whether what was read from a density's methods stands for them. Where it does not, they are probed.</summary>
internal static class Fidelity
{
    /// <summary>Toward an open end, which stands for infinity, integers may overflow once less than this share of the mass is left.</summary>
    public const double MassPastOverflow = 1e-4;

    private const int EvenPoints = 8, FewIntegers = 256;

    // An end this far out is a way to say that there is none.
    private const double OpenReal = 1e300;

    /// <summary>Where the net is cast, as probabilities. The offset keeps the points off round numbers, where steps lie.</summary>
    public static IReadOnlyList<double> Shares { get; } = [1e-9, 1e-6, 1e-3, .. Enumerable.Range(0, 18).Select(i => (i + 0.4142) / 18), 1 - 1e-3, 1 - 1e-6, 1 - 1e-9];

    /// <summary>Plans a problem as it was read, or else as its methods are written.</summary>
    /// <param name="problem">What was declared.</param>
    /// <param name="plan">Plans it, and throws <see cref="Unfaithful"/> where it finds that the methods differ.</param>
    public static T OrProbed<T>(Problem problem, Func<Problem, T> plan)
    {
        try
        {
            return plan(problem);
        }
        catch (DensityException doubt) when (doubt.IsUnfaithful && problem.Formulas.All(formula => (formula.Probe ?? formula.Method) is not null))
        {
            return plan(problem.Probed());
        }
    }

    /// <summary>Before planning: no cast wraps around on the support, and no arithmetic does unless an end is open.</summary>
    public static void RequireNoWrapping(Problem problem, CancellationToken cancellation)
    {
        foreach (Formula formula in problem.Formulas)
        {
            Interval[] domain = ReferenceEquals(formula, problem.Quantile) ? [new(Ulp / 2, 1 - Ulp / 2)] : problem.Support;
            RequireNever(formula.Source?.Narrows, domain, problem.IsDiscrete, cancellation);
            bool isClosed = domain.All(side => !IsOpen(side.Lo, problem) && !IsOpen(side.Hi, problem));
            if (isClosed || formula.Source?.Overflows.IsConstant == true) RequireNever(formula.Source?.Overflows, domain, problem.IsDiscrete, cancellation);
        }
    }

    /// <summary>After planning: no arithmetic wraps around on the way to an open end, while there is mass.</summary>
    /// <param name="problem">What was declared.</param>
    /// <param name="bulk">For a coordinate, where all but <see cref="MassPastOverflow"/> of the mass lies on each side.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static void RequireNoOverflow(Problem problem, Func<int, Interval> bulk, CancellationToken cancellation)
    {
        foreach (Formula? formula in (Formula?[])[problem.Kernel, problem.Cdf])
        {
            if (formula?.Source?.Overflows is not { IsConstant: false } overflows) continue;
            if (problem.Support.All(side => !IsOpen(side.Lo, problem) && !IsOpen(side.Hi, problem))) continue;
            Interval[] box = [.. problem.Support.Select((side, axis) =>
                new Interval(IsOpen(side.Lo, problem) ? bulk(axis).Lo : side.Lo, IsOpen(side.Hi, problem) ? bulk(axis).Hi : side.Hi))];
            RequireNever(overflows, box, problem.IsDiscrete, cancellation);
        }
    }

    /// <summary>Casts the net over a density of one real variable.</summary>
    public static void Require(Problem problem, Law law, CancellationToken cancellation)
    {
        RequireNoOverflow(problem, _ => new(law.RoughQuantile(MassPastOverflow), law.RoughQuantile(1 - MassPastOverflow)), cancellation);
        if (problem.Formulas.All(formula => formula.Method is null)) return;
        foreach (var (_, net, points) in Nets(problem, law)) Require(net, points.Select(x => (double[])[x]));
    }

    /// <summary>Casts the net over a kernel of an integer: over all of a small support.</summary>
    public static void Require(Problem problem, Expr? logKernel, Func<double, int> quantile, CancellationToken cancellation)
    {
        RequireNoOverflow(problem, _ => new(quantile(MassPastOverflow), quantile(1 - MassPastOverflow)), cancellation);
        if (problem.Kernel!.Method is null || Net.OfKernel(problem, logKernel) is not { } net) return;
        Interval support = problem.Support[0].Clip(new(int.MinValue, int.MaxValue));
        IEnumerable<double> points = support.Width < FewIntegers
            ? Enumerable.Range(0, (int)support.Width + 1).Select(i => support.Lo + i)
            : net.WithSteps(Spread(p => quantile(p), problem.Support[0]).Select(Math.Floor).Where(support.Contains), integers: true);
        Require(net, points.Select(k => (double[])[k]));
    }

    public static void Require(Net net, IEnumerable<double[]> points)
    {
        if (!net.Holds(points)) throw Unfaithful("it gives other values than what was read from it");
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

    public static DensityException Unfaithful(string cause) => new(
        Ids.Unreadable,
        $"The method cannot be read: {cause}. It is probed at run time instead, so the sampler is guarded but not proven; use double, or a wider integer type, to have it proven.")
    { IsUnfaithful = true };

    private static bool IsOpen(double end, Problem problem) => Math.Abs(end) >= (problem.IsDiscrete ? int.MaxValue : OpenReal);

    private static void RequireNever(Expr? wraps, Interval[] box, bool integers, CancellationToken cancellation)
    {
        if (wraps is null || wraps.Is(0)) return;
        if (wraps.IsConstant) throw Unfaithful("a number in it is too long to follow exactly");
        if (integers) box = [box[0].Clip(new(int.MinValue, int.MaxValue))];
        double[]? witness = new FaultSearch(0, -new LogDomain().Stabilize(wraps), integers).Find(box, cancellation, out bool isUndecided);
        if (witness is not null) throw Unfaithful($"an integer in it wraps around at {Show.Point(witness)}");
        if (isUndecided) throw Unfaithful("an integer in it may wrap around");
    }

    private static IEnumerable<(int Method, Net Net, List<double> Points)> Nets(Problem problem, Law law)
    {
        int place = -1;
        foreach (Formula formula in problem.Formulas)
        {
            place++;
            if (formula.Source is null) continue;
            Net net = ReferenceEquals(formula, problem.Kernel) ? Net.OfKernel(problem, ((KernelLaw)law).LogExpression)! : new(formula, formula.Expression!, Net.Scale.Plain);
            Interval support = problem.Support[0];
            IEnumerable<double> points = ReferenceEquals(formula, problem.Quantile) ? Shares : Spread(law.RoughQuantile, support).Where(x => x > support.Lo && x < support.Hi);
            yield return (place, net, net.WithSteps(points));
        }
    }

    /// <summary>Points over the mass, and some where the plan has none: just beyond it, and across a bounded support.</summary>
    private static List<double> Spread(Func<double, double> quantile, Interval support)
    {
        List<double> points = [.. Shares.Select(quantile)];
        double first = points[0], last = points[points.Count - 1], reach = 0.4142 * (last - first);
        points.AddRange([first - reach, last + reach]);
        if (IsFinite(support.Width)) points.AddRange(Enumerable.Range(0, EvenPoints).Select(i => support.Lo + support.Width * ((i + 0.4142) / EvenPoints)));
        return points;
    }
}
