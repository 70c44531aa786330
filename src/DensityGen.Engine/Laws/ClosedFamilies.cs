using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Laws;

/// <summary>The families whose quantile has a closed form on any part of their support.</summary>
internal static class ClosedFamilies
{
    // Guards: a form is left to an envelope where it would be a difference of numbers this much larger than itself, or
    // where its exponent would magnify rounding as much.
    private const double WorstCancellation = 1e3, LeastDifference = 1e-3;

    // Guards: an exponential that rises by less is uniform to the last bit.
    private const double LeastRise = 1e-17;

    private static Expr U => Expr.X;

    /// <summary>Null for terms of no such family.</summary>
    public static ClosedForm? Of(LogTerms terms, Interval part)
    {
        double logFactor = terms.Constant;
        if (terms is { Roots: [], Bell: null, Power: null })
        {
            string family = terms.Slope == 0 ? "uniform" : "exponential";
            return Exponential(family, terms.Slope, part.Lo, part.Hi, y => y, logFactor);
        }
        if (terms.Slope != 0) return null;
        return (terms.Roots, terms.Bell, terms.Power) switch
        {
            ([var root], null, null) => PowerLaw(root.At, root.Exponent, part, logFactor),
            ([{ Exponent: -0.5 } a, { Exponent: -0.5 } b], null, null) =>
                Arcsine(Interval.Between(a.At, b.At), part, logFactor),
            ([], { Exponent: -1 } bell, null) => Cauchy(bell.Centre, bell.Scale, part, logFactor),
            ([var root], null, { } power) when IsDerivativeOf(root, power.At, power.Exponent) =>
                Weibull(power.At, power.Exponent, power.Weight, part, logFactor),
            _ => null,
        };
    }

    private static bool IsDerivativeOf((double At, double Exponent) factor, double root, double exponent) =>
        AreWithin(factor.At, root, LogTerms.SameRootUlps)
        && AreWithin(factor.Exponent + 1, exponent, 2 * LogTerms.SameRootUlps);

    /// <summary>
    /// y has the density exp(slope × y) between two ends, and x = back(y) increases from the first end to the second.
    /// </summary>
    private static ClosedForm? Exponential(
        string family, double slope, double first, double second, Func<Expr, Expr> back, double logFactor)
    {
        double rise = slope * (second - first);
        if (slope == 0 || Math.Abs(rise) < LeastRise)
        {
            double logArea = logFactor + slope * first + Elementary.Log(Math.Abs(second - first));
            return new(family, back(first + (second - first) * U), logArea);
        }

        // It is measured from its higher end, with the share of an endless exponential that lies between the two.
        double peak = rise < 0 ? first : second;
        if (!IsFinite(peak)) return null;
        double share = -Elementary.Expm1(-Math.Abs(rise));
        Expr fromPeak = rise < 0 ? U : 1 - U;
        Expr drop = share == 1 ? Log(1 - fromPeak) : Apply(Op.Log1p, -share * fromPeak);
        double logMass = logFactor + slope * peak + Elementary.Log(share / Math.Abs(slope));
        return new(family, back(peak + drop / slope), logMass);
    }

    /// <summary>The logarithm of the distance from the root is exponential.</summary>
    private static ClosedForm? PowerLaw(double root, double exponent, Interval part, double logFactor)
    {
        double first = Distance(part.Lo, root), second = Distance(part.Hi, root);
        double near = Math.Min(first, second);
        if (IsFarFrom(part, root) || near > WorstCancellation * part.Width) return null;
        if (Math.Abs(exponent) > WorstCancellation) return null;

        double unit = near > 0 ? near : IsFinite(part.Width) ? part.Width : 1;
        double side = LogTerms.SideOf(part, root), slope = exponent + 1;
        double from = Elementary.Log(first / unit), to = Elementary.Log(second / unit);
        logFactor += slope * Elementary.Log(unit);
        return Exponential("power law", slope, from, to, y => root + side * unit * Exp(y), logFactor);
    }

    /// <summary>A power of the distance from the root is exponential.</summary>
    private static ClosedForm? Weibull(double root, double shape, double weight, Interval part, double logFactor)
    {
        double from = Elementary.Power(Distance(part.Lo, root), shape);
        double to = Elementary.Power(Distance(part.Hi, root), shape);
        if (IsFarFrom(part, root) || Math.Abs(to - from) < LeastDifference * Math.Min(from, to)) return null;

        double side = LogTerms.SideOf(part, root);
        string family = shape == 2 ? "Rayleigh" : "Weibull";
        logFactor -= Elementary.Log(Math.Abs(shape));
        return Exponential(family, weight, from, to, y => root + side * Power(Abs(y), 1 / shape), logFactor);
    }

    /// <summary>The angle whose tangent is x is uniform.</summary>
    private static ClosedForm? Cauchy(double centre, double scale, Interval part, double logFactor)
    {
        double from = (part.Lo - centre) / scale, to = (part.Hi - centre) / scale;

        // In a far tail the angle is measured from the pole of the tangent, where it still has digits.
        bool isFar = from > 1 || to < -1;
        double start = Trigonometry.Atan(isFar ? -1 / from : from);
        double end = Trigonometry.Atan(isFar ? -1 / to : to);
        if (end - start < LeastDifference * Math.Abs(start)) return null;
        Expr tangent = Functions.Tan(start + (end - start) * U);
        Expr quantile = centre + scale * (isFar ? -1 / tangent : tangent);
        return new("Cauchy", quantile, logFactor + Elementary.Log((end - start) / scale));
    }

    /// <summary>The angle whose squared sine is x is uniform.</summary>
    private static ClosedForm? Arcsine(Interval poles, Interval part, double logFactor)
    {
        Interval between = poles.Widened(LogTerms.EndUlps);
        if (part.Lo < between.Lo || part.Hi > between.Hi || part.Width < LeastDifference * poles.Width) return null;
        double start = Angle(part.Lo), end = Angle(part.Hi);
        Expr quantile = poles.Lo + poles.Width * Power(Apply(Op.Sin, start + (end - start) * U), 2);
        return new("arcsine", quantile, logFactor + Elementary.Log(2 * (end - start)));

        double Angle(double x) => Trigonometry.Atan(Math.Sqrt(Distance(x, poles.Lo) / Distance(x, poles.Hi)));
    }

    private static bool IsFarFrom(Interval part, double root) => Math.Abs(root) > WorstCancellation * part.Magnitude;

    private static double Distance(double x, double root) =>
        AreWithin(x, root, LogTerms.SameRootUlps) ? 0 : Math.Abs(x - root);
}
