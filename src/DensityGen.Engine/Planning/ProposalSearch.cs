using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>A built-in proposal whose bound has been proven, and that draws no warning.</summary>
internal sealed record Suggestion(string Family, double[] Arguments, bool Truncate, double AcceptanceRate)
{
    public string Name => Families.Name(Family, Arguments);
}

/// <summary>Tunes each built-in family on a grid of quantiles, then proves the most promising ones.</summary>
internal sealed class ProposalSearch
{
    private readonly KernelLaw target;
    private readonly CancellationToken cancellation;
    private readonly (double X, double LogDensity)[] grid;
    private readonly double median, spread;

    private ProposalSearch(KernelLaw target, CancellationToken cancellation)
    {
        (this.target, this.cancellation) = (target, cancellation);
        Quadrature integral = target.Integral;
        double[] tails = [1e-11, 1e-8, 1e-6, 1e-4, 1e-3, 4e-3, .. Enumerable.Range(1, 40).Select(i => i / 80.0)];
        grid = [.. tails.SelectMany(p => (double[])[integral.Invert(p, above: false), integral.Invert(p, above: true)])
            .Select(x => (x, target.LogKernelAt(x) - target.LogNormalizer)).Where(point => IsFinite(point.Item2))];
        (median, spread) = (integral.Invert(0.5, above: false), integral.Invert(0.25, above: true) - integral.Invert(0.25, above: false));
    }

    public static Suggestion? Best(KernelLaw target, CancellationToken cancellation)
    {
        var search = new ProposalSearch(target, cancellation);
        Suggestion? best = null;
        foreach (var (family, arguments, hoped) in search.Starts().Select(start => search.Tune(start.Family, start.Arguments)).OrderByDescending(tuned => tuned.Acceptance))
        {
            // Of two that do about as well, the one found first is kept.
            if (hoped < ProposalChecks.WarnBelow || hoped < best?.AcceptanceRate * 1.01) break;
            Suggestion? proven = search.Prove(family, search.Round(family, arguments, 0)) ?? search.Prove(family, search.Round(family, arguments, 0.03));
            if (proven is not null && !(best?.AcceptanceRate >= proven.AcceptanceRate)) best = proven;
        }
        return best;
    }

    private IEnumerable<(string Family, double[] Arguments)> Starts()
    {
        Interval support = target.Support;
        if (support.IsBounded) yield return ("Uniform", [support.Lo, support.Hi]);
        if (support.IsBounded) yield return ("Arcsine", [support.Lo, support.Hi]);
        if (!(spread > 0)) yield break;
        if (support.Lo >= 0) yield return ("Exponential", [1 / median]);
        yield return ("Normal", [median, spread]);
        yield return ("Laplace", [median, spread]);
        yield return ("Cauchy", [median, spread / 2]);
        if (support.Lo >= 0) yield return ("Gamma", [1, 1 / median]);
        if (support.Lo >= 0 && support.Hi <= 1) yield return ("Beta", [1, 1]);
        foreach (double degrees in (double[])[3, 0.5]) yield return ("StudentT", [degrees, median, spread / 2]);
    }

    /// <summary>A compass search, with diagonals since the objective has ridges.</summary>
    private (string Family, double[] Arguments, double Acceptance) Tune(string family, double[] arguments)
    {
        string[] names = Families.Parameters(family)!;
        double best = WorstLogRatio(family, arguments), stride = names[0] == "min" ? 0 : 0.5;
        for (int round = 0; round < 80 && stride > 2e-4; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = best;
            for (int move = 0; move < (names.Length == 1 ? 3 : 9); move++)
            {
                double[] trial = (double[])arguments.Clone();
                for (int i = names.Length - 1, code = move; i >= Math.Max(0, names.Length - 2); i--, code /= 3)
                {
                    double step = (code % 3 - 1) * stride;
                    trial[i] = IsLocation(names[i]) ? trial[i] + step * spread : trial[i] * Elementary.Exp(step);
                }
                if (WorstLogRatio(family, trial) is var value && value < best) (best, arguments) = (value, trial);
            }
            if (best == before) stride /= 2;
        }
        return (family, arguments, Math.Min(1, Elementary.Exp(-best)));
    }

    private static bool IsLocation(string parameter) => parameter is "mean" or "location";

    private double WorstLogRatio(string family, double[] arguments)
    {
        if (Families.Check(family, arguments) is not null) return Infinity;
        var tape = Tape.Of(Families.Density(family, arguments).Kernel!.Expression!);

        // Cutting a symmetric family at its centre doubles its density.
        double[] halves = [target.Support.Lo, target.Support.Hi];
        double gain = family is "Normal" or "Cauchy" or "StudentT" or "Laplace" && halves.Any(end => Math.Abs(end - arguments[arguments.Length - 2]) < 0.01 * spread) ? 0.68 : 0;
        return grid.Select(point => point.LogDensity - tape.At(point.X)).Where(ratio => !double.IsNaN(ratio)).DefaultIfEmpty(Infinity).Max() - gain;
    }

    /// <summary>Keeps three digits, after making the proposal wider by a margin.</summary>
    private double[] Round(string family, double[] arguments, double margin)
    {
        string[] names = Families.Parameters(family)!;
        return [.. arguments.Select((value, i) => names[i] switch
        {
            "min" or "max" or "degreesOfFreedom" => value,
            "scale" or "standardDeviation" => Show.Rounded(value * (1 + margin), 3),
            _ when !IsLocation(names[i]) => Show.Rounded(value * (1 - margin), 3),
            _ => Math.Abs(value) < spread / 200 ? 0 : Show.Rounded(value, (int)Clamp(3 + Elementary.Log(Math.Abs(value) / spread) / 2.3, 1, 16)),
        })];
    }

    private Suggestion? Prove(string family, double[] arguments)
    {
        if (Families.Check(family, arguments) is not null) return null;
        Problem density = Families.Density(family, arguments);
        Interval declared = target.Problem.Support[0];
        bool truncate = density.Support[0].Lo < declared.Lo || density.Support[0].Hi > declared.Hi;
        try
        {
            var fit = new ProposalFit(target, new Proposal(family, density, Truncate: truncate), cancellation);
            return fit is { Plan: { } plan, Findings: [] } ? new(family, arguments, truncate, plan.Summarize().AcceptanceRate) : null;
        }
        catch (DensityException)
        {
            return null;
        }
    }
}
