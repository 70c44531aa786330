namespace DensityGen.Engine.Numerics;

/// <summary>The logarithm of the gamma function, with a relative error below 2e-15, and its derivative.</summary>
internal static class GammaFunction
{
    public const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>Where log Γ is least, and its value there.</summary>
    public const double ArgumentOfMinimum = 1.4616321449683623, LeastLog = -0.1214862905358497;

    // Guards: from these on, the asymptotic series of log Γ and of its derivative have reached their stated errors.
    private const double StirlingFrom = 12, DigammaSeriesFrom = 16;

    // Chebyshev series of log Γ(x) / ((x - 1)(x - 2)) on [1, 2].
    private static readonly double[] BetweenZeros =
    [
        0.49141539302938714, -0.07611416167043585, 0.008432324965932778, -0.001079493726328608,
        0.00014900748003692963, -2.1512399888556784e-05, 3.1979329860862186e-06, -4.851693012139927e-07,
        7.47148782116316e-08, -1.1638296700170518e-08, 1.829400437118668e-09, -2.8969180607129607e-10,
        4.61570140620909e-11, -7.392810230497983e-12, 1.1894280008333085e-12, -1.9212068676522805e-13,
        3.113975526387164e-14, -5.0628432984486114e-15, 8.254150281631144e-16, -1.3490578987574844e-16,
        2.209876116782623e-17, -3.6274129549239766e-18,
    ];

    public static double Log(double x)
    {
        if (x <= 0) return x == Math.Floor(x) ? double.PositiveInfinity : double.NaN;
        if (double.IsInfinity(x)) return x;
        if (!(x < StirlingFrom))
        {
            return (x - 0.5) * (Elementary.Log(x) - 1) + (HalfLogTwoPi - 0.5) + StirlingRemainder(x);
        }

        // Γ(x + 1) = x Γ(x) brings the argument into [1, 2].
        if (x < 1) return AboveOne(x) - Elementary.Log(x);
        double product = 1;
        while (x > 2) product *= --x;
        return AboveOne(x - 1) + Elementary.Log(product);
    }

    public static double LogBeta(double a, double b)
    {
        double small = Math.Min(a, b), large = Math.Max(a, b);
        if (!(large >= StirlingFrom && small > 0)) return Log(a) + Log(b) - Log(a + b);

        // Stirling's formula for the difference of the two large terms, which would otherwise cancel.
        return Log(small) + small * (1 - Elementary.Log(a + b)) - (large - 0.5) * Elementary.Log1p(small / large)
            + StirlingRemainder(large) - StirlingRemainder(a + b);
    }

    /// <summary>ψ(x + 1) = ψ(x) + 1 / x brings the argument up to where the asymptotic series serves.</summary>
    public static double Digamma(double x)
    {
        if (x <= 0) return double.NegativeInfinity;
        double shift = 0;
        for (; x < DigammaSeriesFrom; x++) shift -= 1 / x;
        double z = 1 / (x * x);
        double series = z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * (1.0 / 240 - z / 132))));
        return shift + Elementary.Log(x) - 0.5 / x - series;
    }

    /// <summary>log Γ(x) less Stirling's formula, for x &gt; 0.</summary>
    public static double StirlingRemainder(double x)
    {
        if (x < StirlingFrom) return Log(x) - (x - 0.5) * Elementary.Log(x) + x - HalfLogTwoPi;
        double z = 1 / (x * x);
        double rest = 1.0 / 1680 - z * (1.0 / 1188 - z * (691.0 / 360360));
        return (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * rest))) / x;
    }

    /// <summary>log Γ(1 + d), for d in [0, 1].</summary>
    private static double AboveOne(double d) => d * (d - 1) * Chebyshev.Evaluate(BetweenZeros, 2 * d - 1);
}
