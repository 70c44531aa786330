using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>
/// Tunes each built-in family on a grid of quantiles, then proves the most promising ones. Only a proven one is
/// suggested.
/// </summary>
internal sealed class ProposalSearch
{
    // Tunes: the grid has these tails, and so many even steps, on each side of the median.
    private static readonly double[] TailShares = [1e-11, 1e-8, 1e-6, 1e-4, 1e-3, 4e-3];
    private const int EvenSteps = 40;

    // Tunes: the degrees of freedom of the Student proposals that are tried.
    private static readonly double[] Degrees = [3, 0.5];

    // Tunes: a later family must promise this factor more than one that is proven.
    private const double WorthAnotherProof = 1.01;

    // Tunes: a proposal that fails as it was tuned is tried once more, wider by this share.
    private const double Widening = 0.03;

    // Tunes: the compass search's rounds, and its first and last strides.
    private const int MostRounds = 80;
    private const double FirstStride = 0.5, LeastStride = 2e-4;

    // Tunes: cutting a symmetric family this near its centre, in spreads, raises its density by nearly log 2.
    private const double NearCentre = 0.01, LogGainOfHalving = 0.68;

    // Tunes: the digits that are kept, of a location beside the spread too. A location within this part of it is 0.
    private const int Digits = 3, MostDigits = 16;
    private const double LogOfTen = 2.3, PartsOfSpread = 200;

    private readonly KernelLaw target;
    private readonly CancellationToken cancellation;
    private readonly (double X, double LogDensity)[] grid;
    private readonly double median, spread;

    private ProposalSearch(KernelLaw target, CancellationToken cancellation)
    {
        (this.target, this.cancellation) = (target, cancellation);
        Quadrature integral = target.Integral;
        grid = TailShares.Concat(Enumerable.Range(1, EvenSteps).Select(i => i / (2.0 * EvenSteps)))
            .SelectMany(p => (double[])[integral.Invert(p, above: false), integral.Invert(p, above: true)])
            .Select(x => (X: x, LogDensity: target.LogKernelAt(x) - target.LogNormalizer))
            .Where(point => IsFinite(point.LogDensity))
            .ToArray();
        median = integral.Invert(0.5, above: false);
        spread = integral.Invert(0.25, above: true) - integral.Invert(0.25, above: false);
    }

    public static Suggestion? Best(KernelLaw target, CancellationToken cancellation)
    {
        var search = new ProposalSearch(target, cancellation);
        var tuned = search.Starts().Select(start => search.Tune(start.Family, start.Arguments));
        Suggestion? best = null;
        foreach (var (family, arguments, hoped) in tuned.OrderByDescending(candidate => candidate.Acceptance))
        {
            if (hoped < ProposalChecks.WarnBelow || hoped < best?.AcceptanceRate * WorthAnotherProof) break;
            Suggestion? proven = search.Prove(family, arguments, margin: 0);
            proven ??= search.Prove(family, arguments, Widening);
            if (proven is not null && !(best?.AcceptanceRate >= proven.AcceptanceRate)) best = proven;
        }
        return best;
    }

    private static bool IsLocation(string parameter) => parameter is "mean" or "location";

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
        foreach (double degrees in Degrees) yield return ("StudentT", [degrees, median, spread / 2]);
    }

    /// <summary>A compass search over the last two parameters, with diagonals since the objective has ridges.</summary>
    private (string Family, double[] Arguments, double Acceptance) Tune(string family, double[] arguments)
    {
        string[] names = Families.Parameters(family)!;
        int last = names.Length - 1;
        int[] directions = [-1, 0, 1];
        double best = WorstLogRatio(family, arguments);

        // The ends of a support are not tuned.
        double stride = names[0] == "min" ? 0 : FirstStride;
        for (int round = 0; round < MostRounds && stride > LeastStride; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = best;
            foreach (int first in last > 0 ? directions : [0])
            {
                foreach (int second in directions) Try(first * stride, second * stride);
            }
            if (best == before) stride /= 2;
        }
        return (family, arguments, Math.Min(1, Elementary.Exp(-best)));

        void Try(double firstStep, double secondStep)
        {
            double[] trial = (double[])arguments.Clone();
            if (last > 0) trial[last - 1] = Moved(last - 1, firstStep);
            trial[last] = Moved(last, secondStep);
            double value = WorstLogRatio(family, trial);
            if (value < best) (best, arguments) = (value, trial);
        }

        double Moved(int i, double step) =>
            IsLocation(names[i]) ? arguments[i] + step * spread : arguments[i] * Elementary.Exp(step);
    }

    private double WorstLogRatio(string family, double[] arguments)
    {
        if (Families.Check(family, arguments) is not null) return Infinity;
        var logDensity = Tape.Of(Families.Density(family, arguments).Kernel!.Expression!);
        double worst = grid.Select(point => point.LogDensity - logDensity.At(point.X))
            .Where(ratio => !double.IsNaN(ratio))
            .DefaultIfEmpty(Infinity)
            .Max();
        return worst - (IsCutAtCentre(family, arguments) ? LogGainOfHalving : 0);
    }

    private bool IsCutAtCentre(string family, double[] arguments)
    {
        if (family is not ("Normal" or "Cauchy" or "StudentT" or "Laplace")) return false;
        double centre = arguments[arguments.Length - 2];
        double[] ends = [target.Support.Lo, target.Support.Hi];
        return ends.Any(end => Math.Abs(end - centre) < NearCentre * spread);
    }

    /// <summary>Keeps a few digits of a parameter, after making the proposal wider by a margin.</summary>
    private double Round(string parameter, double value, double margin) => parameter switch
    {
        "min" or "max" or "degreesOfFreedom" => value,
        "scale" or "standardDeviation" => Show.Rounded(value * (1 + margin), Digits),
        _ when !IsLocation(parameter) => Show.Rounded(value * (1 - margin), Digits),
        _ when Math.Abs(value) < spread / PartsOfSpread => 0,
        _ => Show.Rounded(value, DigitsOfLocation(value)),
    };

    private int DigitsOfLocation(double value) =>
        (int)Clamp(Digits + Elementary.Log(Math.Abs(value) / spread) / LogOfTen, 1, MostDigits);

    private Suggestion? Prove(string family, double[] tuned, double margin)
    {
        double[] arguments = [.. Families.Parameters(family)!.Zip(tuned, (name, value) => Round(name, value, margin))];
        if (Families.Check(family, arguments) is not null) return null;
        return Suggestion.Prove(family, arguments, target.Problem.Support, proposal =>
        {
            var fit = new ProposalFit(target, proposal, cancellation);
            return (fit.Plan, fit.Findings);
        });
    }
}
