using static DensityGen.Engine.Numerics.Elementary;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// The modified Bessel functions for x and an order ν that are not negative, as logarithms with their growth and their
/// power of x taken out. Math.NET's overflow, and differ in their last bits between platforms.
/// </summary>
internal static class ModifiedBessel
{
    /// <summary>Guards: the absolute error of each, as a share of <see cref="Size"/>.</summary>
    public const double Error = 2e-15;

    // Guards: from this √(ν² + x²) on, so many terms of Debye's expansion (DLMF 10.41) leave less than 1e-16.
    private const double DebyeFrom = 30;
    private const int DebyeTerms = 16;

    // Guards: below that, the trapezoid rule with this step errs by less than exp(-40). Sums end at such a term.
    private const double Step = 0.125, LastTerm = 1e-18;

    // Guards: below this x, K is its two leading powers. From this order on the second is lost in rounding.
    private const double Tiny = 1e-10, OnePowerFrom = 0.9;

    // Guards: below this order, 1 ± ν would round it away, so log Γ is expanded in γ, ζ(3) and ζ(5).
    private const double SmallOrder = 0.01;
    private const double Euler = 0.5772156649015329, Zeta3 = 1.2020569031595942, Zeta5 = 1.03692775514337;

    private static readonly double[][] Debye = DebyePolynomials();

    /// <summary>log(e⁻ˣ Γ(ν + 1) (2 / x)^ν I(x)). It is 0 at 0, convex in x, and falls with x and with ν.</summary>
    public static double LogReducedI(double x, double order)
    {
        if (!(x >= 0 && order >= 0)) return double.NaN;
        if (double.IsInfinity(x) || double.IsInfinity(order)) return -x;
        double r = Radius(x, order);
        if (r < DebyeFrom || x * x < order + 1) return Log1p(SeriesOfI(x, order)) - x;
        double leading = Excess(x, order, r) - order * Log(order / 2 + r / 2) + GammaFunction.Log(order + 1);
        return leading - Log(r) / 2 - GammaFunction.HalfLogTwoPi + Log(DebyeSum(order / r, 1 / r));
    }

    /// <summary>log(eˣ x^ν K(x)). Less x, it falls with x.</summary>
    public static double LogScaledK(double x, double order)
    {
        if (!(x >= 0 && order >= 0) || double.IsInfinity(x)) return double.NaN;
        if (x < Tiny) return x + NearZero(x, order);
        double r = Radius(x, order), leading = order * (Log(order / 2 + r / 2) + Ln2) - Excess(x, order, r);
        return r < DebyeFrom
            ? leading + Log(IntegralOfK(x, order, r) / 2)
            : leading + (Log(Math.PI / 2) - Log(r)) / 2 + Log(DebyeSum(order / r, -1 / r));
    }

    /// <summary>log(x^ν K(x)).</summary>
    public static double LogReducedK(double x, double order) =>
        x == double.PositiveInfinity ? -x : LogScaledK(x, order) - x;

    /// <summary>The size of the terms that either is summed from.</summary>
    public static double Size(double x, double order) => 4 + (order + 1) * Log(2 + Math.Max(x, order));

    private static double Radius(double x, double order)
    {
        double larger = Math.Max(x, order), ratio = Math.Min(x, order) / larger;
        return larger == 0 ? 0 : larger * Math.Sqrt(1 + ratio * ratio);
    }

    /// <summary>r - x, with no cancellation.</summary>
    private static double Excess(double x, double order, double r) => order * (order / r / (1 + x / r));

    /// <summary>Less its first term, 1. All are positive.</summary>
    private static double SeriesOfI(double x, double order)
    {
        double sum = 0, term = 1;
        for (int k = 1; term > LastTerm * sum; k++) sum += term *= x * x / 4 / (k * (order + k));
        return sum;
    }

    /// <summary>∫ exp(ν t - x cosh t) dt over its value at the peak, outward from there.</summary>
    private static double IntegralOfK(double x, double order, double r)
    {
        double rising = (r + order) / 2, falling = x * x / (4 * rising);
        var sum = default(CompensatedSum);
        sum.Add(1);
        foreach (double step in (ReadOnlySpan<double>)[Step, -Step])
        {
            for (double u = step, term = 1; term > LastTerm; u += step)
            {
                sum.Add(term = Exp(order * u - rising * Expm1(u) - falling * Expm1(-u)));
            }
        }
        return Step * sum.Value;
    }

    /// <summary>log(x^ν K) from 2 K = Γ(ν) (x / 2)^-ν + Γ(-ν) (x / 2)^ν.</summary>
    private static double NearZero(double x, double order)
    {
        if (order >= OnePowerFrom || x == 0) return GammaFunction.Log(order) + (order - 1) * Ln2;
        double square = order * order;
        double gammas = order < SmallOrder
            ? 2 * (Euler + square * (Zeta3 / 3 + square * Zeta5 / 5))
            : (GammaFunction.Log(1 - order) - GammaFunction.Log(1 + order)) / order;
        double rate = 2 * (Log(x) - Ln2) + gammas, power = order * rate;
        double difference = power > -LastTerm ? -rate : -Expm1(power) / order;
        return GammaFunction.Log(1 + order) + (order - 1) * Ln2 + Log(difference);
    }

    /// <summary>Σ uₖ(t) (±1 / ν)ᵏ, with t = ν / r.</summary>
    private static double DebyeSum(double t, double inverse)
    {
        double sum = 0;
        for (int k = DebyeTerms; k >= 0; k--)
        {
            double polynomial = 0;
            for (int j = k; j >= 0; j--) polynomial = polynomial * (t * t) + Debye[k][j];
            sum = sum * inverse + polynomial;
        }
        return sum;
    }

    /// <summary>The coefficient of t^(k + 2j) in uₖ, by DLMF 10.41.9.</summary>
    private static double[][] DebyePolynomials()
    {
        double[][] all = [[1], .. Enumerable.Range(2, DebyeTerms).Select(length => new double[length])];
        for (int k = 0; k < DebyeTerms; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                double power = k + 2 * j;
                all[k + 1][j] += all[k][j] * (power / 2 + 1 / (8 * (power + 1)));
                all[k + 1][j + 1] -= all[k][j] * (power / 2 + 5 / (8 * (power + 3)));
            }
        }
        return all;
    }
}
