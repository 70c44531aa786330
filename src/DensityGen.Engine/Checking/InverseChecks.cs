using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Refuses a declared CDF or quantile that is not monotone, leaves its range, or disagrees with the kernel.</summary>
internal static class InverseChecks
{
    private const double Tolerance = 1e-6;

    // A quantile may be infinite on a smaller share of the uniforms than the first, or after it has passed the second.
    private const double LeastOverflow = 1e-12, NearOverflow = 1e290;

    // Even steps in the middle, and ever smaller ones toward the ends, in increasing order.
    private static readonly double[] Grid =
    [
        .. Enumerable.Range(0, 11).Select(i => PowerOfTwo(-50 + 4 * i)),
        .. Enumerable.Range(0, 64).Select(i => (i + 0.4142) / 64),
        .. Enumerable.Range(0, 11).Select(i => 1 - PowerOfTwo(-10 - 4 * i)),
    ];

    public static void CheckQuantile(Formula quantile, Interval support, CancellationToken cancellation)
    {
        if (quantile.Expression is { } e)
        {
            var search = new FaultSearch(e, Calculus.CanDifferentiate(e) ? Calculus.Derivative(e) : 1);
            if (search.Find([new(Ulp / 2, 1 - Ulp / 2)], cancellation, out _) is { } witness)
            {
                throw search.IsNaNAt(witness) ? NotANumber(witness[0]) : Falls(witness[0]);
            }
        }
        Func<double, double> value = quantile.ToDelegate();
        double spread = Math.Abs(value(0.75) - value(0.25)), previous = -Infinity;
        foreach (double u in Grid)
        {
            double x = value(u), slack = 1e-9 * spread + 64 * Ulp * Math.Abs(Clamp(x, -1e300, 1e300));
            if (double.IsNaN(x) || (double.IsInfinity(x) && u is > 0.1 and < 0.9)) throw NotANumber(u);
            if (x < previous - slack) throw Falls(u);
            if (double.IsInfinity(x) && OverflowsEarly(value, u)) throw NotANumber(u);
            if (x < support.Lo - slack || x > support.Hi + slack)
            {
                throw Refusal($"The quantile is {Show.Number(x)} at u = {Show.Exact(Show.Rounded(u, u > 0.999 ? 16 : 4))}, outside the support {support}. Correct it, or widen Min and Max.");
            }
            previous = x;
        }
        if (value(Grid[0]) == previous) throw Refusal($"The quantile is {Show.Number(previous)} for every u, so it has no density. Check its parameters.");

        static DensityException NotANumber(double u) => Refusal($"The quantile is not a finite number at u = {Show.Number(u)}. Check the formula and its parameters.");

        static DensityException Falls(double u) =>
            Refusal($"The quantile decreases at u = {Show.Number(u)}, but it must increase. Check its signs and parameters; if it is written for 1 - u, replace u with 1 - u.");
    }

    /// <summary>A heavy tail may grow past the doubles. A formula that leaps there from an ordinary value has overflowed inside.</summary>
    private static bool OverflowsEarly(Func<double, double> quantile, double infiniteAt)
    {
        double sign = infiniteAt > 0.5 ? 1 : -1;
        double first = sign * Least(sign * 0.5, sign * infiniteAt, u => double.IsInfinity(quantile(sign * u)));
        double tail = Math.Min(first, 1 - first), inside = infiniteAt > 0.5 ? 1 - 1.01 * tail : 1.01 * tail;
        return tail > LeastOverflow && Math.Abs(quantile(inside)) < NearOverflow;
    }

