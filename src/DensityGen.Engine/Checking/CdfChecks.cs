using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Checking.InverseChecks;

namespace DensityGen.Engine.Checking;

/// <summary>Gives the law of a declared CDF, once that is found to rise from 0 to 1.</summary>
internal static class CdfChecks
{
    // Guards: a probed CDF may fall, or pass 1, by this much in rounding.
    private const double Slack = 1e-9;

    // Guards: beyond this a NaN is taken for an overflow of the written formula, whose limit is plain.
    private const double FarOut = 1e30;

    // Guards: besides its quantiles, it is tried at so many powers of two to each side of 1, and at even steps.
    private const int Binades = 60, EvenSteps = 256;

    // Tunes: a sum of so many terms is long.
    private const int ManyTerms = 8;

    private const string MustRise = "but it must rise from 0 to 1";
    private const string WayOut = "Correct it, or narrow the support with Min and Max.";

    public static Law LawOf(Formula cdf, Interval support, CancellationToken cancellation)
    {
        try
        {
            if (cdf.Expression is { } e && Calculus.CanDifferentiate(e)) return OfDerivative(e, support, cancellation);
        }
        catch (DensityException) when (MayHideItsDensity(cdf.Expression!))
        {
            // Its values decide whether it is a CDF.
        }
        return OfProbe(cdf.ToDelegate(), support, cancellation);
    }

    /// <summary>The derivative of a long sum cancels down to its rounding, and a table may hold atoms.</summary>
    private static bool MayHideItsDensity(Expr cdf) =>
        cdf.Nodes().Exists(node => node.Table is not null || node is { Op: Op.Sum, Args.Length: >= ManyTerms });

    /// <summary>
    /// A CDF that can be read is differentiated, and its density integrated again: that keeps the digits of both tails.
    /// </summary>
    private static Law OfDerivative(Expr cdf, Interval support, CancellationToken cancellation)
    {
        try
        {
            double[]? witness = new FaultSearch(cdf, 1).Find([support], cancellation, out _);
            if (witness is not null) throw Refusal($"The CDF is NaN at {Show.Point(witness)}. {WayOut}");
            Law law = KernelLaws.Of(new(support) { Kernel = new(Calculus.Derivative(cdf)) }, cancellation);
            if (Math.Abs(law.LogNormalizer) <= Tolerance) return law;
            throw Refusal(
                $"The CDF rises smoothly by {ShowLog.Number(law.LogNormalizer)} on {support}, "
                + $"{MustRise} without a jump. Correct it, or Min and Max.");
        }
        catch (DensityException refusal) when (refusal.Id != Ids.BadInverse)
        {
            string cause = refusal.Reason.Replace("The kernel", "The derivative");
            throw Refusal($"The CDF must rise from 0 to 1 on {support}, but its derivative is no density. {cause}");
        }
    }

    private static ProbedCdfLaw OfProbe(Func<double, double> written, Interval support, CancellationToken cancellation)
    {
        double min = Math.Max(support.Lo, -Farthest), max = Math.Min(support.Hi, Farthest);
        double[] quantiles = Array.ConvertAll(Grid, u => Least(min, max, x => Cdf(x) >= u));
        double previous = 0;
        foreach (double x in Points(min, max).Concat(quantiles).OrderBy(x => x))
        {
            double p = Cdf(x);
            bool rises = p >= previous - Slack && p <= 1 + Slack;
            if (!rises) throw Refusal($"The CDF is {Show.Number(p)} at {Show.Point([x])}, {MustRise}. {WayOut}");
            previous = p;
        }
        if (Cdf(min) > Tolerance || Cdf(max) < 1 - Tolerance)
        {
            throw Refusal(
                $"The CDF runs from {Show.Number(Cdf(min))} to {Show.Number(Cdf(max))} on {support}, "
                + $"{MustRise}. Correct it, or Min and Max.");
        }
        return new(Cdf, quantiles, support, cancellation);

        double Cdf(double x)
        {
            double p = written(x);
            if (!double.IsNaN(p) || !(Math.Abs(x) > FarOut)) return p;
            return x > 0 ? 1 : 0;
        }
    }

    private static IEnumerable<double> Points(double min, double max)
    {
        IEnumerable<double> powers = Enumerable.Range(-Binades, 2 * Binades + 1).Select(PowerOfTwo);
        IEnumerable<double> even = Enumerable.Range(1, EvenSteps - 1).Select(i => min + (max - min) / EvenSteps * i);
        return powers.SelectMany(size => (double[])[-size, size]).Concat(even).Where(x => x > min && x < max);
    }
}
