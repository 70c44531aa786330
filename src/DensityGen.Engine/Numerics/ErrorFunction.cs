namespace DensityGen.Engine.Numerics;

/// <summary>The error function and its complement, with a relative error below 2e-15.</summary>
internal static class ErrorFunction
{
    public const double TwoOverRootPi = 1.1283791670955126;

    // Guards: where the Taylor series of erf hands over to the series of erfc, and the terms that it needs up to there.
    private const double TaylorReach = 0.5;
    private const int TaylorTerms = 13;

    // Guards: beyond these erfc is below the least double, its logarithm below the doubles, and the hazard is 2x.
    private const double ErfcUnderflow = 28, LogOverflow = 1e160, HazardIsLinear = 1e100;

    private const double SeriesCentre = 3.75;

    // Chebyshev series of (1 + 2x) exp(x²) erfc(x) in (x - 3.75) / (x + 3.75), the form of Shepherd and Laframboise
    // (1981).
    private static readonly double[] Scaled =
    [
        1.1775789345674017, -0.004590054580646478, -0.08424913336651792, 0.05920993999819189,
        -0.026658668435305753, 0.009074997670705265, -0.002413163540417608, 0.0004907758365258086,
        -6.916973302501207e-05, 4.13902798607301e-06, 7.74038306619849e-07, -2.1886401049234397e-07,
        1.076499946567091e-08, 4.521959811218287e-09, -7.754400208831351e-10, -6.318088340886684e-11,
        2.86879501093067e-11, 1.9455868545777347e-13, -9.65469674843344e-13, 3.25254814814874e-14,
        3.3478119482868056e-14, -1.864562880419313e-15, -1.2507950530688648e-15, 7.418235256624044e-17,
        5.068148904796111e-17, -2.237056659436e-18,
    ];

    public static double Erf(double x)
    {
        if (!(Math.Abs(x) < TaylorReach)) return x < 0 ? Erfc(-x) - 1 : 1 - Erfc(x);
        double sum = 0;
        for (int n = TaylorTerms; n >= 1; n--) sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
        return TwoOverRootPi * x * (1 + sum);
    }

    public static double Erfc(double x)
    {
        if (x < TaylorReach) return x > -TaylorReach ? 1 - Erf(x) : 2 - Erfc(-x);
        if (x > ErfcUnderflow) return 0;

        // The square of a float is exact, so the large exponent carries no rounding.
        double head = (float)x;
        return Elementary.Exp(-head * head) * Elementary.Exp((head - x) * (head + x)) * ScaledErfc(x);
    }

    public static double LogErfc(double x) => x switch
    {
        < TaylorReach => Elementary.Log1p(-Erf(x)),
        > LogOverflow => double.NegativeInfinity,
        _ => Elementary.Log(ScaledErfc(x)) - x * x,
    };

    /// <summary>Minus the derivative of <see cref="LogErfc"/>, which increases with x.</summary>
    public static double Hazard(double x) => x switch
    {
        < TaylorReach => TwoOverRootPi * Elementary.Exp(-x * x) / Erfc(x),
        > HazardIsLinear => 2 * x,
        _ => TwoOverRootPi / ScaledErfc(x),
    };

    /// <summary>exp(x²) erfc(x).</summary>
    private static double ScaledErfc(double x) =>
        Chebyshev.Evaluate(Scaled, (x - SeriesCentre) / (x + SeriesCentre)) / (1 + 2 * x);
}
