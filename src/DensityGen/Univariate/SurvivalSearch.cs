using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>
/// Inverts a survival function by search, so that the two agree at every atom. It steps out from a quantile, since a
/// far tail costs a setup of its own, or may be refused.
/// </summary>
internal static class SurvivalSearch
{
    // Tunes: the search starts no farther out than this tail, whose quantile is cheap.
    private const double FarthestStart = 1e-4;

    // Tunes: the first step, in doubles: about the error of a quantile.
    private const long FirstStepOfReals = 1 << 14;

    // Guards: a step stops growing at 2⁵⁸, or 64 powers of two, so that it cannot overflow.
    private const long LongestStep = 1L << 58;

    // Guards: below this, the rounding of 1 - p is more than the noise that is allowed.
    private const double LeastCoarseTail = 1e-10;

    public static double Least(IDistribution<double> distribution, double p)
    {
        if (p < LeastCoarseTail && HasCoarseUpperTail(distribution))
        {
            throw new DensityException(
                Ids.BadMass,
                $"A tail of {Show.Number(p)} cannot be resolved by a probed CDF or quantile, since 1 - p has lost its "
                + $"digits. Declare a kernel, or ask for at least {Show.Number(LeastCoarseTail)}.");
        }
        return Doubles.FromOrdinal(Least(
            Doubles.Ordinal(distribution.Min),
            Doubles.Ordinal(distribution.Max),
            Doubles.Ordinal(Start(distribution, p)),
            FirstStepOfReals,
            ordinal => distribution.Survival(Doubles.FromOrdinal(ordinal)) <= p));
    }

    public static int Least(IDistribution<int> distribution, double p) => (int)Least(
        distribution.Min, distribution.Max, Start(distribution, p), 1, k => distribution.Survival((int)k) <= p);

    private static bool HasCoarseUpperTail(IDistribution<double> distribution) => distribution.Unwrap() switch
    {
        DeclaredContinuous declared => declared.Law.HasCoarseUpperTail,
        MixtureDistribution<double> mixture => mixture.Components.Any(HasCoarseUpperTail),
        _ => false,
    };

    private static T Start<T>(IDistribution<T> distribution, double p) =>
        distribution.Quantile(Doubles.Clamp(1 - p, FarthestStart, 1 - FarthestStart));

    /// <summary>The least number in [low, high] at which a monotone condition holds, or high.</summary>
    private static long Least(long low, long high, long trial, long step, Func<long, bool> holds)
    {
        while (low < high)
        {
            if (trial < low || trial >= high) trial = Doubles.Midway(low, high);
            if (holds(trial)) high = trial;
            else low = trial + 1;

            // Once a step would leave the bracket, this is bisection.
            bool fits = (ulong)step < (ulong)(high - low);
            trial = !fits ? high : trial == high ? high - step : low + step;
            step = Math.Min(2 * step, LongestStep);
        }
        return low;
    }
}
