namespace DensityGen.Tests.PerDraw;

// Declared quantiles.

[Density(Min = 0)]
internal sealed partial class Decay(double rate)
{
    [Quantile] private double Q(double u) => -Math.Log(1 - u) / rate;
}

[Density]
internal sealed partial class CauchyByQuantile(double location, double scale)
{
    [Quantile] private double Q(double u) => location + scale * Math.Tan(Math.PI * (u - 0.5));
}

[Density]
internal sealed partial class LaplaceByQuantile(double location, double scale)
{
    [Quantile] private double Q(double u) => u < 0.5 ? location + scale * Math.Log(2 * u) : location - scale * Math.Log(2 - 2 * u);
}

[Density(Min = 0)]
internal sealed partial class ExcessByQuantile(double shape)
{
    [Quantile] private double Q(double u) => (Math.Pow(1 - u, -shape) - 1) / shape;
}

[Density(Min = 0, Max = 1)]
internal sealed partial class TriangleByQuantile(double mode)
{
    [Quantile] private double Q(double u) => u < mode ? Math.Sqrt(u * mode) : 1 - Math.Sqrt((1 - u) * (1 - mode));
}

// Closed forms and known families.

[Density(Min = 0, Max = 1)]
internal sealed partial class Screened(double screening)
{
    [Kernel] private double K(double x) => 1 / ((x + screening) * (x + screening));
}

[Density]
internal sealed partial class Slab(double slope, double low, double high)
{
    [Kernel] private double K(double x) => x >= low && x <= high ? Math.Exp(slope * x) : 0;
}

[Density(Min = 0)]
internal sealed partial class ParetoKernel(double scale, double shape)
{
    [Kernel] private double K(double x) => x < scale ? 0 : Math.Pow(x, -shape - 1);
}

[Density(Min = 0)]
internal sealed partial class WeibullKernel(double shape, double scale)
{
    [Kernel] private double K(double x) => Math.Pow(x / scale, shape - 1) * Math.Exp(-Math.Pow(x / scale, shape));
}

[Density(Min = 0)]
internal sealed partial class GammaKernel(double shape, double rate)
{
    [LogKernel] private double L(double x) => shape * Math.Log(rate) - Special.LogGamma(shape) + (shape - 1) * Math.Log(x) - rate * x;
}

[Density(Min = 0)]
internal sealed partial class InverseGammaKernel(double shape, double scale)
{
    [Kernel] private double K(double x) => Math.Pow(x, -shape - 1) * Math.Exp(-scale / x);
}

[Density(Min = 0, Max = 1)]
internal sealed partial class BetaKernel(double a, double b)
{
    [Kernel] private double K(double x) => Math.Pow(x, a - 1) * Math.Pow(1 - x, b - 1);
}

[Density]
internal sealed partial class Semicircle(double radius)
{
    [Kernel] private double K(double x) => Math.Abs(x) < radius ? Math.Sqrt(radius * radius - x * x) : 0;
}

[Density]
internal sealed partial class Latent(double mean, double deviation, double low, double high)
{
    [LogKernel] private double L(double x) => x < low || x > high ? double.NegativeInfinity : -Math.Pow((x - mean) / deviation, 2) / 2;
}

[Density]
internal sealed partial class Conjugate(double observed, double precision, double pull)
{
    [LogKernel] private double L(double x) => -x * x / 2 - precision * (observed - x) * (observed - x) / 2 + pull * x;
}

// A constant kernel, moved and scaled.

[Density(Min = 0)]
internal sealed partial record Planck(double Temperature)
{
    [Kernel] private double K(double x) => x * x * x / (Math.Exp(x / Temperature) - 1);
}

[Density]
internal sealed partial class Lorentzian(double centre, double width)
{
    [Kernel] private double K(double x) => width / ((x - centre) * (x - centre) + width * width);
}

[Density]
internal sealed partial class GumbelKernel
{
    private readonly double location;

    public GumbelKernel(double mode, double scale) => (location, Scale) = (mode, scale);

    public double Scale { get; }

    [LogKernel]
    private double L(double x)
    {
        double z = (x - location) / Scale;
        return -z - Math.Exp(-z);
    }
}

[Density]
internal sealed partial class Tent(double centre, double halfWidth)
{
    [Kernel] private double K(double x) => Math.Max(0, 1 - Math.Abs(x - centre) / halfWidth);
}

// Typical parameters.

[Density(Min = -Math.PI, Max = Math.PI)]
internal sealed partial class Wind([Typical(0.01, 200)] double concentration)
{
    [LogKernel] private double L(double x) => concentration * Math.Cos(x);
}

[Density]
internal sealed partial class TypicalStudent([Typical(1, 60)] double freedom)
{
    [Kernel] private double K(double x) => Math.Pow(1 + x * x / freedom, -(freedom + 1) / 2);
}

[Density]
internal sealed partial class TypicalWell([Typical(0.5, 4)] double depth, [Typical(-1, 1)] double tilt)
{
    [LogKernel] private double L(double x) => tilt * x - depth * Math.Pow(x * x - 1, 2);
}

[Density(Min = 0)]
internal sealed partial class TypicalCounts([Typical(0.1, 100)] double mean)
{
    [LogKernel] private double L(int k) => k * Math.Log(mean) - Special.LogFactorial(k);
}

[Density(Min = 0)]
internal sealed partial class TypicalPole([Typical(0.3, 3)] double shape)
{
    [Kernel] private double K(double x) => Math.Pow(x, shape - 1) / (Math.Exp(x) + 1);
}