    /// <summary>A CDF that can be read is differentiated, and its density integrated again: that keeps the digits of both tails.</summary>
    public static Law LawOfCdf(Formula cdf, Interval support, CancellationToken cancellation)
    {
        if (cdf.Expression is not { } e || !Calculus.CanDifferentiate(e)) return CheckedProbe(cdf.ToDelegate(), support, cancellation);
        try
        {
            var search = new FaultSearch(e, 1);
            if (search.Find([support], cancellation, out _) is { } witness) throw Refusal($"The CDF is NaN at {Show.Point(witness)}. Correct it, or narrow the support with Min and Max.");
            var law = new KernelLaw(new Problem(support) { Kernel = new(Calculus.Derivative(e)) }, cancellation);
            if (Math.Abs(law.LogNormalizer) <= Tolerance) return law;
            throw Refusal($"The CDF rises smoothly by {ShowLog.Number(law.LogNormalizer)} on {support}, but it must rise from 0 to 1 without a jump. Correct it, or Min and Max.");
        }
        catch (DensityException refusal) when (refusal.Id != Ids.BadInverse)
        {
            throw Refusal($"The CDF must rise from 0 to 1 on {support}, but its derivative is no density. {refusal.Reason.Replace("The kernel", "The derivative")}");
        }
    }

    public static void CheckAgreement(Problem problem, Law law)
    {
        string other = problem.Kernel is null ? "the CDF" : "the kernel";
        Func<double, double>? quantile = problem.Kernel is null && problem.Cdf is null ? null : problem.Quantile?.ToDelegate();
        Func<double, double>? cdf = law is ProbedCdfLaw ? null : problem.Cdf?.ToDelegate();
        if (quantile is null && cdf is null) return;
        foreach (double u in Grid.Where(u => u is > 1e-6 and < 1 - 1e-6).OrderBy(u => Math.Abs(u - 0.5)))
        {
            if (quantile?.Invoke(u) is { } x && !Brackets(x, u))
            {
                throw Refusal($"The quantile disagrees with {other}: it is {Show.Number(x)} at u = {Show.Number(u)}, where {other} gives {Show.Number(law.Quantile(u))}. Correct or remove one of them.");
            }
            double at = law.Quantile(u);
            if (cdf?.Invoke(at) is { } p && !Brackets(at, p))
            {
                string expected = problem.Kernel is null ? "a rise from 0 to 1" : other;
                throw Refusal($"The CDF is {Show.Number(p)} at {Show.Point([at])}, where {expected} gives {Show.Number(u)}. Correct or remove it.");
            }
        }

        bool Brackets(double x, double p) => law.Tail(Step(x, -16), above: false) <= p + Tolerance && law.Tail(Step(x, 16), above: false) >= p - Tolerance;
    }

    private static ProbedCdfLaw CheckedProbe(Func<double, double> written, Interval support, CancellationToken cancellation)
    {
        // Far out, a written formula may overflow to NaN where its limit is plain.
        double Cdf(double x) => written(x) is var p && double.IsNaN(p) && Math.Abs(x) > 1e30 ? (x > 0 ? 1 : 0) : p;
        double min = Math.Max(support.Lo, -1e300), max = Math.Min(support.Hi, 1e300), previous = 0;
        IEnumerable<double> points = Enumerable.Range(-60, 121).SelectMany(n => (double[])[-PowerOfTwo(n), PowerOfTwo(n)])
            .Concat(Enumerable.Range(1, 255).Select(i => min + (max - min) / 256 * i)).Where(x => x > min && x < max);
        double[] quantiles = Array.ConvertAll(Grid, u => Least(min, max, x => Cdf(x) >= u));
        foreach (double x in points.Concat(quantiles).OrderBy(x => x))
        {
            double p = Cdf(x);
            if (!(p >= previous - 1e-9 && p <= 1 + 1e-9)) throw Refusal($"The CDF is {Show.Number(p)} at {Show.Point([x])}, but it must rise from 0 to 1. Correct it, or narrow the support with Min and Max.");
            previous = p;
        }
        if (Cdf(min) > Tolerance || Cdf(max) < 1 - Tolerance)
        {
            throw Refusal($"The CDF runs from {Show.Number(Cdf(min))} to {Show.Number(Cdf(max))} on {support}, but it must rise from 0 to 1. Correct it, or Min and Max.");
        }
        return new(Cdf, quantiles, support, cancellation);
    }

    private static DensityException Refusal(string message) => new(Ids.BadInverse, message);
}
