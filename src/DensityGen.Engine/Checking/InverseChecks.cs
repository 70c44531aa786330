using DensityGen.Engine.Basics;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Refuses a declared CDF or quantile that disagrees with the kernel, or with the other.</summary>
internal static class InverseChecks
{
    /// <summary>
    /// Guards: how far a declared probability may be off. A user's formula rounds, so less is not asked.
    /// </summary>
    public const double Tolerance = 1e-6;

    // Guards: a probability may also be that of an x this many doubles away.
    private const int BackwardUlps = 16;

    // Guards: the grid has so many even steps, and toward each end so many points, four binades apart.
    private const int EvenSteps = 64, TailPoints = 11, BinadesPerPoint = 4, FirstTailBinade = 10;

    /// <summary>The probabilities at which a declared function is tried, in increasing order.</summary>
    public static double[] Grid { get; } =
    [
        .. Enumerable.Range(0, TailPoints).Reverse().Select(TailPoint),
        .. Enumerable.Range(0, EvenSteps).Select(i => (i + OffRoundNumbers) / EvenSteps),
        .. Enumerable.Range(0, TailPoints).Select(i => 1 - TailPoint(i)),
    ];

    public static DensityException Refusal(string message) => new(Ids.BadInverse, message);

    public static void RequireAgreement(Problem problem, Law law)
    {
        // The function that the law itself comes from needs no check.
        bool hasKernel = problem.Kernel is not null;
        Func<double, double>? quantile = hasKernel || problem.Cdf is not null ? problem.Quantile?.ToDelegate() : null;
        Func<double, double>? cdf = law is ProbedCdfLaw ? null : problem.Cdf?.ToDelegate();
        if (quantile is null && cdf is null) return;

        // From the middle outward, so that a message names an ordinary value.
        foreach (double u in Grid.Where(u => u is > Tolerance and < 1 - Tolerance).OrderBy(u => Math.Abs(u - 0.5)))
        {
            if (quantile?.Invoke(u) is { } x && !Brackets(law, x, u))
            {
                string other = hasKernel ? "the kernel" : "the CDF";
                throw Refusal(
                    $"The quantile disagrees with {other}: it is {Show.Number(x)} at u = {Show.Number(u)}, "
                    + $"where {other} gives {Show.Number(law.Quantile(u))}. Correct or remove one of them.");
            }
            if (cdf is null) continue;
            double at = law.Quantile(u), p = cdf(at);
            if (!Brackets(law, at, p))
            {
                string other = hasKernel ? "the kernel" : "a rise from 0 to 1";
                throw Refusal(
                    $"The CDF is {Show.Number(p)} at {Show.Point([at])}, where {other} gives {Show.Number(u)}. "
                    + "Correct or remove it.");
            }
        }
    }

    private static double TailPoint(int i) => PowerOfTwo(-FirstTailBinade - BinadesPerPoint * i);

    private static bool Brackets(Law law, double x, double p) =>
        law.Tail(Step(x, -BackwardUlps), above: false) <= p + Tolerance
        && law.Tail(Step(x, BackwardUlps), above: false) >= p - Tolerance;
}