// Concave log kernels.

[Density]
internal sealed partial class LogRate(int count, double mean, double precision)
{
    [LogKernel] private double L(double x) => count * x - Math.Exp(x) - precision * (x - mean) * (x - mean) / 2;
}

[Density]
internal sealed partial class Slope(double[] inputs, double offset)
{
    [LogKernel] private double L(double b) => -b * b / 8 - inputs.Sum(v => Math.Log(1 + Math.Exp(-offset - b * v)));
}

[Density]
internal sealed partial class Lasso(double observed, double penalty)
{
    [LogKernel] private double L(double x) => -(x - observed) * (x - observed) / 2 - penalty * Math.Abs(x);
}

[Density(Min = 0)]
internal sealed partial class InverseGaussianKernel(double power, double a, double b)
{
    [Kernel] private double K(double x) => Math.Pow(x, power - 1) * Math.Exp(-(a * x + b / x) / 2);
}

[Density(Min = 0)]
internal sealed partial class CutGamma(double shape, double low, double high)
{
    [LogKernel] private double L(double x) => x > low && x < high ? (shape - 1) * Math.Log(x) - x : double.NegativeInfinity;
}

[Density(Min = 0)]
internal sealed partial class Counts(double mean)
{
    [Kernel] private double K(int k) => Math.Exp(-mean) * Math.Pow(mean, k) / Math.Exp(Special.LogFactorial(k));
}

[Density(Min = 0)]
internal sealed partial class Successes(int trials, double p)
{
    [LogKernel] private double L(int k) => -Special.LogFactorial(k) - Special.LogFactorial(trials - k) + k * Math.Log(p) + (trials - k) * Math.Log(1 - p);
}

[Density(Min = 1)]
internal sealed partial class Die(int faces)
{
    [Kernel] private double K(int k) => k <= faces ? 1 : 0;
}

// Anything else.

[Density]
internal sealed partial class Well(double depth, double tilt)
{
    [LogKernel] private double L(double x) => tilt * x - depth * Math.Pow(x * x - 1, 2);
}

[Density]
internal sealed partial class Quartic(double a)
{
    [LogKernel] private double L(double x) => a * x * x - x * x * x * x;
}

[Density]
internal sealed partial class TwoBells(double weight, double left, double right)
{
    [Kernel] private double K(double x) => weight * Bell(x - left) + (1 - weight) * Bell(x - right);

    private static double Bell(double z) => Math.Exp(-z * z / 2);
}

[Density]
internal sealed partial class Student(double freedom)
{
    [Kernel] private double K(double x) => Math.Pow(1 + x * x / freedom, -(freedom + 1) / 2);
}

[Density]
internal sealed partial class MovingPole(double at, double power)
{
    [Kernel] private double K(double x) => Math.Pow(Math.Abs(x - at), -power) * Math.Exp(-x * x / 2);
}

[Density(Min = 0, Max = 1)]
internal sealed partial class TiltedBeta(double a, double b, double tilt)
{
    [Kernel] private double K(double x) => Math.Pow(x, a - 1) * Math.Pow(1 - x, b - 1) * Math.Exp(tilt * x);
}

[Density(Min = -1, Max = 1)]
internal sealed partial class Anisotropy(double first, double second)
{
    [Kernel] private double K(double cosine) => 1 + first * cosine + second * (3 * cosine * cosine - 1) / 2;
}

[Density]
internal sealed partial class RobustLocation(double[] data, double scale)
{
    [LogKernel]
    private double L(double centre)
    {
        double sum = 0;
        foreach (double y in data) sum -= Math.Log(1 + (y - centre) * (y - centre) / (scale * scale));
        return sum;
    }
}

[Density]
internal sealed partial class Bumps(double[] centres, double width)
{
    [Kernel] private double K(double x) => centres.Sum(centre => Math.Exp(-Math.Pow((x - centre) / width, 2) / 2));
}

[Density(Min = 0)]
internal sealed partial class Failures(double successes, double p)
{
    [LogKernel] private double L(int k) => Special.LogGamma(k + successes) - Special.LogFactorial(k) + k * Math.Log(1 - p);
}

[Density(Min = 0)]
internal sealed partial class Ranks(double exponent)
{
    [Kernel] private double K(int k) => Math.Pow(k + 1, -exponent);
}

[Density]
internal sealed partial class EvenBell(double centre, double evenWeight)
{
    [Kernel] private double K(int k) => (k % 2 == 0 ? evenWeight : 1) * Math.Exp(-Math.Abs(k - centre) / 3);
}

[Density(Min = -2, Max = 2)]
internal sealed partial class Ramp(double side)
{
    [Kernel] private double K(double x) => x / side < 0 ? 0 : x + 2;
}

[Density(Min = 0)]
internal sealed partial class Entropic(double weight, double shift)
{
    [LogKernel] private double L(int k) => -weight * (k + shift) * Math.Log(k + shift);
}

[Density(Min = 0)]
internal sealed partial class GammaRatio(double shift)
{
    [LogKernel] private double L(int k) => Special.LogGamma(k + shift) - Special.LogGamma(2 * k);
}

[Density(Min = 0)]
internal sealed partial class LogBell(double power, double weight)
{
    [LogKernel] private double LogShape(double x) => power * Math.Log(x) - weight * Math.Log(x) * Math.Log(x);
}
