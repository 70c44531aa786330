namespace DensityGen.Engine.Numerics;

/// <summary>The error function and its complement, with a relative error below 2e-15.</summary>
internal static class ErrorFunction
{
    public const double TwoOverRootPi = 1.1283791670955126;

    // Chebyshev series of (1 + 2x) exp(x²) erfc(x) in (x - 3.75) / (x + 3.75), the form of Shepherd and Laframboise (1981).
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
        if (!(Math.Abs(x) < 0.5)) return x < 0 ? Erfc(-x) - 1 : 1 - Erfc(x);
        double sum = 0;
        for (int n = 13; n >= 1; n--) sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
        return TwoOverRootPi * x * (1 + sum);
    }

    public static double Erfc(double x)
    {
        if (x < 0.5) return x > -0.5 ? 1 - Erf(x) : 2 - Erfc(-x);
        if (x > 28) return 0;

        // The square of a float is exact, so the large exponent carries no rounding.
        double head = (float)x;
        return Elementary.Exp(-head * head) * Elementary.Exp((head - x) * (head + x)) * ScaledErfc(x);
    }

    public static double LogErfc(double x) =>
        x < 0.5 ? Elementary.Log1p(-Erf(x)) : x > 1e160 ? double.NegativeInfinity : Elementary.Log(ScaledErfc(x)) - x * x;

    /// <summary>Minus the derivative of <see cref="LogErfc"/>, which increases with x.</summary>
    public static double Hazard(double x) =>
        x < 0.5 ? TwoOverRootPi * Elementary.Exp(-x * x) / Erfc(x) : x > 1e100 ? 2 * x : TwoOverRootPi / ScaledErfc(x);

    private static double ScaledErfc(double x) => Chebyshev.Evaluate(Scaled, (x - 3.75) / (x + 3.75)) / (1 + 2 * x);
}
