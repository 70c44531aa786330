using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Checking.InverseChecks;

namespace DensityGen.Engine.Checking;

/// <summary>Refuses a declared quantile that is no number, falls, or leaves its support.</summary>
internal static class QuantileChecks
{
    // Guards: it may fall, or pass an end, by rounding: by this share of its interquartile range, and of its value.
    private const double SpreadSlack = 1e-9, ValueSlack = 64 * Ulp;

    // Guards: it may be infinite only in a tail smaller than this.
    private const double GreatestInfiniteTail = 0.1;

    // Guards: and there only on a smaller share of the uniforms than the first, or after it has passed the second,
    // which is looked for at this many times that share.
    private const double LeastOverflow = 1e-12, NearOverflow = 1e290, JustInside = 1.01;

    // Tunes: above this, a message gives u with all its digits.
    private const double NearOne = 0.999;

    public static void Require(Formula quantile, Interval support, CancellationToken cancellation)
    {
        if (quantile.Expression is { } e) RequireRising(e, cancellation);
        Func<double, double> value = quantile.ToDelegate();
        double spread = Math.Abs(value(0.75) - value(0.25));
        if (!IsFinite(value(0.25)) || !IsFinite(value(0.75))) throw NotANumber(IsFinite(value(0.25)) ? 0.75 : 0.25);
        double previous = -Infinity;
        foreach (double u in Grid)
        {
            double x = value(u);
            double slack = SpreadSlack * spread + ValueSlack * Math.Min(Math.Abs(x), Farthest);
            bool isInBulk = u is > GreatestInfiniteTail and < 1 - GreatestInfiniteTail;
            if (double.IsNaN(x) || (double.IsInfinity(x) && isInBulk)) throw NotANumber(u);
            if (x < previous - slack) throw Falls(u);
            if (double.IsInfinity(x) && OverflowsEarly(value, u)) throw NotANumber(u);
            if (x < support.Lo - slack || x > support.Hi + slack) throw Outside(support, x, u);
            previous = x;
        }
        if (value(Grid[0]) != previous) return;
        throw Refusal(
            $"The quantile is {Show.Number(previous)} for every u, so it has no density. Check its parameters.");
    }

    private static void RequireRising(Expr quantile, CancellationToken cancellation)
    {
        var search = new FaultSearch(quantile, Calculus.CanDifferentiate(quantile) ? Calculus.Derivative(quantile) : 1);
        if (search.Find([Problem.Uniforms], cancellation, out _) is not { } witness) return;
        throw search.IsNaNAt(witness) ? NotANumber(witness[0]) : Falls(witness[0]);
    }

    /// <summary>
    /// A heavy tail may grow past the doubles. A formula that leaps there from an ordinary value has overflowed inside.
    /// </summary>
    private static bool OverflowsEarly(Func<double, double> quantile, double infiniteAt)
    {
        double sign = infiniteAt > 0.5 ? 1 : -1;
        double first = sign * Least(sign * 0.5, sign * infiniteAt, u => double.IsInfinity(quantile(sign * u)));
        double tail = Math.Min(first, 1 - first);
        double inside = sign > 0 ? 1 - JustInside * tail : JustInside * tail;
        return tail > LeastOverflow && Math.Abs(quantile(inside)) < NearOverflow;
    }

    private static DensityException NotANumber(double u) =>
        Refusal($"The quantile is not a finite number at u = {Show.Number(u)}. Check the formula and its parameters.");

    private static DensityException Falls(double u) => Refusal(
        $"The quantile decreases at u = {Show.Number(u)}, but it must increase. "
        + "Check its signs and parameters; if it is written for 1 - u, replace u with 1 - u.");

    private static DensityException Outside(Interval support, double x, double u) => Refusal(
        $"The quantile is {Show.Number(x)} at u = {Show.Exact(Show.Rounded(u, digits: u > NearOne ? 16 : 4))}, "
        + $"outside the support {support}. Correct it, or widen Min and Max.");
}
