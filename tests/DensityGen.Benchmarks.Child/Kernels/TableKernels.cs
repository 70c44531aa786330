namespace DensityGen.Benchmarks;

/// <summary>The measured look-ups, each a straight line between points, and series of 50 terms.</summary>
internal static partial class TableKernels
{
    private const int Terms = 50;

    /// <summary>Uneven places on [0, 1], and heights that jump about.</summary>
    public static (double[] Xs, double[] Ys) Points(int count) => (
        [.. Enumerable.Range(0, count).Select(i => Math.Pow(i / (count - 1.0), 1.2))],
        [.. Enumerable.Range(0, count).Select(i => 1.5 + Math.Sin((double)i * i))]);

    private static double Between(double[] xs, double[] ys, int i, double x) => ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);

    [Density(Min = 0, Max = 1)]
    public sealed partial class ByIndex(double[] ys)
    {
        [Kernel]
        private double Shape(double x)
        {
            double place = x * (ys.Length - 1);
            int i = Math.Min((int)place, ys.Length - 2);
            return ys[i] + (ys[i + 1] - ys[i]) * (place - i);
        }
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class BySearch(double[] xs, double[] ys)
    {
        [Kernel]
        private double Shape(double x)
        {
            int found = Array.BinarySearch(xs, x);
            return Between(xs, ys, Math.Clamp(found < 0 ? ~found - 1 : found, 0, xs.Length - 2), x);
        }
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class ByScan(double[] xs, double[] ys)
    {
        [Kernel]
        private double Shape(double x)
        {
            for (int i = 0; i < xs.Length - 1; i++)
            {
                if (x <= xs[i + 1]) return Between(xs, ys, i, x);
            }
            return 0;
        }
    }

    [Density(Min = 0)]
    public sealed partial class NoncentralF(double numerator, double denominator, double noncentrality)
    {
        [Kernel]
        private double Shape(double x)
        {
            double sum = 0, share = numerator * x / (denominator + numerator * x);
            for (int k = 0; k < Terms; k++)
            {
                double a = numerator / 2 + k;
                double logWeight = k * Math.Log(noncentrality / 2) - Special.LogGamma(k + 1) - Special.LogGamma(a) + Special.LogGamma(a + denominator / 2);
                sum += Math.Exp(logWeight) * Math.Pow(share, a);
            }
            return sum * Math.Pow(denominator + numerator * x, -denominator / 2) / x;
        }
    }

    [Density]
    public sealed partial class NoncentralT(double freedom, double shift)
    {
        [Kernel]
        private double Shape(double x)
        {
            double sum = 0, ratio = shift * x * Math.Sqrt(2 / (freedom + x * x));
            for (int j = 0; j < Terms; j++) sum += Math.Exp(Special.LogGamma((freedom + j + 1) / 2) - Special.LogGamma(j + 1)) * Math.Pow(ratio, j);
            return sum * Math.Pow(freedom + x * x, -(freedom + 1) / 2);
        }
    }
}
