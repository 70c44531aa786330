using MathNet.Numerics.Integration;

namespace DensityGen.Tests.Support;

/// <summary>Adaptive quadrature that shares nothing with the engine's: Gauss-Legendre from Math.NET, checked by Simpson's rule, which sees a jump at an end.</summary>
internal static class PeerQuadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    /// <summary>The integral and an estimate of its error, which is infinite where the function as written cannot be integrated.</summary>
    public static (double Value, double Error) Integrate(Func<double, double> f, double from, double to)
    {
        var open = new PriorityQueue<(double From, double To, double Value, double Error), double>();
        double value = 0, error = 0;
        for (int i = 0; i < 16; i++) Add(from + (to - from) * i / 16, i == 15 ? to : from + (to - from) * (i + 1) / 16);
        for (int step = 0; step < 1_500 && error > 1e-9 * value; step++)
        {
            var worst = open.Dequeue();
            (value, error) = (value - worst.Value, error - worst.Error);
            Add(worst.From, (worst.From + worst.To) / 2);
            Add((worst.From + worst.To) / 2, worst.To);
        }
        (value, error) = (open.UnorderedItems.Sum(item => item.Element.Value), open.UnorderedItems.Sum(item => item.Element.Error));
        return double.IsFinite(value) ? (value, error) : (0, double.PositiveInfinity);

        void Add(double a, double b)
        {
            double gauss = 0;
            for (int i = 0; i < Rule.Order; i++) gauss += (b - a) * Rule.GetWeight(i) * f(a + (b - a) * Rule.GetAbscissa(i));
            double miss = Math.Abs(gauss - (b - a) * (f(a) + 4 * f((a + b) / 2) + f(b)) / 6);
            if (!double.IsFinite(miss)) miss = Math.Abs(gauss);
            open.Enqueue((a, b, gauss, miss), -miss);
            (value, error) = (value + gauss, error + miss);
        }
    }
}
