namespace DensityGen.Benchmarks;

/// <summary>The families whose static Sample is written by hand, as a user would declare them, for the generated one.</summary>
internal static partial class FamilyKernels
{
    [Density(Min = 0)]
    public sealed partial class Ratio(double m, double n)
    {
        [LogKernel] private double LogShape(double x) => (m / 2 - 1) * Math.Log(x) - (m + n) / 2 * Special.Log1p(m / n * x);
    }

    [Density]
    public sealed partial class Tent(double min, double mode, double max)
    {
        [Quantile]
        private double Inverse(double u) => u < (mode - min) / (max - min)
            ? min + Math.Sqrt(u * (mode - min) * (max - min))
            : max - Math.Sqrt((1 - u) * (max - mode) * (max - min));
    }

    [Density(Min = 0)]
    public sealed partial class Passage(double mean, double shape)
    {
        [LogKernel] private double LogShape(double x) => -1.5 * Math.Log(x) - shape * (x / (mean * mean) + 1 / x) / 2;
    }

    [Density(Min = 0)]
    public sealed partial class Arrivals([Typical(0.25, 32)] double mean)
    {
        [LogKernel] private double LogMass(int k) => k * Math.Log(mean) - Special.LogFactorial(k);
    }

    [Density(Min = 0)]
    public sealed partial class Hits(int trials, double p)
    {
        [LogKernel] private double LogMass(int k) => k * Math.Log(p / (1 - p)) - Special.LogFactorial(k) - Special.LogFactorial(trials - k);
    }

    [Density(Min = 1)]
    public sealed partial class Tries(double p)
    {
        [LogKernel] private double LogMass(int k) => k * Special.Log1p(-p);
    }

    [Density(Min = 0)]
    public sealed partial class Misses(double r, double p)
    {
        [LogKernel] private double LogMass(int k) => Special.LogGamma(k + r) - Special.LogFactorial(k) + k * Special.Log1p(-p);
    }

    [Density(Min = 0)]
    public sealed partial class Urn(int all, int marked, int draws)
    {
        [LogKernel]
        private double LogMass(int k) => -Special.LogFactorial(k) - Special.LogFactorial(marked - k)
            - Special.LogFactorial(draws - k) - Special.LogFactorial((double)all - marked - draws + k);
    }

    [Density]
    public sealed partial class Die(int min, int max)
    {
        [Kernel] private double Mass(int k) => k < min || k > max ? 0 : 1;
    }

    [Density(Min = 1)]
    public sealed partial class Ranks(double s, int count)
    {
        [LogKernel] private double LogMass(int k) => k > count ? double.NegativeInfinity : -s * Math.Log(k);
    }
}
