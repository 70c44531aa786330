namespace DensityGen.Engine.Numerics;

/// <summary>The Bessel functions Jₙ of order 0 to 2, with their power of x taken out.</summary>
internal static class OrdinaryBessel
{
    /// <summary>Guards: the absolute error, as a share of <see cref="Envelope"/>.</summary>
    public const double Error = 2e-14;

    // Guards: the power series loses a digit up to the first. Hankel's (DLMF 10.17) reaches 1e-17 from the second.
    private const double SeriesUpTo = 4, HankelFrom = 30;
    private const int Terms = 20;

    // Guards: between them, the midpoint rule for Bessel's integral errs by J of twice this order.
    private const int Nodes = 36;

    // Guards: √x |Jₙ(x)| stays below this up to order 3.
    private const double Amplitude = 0.91;

    /// <summary>n! (2 / x)ⁿ Jₙ(x). It is even, and 1 at 0. Its slope is -x / (2n + 2) times the next.</summary>
    public static double Reduced(double x, int order)
    {
        x = Math.Abs(x);
        if (x <= SeriesUpTo) return Series(x, order);
        if (x == double.PositiveInfinity) return 0;
        return Factor(x, order) * (x < HankelFrom ? Integral(x, order) : Hankel(x, order));
    }

    /// <summary>A bound on its size from a positive x on.</summary>
    public static double Envelope(double x, int order) => Math.Min(1, Decay(order) / Elementary.Power(x, order + 0.5));

    /// <summary>Its size is at most this over x to the power n + 1/2.</summary>
    public static double Decay(int order) => Amplitude * Factor(1, order);

    private static double Factor(double x, int order) => order == 0 ? 1 : 2 * order / x * Factor(x, order - 1);

    private static double Series(double x, int order)
    {
        double sum = 1;
        for (int k = Terms; k > 0; k--) sum = 1 - sum * (x * x / 4) / (k * (order + k));
        return sum;
    }

    private static double Integral(double x, int order)
    {
        double sum = 0;
        for (int i = 0; i < Nodes; i++)
        {
            double angle = Math.PI * (i + 0.5) / Nodes;
            sum += Trigonometry.Cos(order * angle - x * Trigonometry.Sin(angle));
        }
        return sum / Nodes;
    }

    private static double Hankel(double x, int order)
    {
        // The cosine and the sine of x - (2n + 1) π / 4, times √2. Each further term turns them by a quarter.
        double sin = Trigonometry.Sin(x), cos = Trigonometry.Cos(x);
        var (along, across) = (cos + sin, sin - cos);
        for (int n = 0; n < order; n++) (along, across) = (across, -along);

        double sum = 0, term = 1;
        for (int k = 1; k <= Terms; k++)
        {
            sum += term * along;
            term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            (along, across) = (-across, along);
        }
        return sum / Math.Sqrt(Math.PI) / Math.Sqrt(x);
    }
}
