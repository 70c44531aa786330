namespace DensityGen.Benchmarks;

/// <summary>Densities that are drawn from with new parameters every time.</summary>
internal static partial class ChangingKernels
{
    [Density(Min = 0)]
    public sealed partial class Decay(double rate)
    {
        [Quantile] private double Inverse(double u) => -Math.Log(1 - u) / rate;
    }

    [Density(Min = 0, Max = 1)]
    public sealed partial class Screened(double screening)
    {
        [Kernel] private double Shape(double x) => 1 / ((x + screening) * (x + screening));
    }

    [Density(Min = -Math.PI, Max = Math.PI)]
    public sealed partial class Wind([Typical(0.01, 200)] double concentration)
    {
        [LogKernel] private double LogShape(double x) => concentration * Math.Cos(x);
    }

    [Density]
    public sealed partial class Tail(double distance)
    {
        [LogKernel] private double LogShape(double x) => x < distance ? double.NegativeInfinity : -x * x / 2;
    }

    [Density]
    public sealed partial class LogRate(double count)
    {
        [LogKernel] private double LogShape(double x) => count * x - Math.Exp(x) - x * x / 2;
    }

    [Density]
    public sealed partial class Well(double depth, double tilt)
    {
        [LogKernel] private double LogShape(double x) => tilt * x - depth * Math.Pow(x * x - 1, 2);
    }
}
