using static System.Math;

namespace DensityGen.Tests.Joint;

// Concave.

[Density]
internal sealed partial class Walk(double centre, double scale)
{
    [LogKernel]
    private double Shape(double a, double b, double c, double d) =>
        -Pow((a - centre) / scale, 2) / 2 - 5e3 * (Pow((b - a) / scale, 2) + Pow((c - b) / scale, 2) + Pow((d - c) / scale, 2));
}

/// <summary>A first-order autoregression, with its precision matrix multiplied out.</summary>
[Density]
internal sealed partial class Expanded(double rho)
{
    [LogKernel]
    private double Shape(double a, double b, double c, double d, double e, double f, double g, double h) =>
        -(a * a + h * h + (1 + rho * rho) * (b * b + c * c + d * d + e * e + f * f + g * g)
            - 2 * rho * (a * b + b * c + c * d + d * e + e * f + f * g + g * h)) / 2;
}

[Density(Min = 0)]
internal sealed partial class Quadrant(double rho)
{
    [Kernel] private double Shape(double x, double y) => Exp(-(x * x - 2 * rho * x * y + y * y) / (2 * (1 - rho * rho)));
}

/// <summary>Four log odds of a flat Dirichlet, each of which is logistic. No change of coordinates parts them.</summary>
[Density]
internal sealed partial class LogOdds(double centre, double scale)
{
    [LogKernel]
    private double Shape(double a, double b, double c, double d)
    {
        double first = (a - centre) / scale, second = (b - a) / scale * 100, third = (c - b + a - centre) / scale, fourth = (d - c) / scale;
        return first + second + third + fourth - 5 * Log(1 + Exp(first) + Exp(second) + Exp(third) + Exp(fourth));
    }
}

[Density]
internal sealed partial class LaplaceChain(double rate)
{
    [LogKernel]
    private double Shape(double a, double b, double c, double d, double e, double f, double g, double h) =>
        -rate * (Abs(a) + Abs(b - a) + Abs(c - b) + Abs(d - c) + Abs(e - d) + Abs(f - e) + Abs(g - f) + Abs(h - g));
}

[Density]
internal sealed partial class LaplaceLoop(double rate)
{
    [LogKernel]
    private double Shape(double a, double b, double c, double d, double e, double f, double g, double h) =>
        -rate * (Abs(a + h) + Abs(b - a) + Abs(c - b) + Abs(d - c) + Abs(e - d) + Abs(f - e) + Abs(g - f) + Abs(h - g));
}

[Density]
internal sealed partial class LogisticRegression(double[][] rows, bool[] outcomes)
{
    [LogKernel]
    public double Shape(double a, double b, double c, double d, double e)
    {
        double sum = -(a * a + b * b + c * c + d * d + e * e) / 200;
        for (int i = 0; i < rows.Length; i++)
        {
            double score = a + b * rows[i][0] + c * rows[i][1] + d * rows[i][2] + e * rows[i][3];
            sum += (outcomes[i] ? score : 0) - Log(1 + Exp(score));
        }
        return sum;
    }
}

/// <summary>As a textbook writes it, with Cauchy priors.</summary>
[Density]
internal sealed partial class ByProbabilities(double[][] rows, bool[] outcomes)
{
    [LogKernel]
    public double Shape(double a, double b, double c)
    {
        double sum = -Log(1 + a * a / 100) - Log(1 + b * b / 6.25) - Log(1 + c * c / 6.25);
        for (int i = 0; i < rows.Length; i++)
        {
            double p = 1 / (1 + Exp(-(a + b * (rows[i][0] + 2000) + c * rows[i][1] - 2000 * b)));
            sum += Log(outcomes[i] ? p : 1 - p);
        }
        return sum;
    }
}

[Density]
internal sealed partial class Probit(double[][] rows, bool[] outcomes)
{
    [LogKernel]
    public double Shape(double a, double b)
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            double p = 0.5 * (1 + Special.Erf((a + b * (rows[i][0] + 2000)) / Sqrt(2)));
            sum += outcomes[i] ? Log(p) : Log(1 - p);
        }
        return sum;
    }
}

[Density(Min = -10, Max = 10)]
internal sealed partial class PoissonRegression(double[][] rows, int[] counts)
{
    [LogKernel]
    public double Shape(double a, double b, double c)
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            double score = a + b * rows[i][0] + c * rows[i][1];
            sum += counts[i] * score - Exp(score);
        }
        return sum;
    }
}

[Density]
internal sealed partial class LogLogRegression(double[][] rows, bool[] outcomes)
{
    [LogKernel]
    public double Shape(double a, double b, double c)
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            double hazard = Exp(a + b * rows[i][0] + c * rows[i][1]);
            sum += outcomes[i] ? Log(1 - Exp(-hazard)) : -hazard;
        }
        return sum;
    }
}

[Density]
internal sealed partial class HuberRegression(double[][] rows, double[] heights)
{
    [LogKernel]
    public double Shape(double a, double b, double c)
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            double miss = Abs(heights[i] - a - b * rows[i][0] - c * rows[i][1]);
            sum -= miss < 1.5 ? miss * miss / 2 : 1.5 * (miss - 0.75);
        }
        return sum;
    }
}

// Bent, and heavy-tailed.

[Density]
internal sealed partial class Banana(double width)
{
    [LogKernel] private double Shape(double x, double y) => -Pow(1 - x, 2) / 2 - Pow((y - x * x) / width, 2) / 2;
}

[Density]
internal sealed partial class LaplaceBanana(double width)
{
    [LogKernel] private double Shape(double x, double y) => -x * x / 2 - Abs(y - x * x) / width;
}

[Density]
internal sealed partial class Rosenbrock(double weight)
{
    [LogKernel] public double Shape(double x, double y, double z) => -weight * (Pow(y - x * x, 2) + Pow(z - y * y, 2)) - Pow(1 - x, 2) - Pow(1 - y, 2) - Pow(z, 4) / 50;
}

[Density]
internal sealed partial class Funnel(double deviation)
{
    [LogKernel]
    private double Shape(double v, double a, double b, double c, double d, double e, double f, double g) =>
        -Pow(v / deviation, 2) / 2 - 3.5 * v - (a * a + b * b + c * c + d * d + e * e + f * f + g * g) / (2 * Exp(v));
}

[Density]
internal sealed partial class LaplaceFunnel(double deviation)
{
    [LogKernel] private double Shape(double v, double x) => -Pow(v / deviation, 2) / 2 - v - Abs(x) * Exp(-v);
}

[Density]
internal sealed partial class MeanAndDeviation(double[] data)
{
    [LogKernel]
    private double Shape(double mean, [Bounds(0, double.PositiveInfinity)] double deviation) =>
        -Log(deviation) + data.Sum(v => -Log(deviation) - Pow((v - mean) / deviation, 2) / 2);
}

[Density]
internal sealed partial class LinearRegression(double[][] rows, double[] heights)
{
    [LogKernel]
    public double Shape(double a, double b, double c, [Bounds(0, double.PositiveInfinity)] double sigma)
    {
        double sum = -(a * a + b * b + c * c) / 50 - Log(1 + sigma * sigma);
        for (int i = 0; i < rows.Length; i++)
        {
            double miss = heights[i] - a - b * rows[i][0] - c * rows[i][1];
            sum -= Log(sigma) + miss * miss / (2 * sigma * sigma);
        }
        return sum;
    }
}

[Density]
internal sealed partial class Schools(double[] effects, double[] errors)
{
    [LogKernel]
    public double Shape(double mu, [Bounds(0, double.PositiveInfinity)] double tau, double a, double b, double c, double d, double e, double f) =>
        -mu * mu / 50 + 4 * Log(tau) - tau + School(0, a, mu, tau) + School(1, b, mu, tau) + School(2, c, mu, tau)
            + School(3, d, mu, tau) + School(4, e, mu, tau) + School(5, f, mu, tau);

    private double School(int i, double theta, double mu, double tau) =>
        -Pow((effects[i] - theta) / errors[i], 2) / 2 - Pow((theta - mu) / tau, 2) / 2 - Log(tau);
}

[Density]
internal sealed partial class RobustLocation(double[] data)
{
    [LogKernel]
    public double Shape(double centre, [Bounds(0, double.PositiveInfinity)] double scale) =>
        -Log(scale) + data.Sum(v => -Log(scale) - Log(1 + Pow((v - centre) / scale, 2)));
}

[Density]
internal sealed partial class MultivariateT(double freedom)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e) =>
        Pow(1 + (Pow(a - 7, 2) + Pow(b - 2 * a, 2) + Pow(c - b, 2) + 4 * d * d + Pow(e + d, 2)) / freedom, -(freedom + 5) / 2);
}

[Density(Min = 0)]
internal sealed partial class Lomax(double power)
{
    [Kernel] private double Shape(double x, double y, double z) => Pow(1 + x + y + z, -power - 3);
}

// Modes, shells, simplices, poles and 0 / 0.

[Density]
internal sealed partial class FarModes(double distance)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e, double f) =>
        Exp(-(a * a + b * b + c * c + d * d + e * e + f * f) / 2)
        + 3e12 * Exp(-(Pow(a - distance, 2) + Pow(b - a, 2) + c * c + d * d + e * e + f * f) / 2e-4);
}

[Density]
internal sealed partial class Wells(double depth)
{
    [LogKernel] private double Shape(double x, double y) => -depth * Pow(Abs(x) - 5, 2) / 2 - Abs(y - Sin(x));
}

[Density(Min = -2, Max = 2)]
internal sealed partial class Shell(double thickness)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e, double f)
    {
        double r = Sqrt(a * a + b * b + c * c + d * d + e * e + f * f);
        return r > 1 && r < 1 + thickness ? 1 : 0;
    }
}

[Density]
internal sealed partial class Ring(double width)
{
    [LogKernel] private double Shape(double x, double y) => -Pow((Sqrt(Pow(x - 3, 2) + Pow(y + 1, 2)) - 2) / width, 2) / 2;
}

[Density]
internal sealed partial class Torus(double tube)
{
    [Kernel] private double Shape(double x, double y, double z) => Pow(Sqrt(x * x + y * y) - 1, 2) + z * z < tube * tube ? 1 : 0;
}

[Density]
internal sealed partial class Plummer(double mass)
{
    [Kernel]
    private double Shape(double x, double y, double z, double u, double v, double w)
    {
        double energy = mass / Sqrt(1 + x * x + y * y + z * z) - (u * u + v * v + w * w) / 2;
        return energy > 0 ? Pow(energy, 3.5) : 0;
    }
}

[Density]
internal sealed partial class Orbital(double charge)
{
    [Kernel]
    private double Shape(double x, double y, double z)
    {
        double r = Sqrt(x * x + y * y + z * z), cosine = z / r;
        return Pow(r * Exp(-charge * r / 2) * cosine, 2);
    }
}

[Density(Min = 0, Max = 1)]
internal sealed partial class Simplex(double shape)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e, double f, double g) =>
        a + b + c + d + e + f + g < 1 ? Pow(a * b * c * d * e * f * g * (1 - a - b - c - d - e - f - g), shape - 1) : 0;
}

/// <summary>A Dirichlet of shapes 0.3, after each share is scaled and all are brought back to a sum of 1.</summary>
[Density(Min = 0, Max = 1)]
internal sealed partial class ScaledSimplex(double scale)
{
    [Kernel]
    private double Shape(double x, double y) =>
        x + y < 1 ? Pow(x * y * (1 - x - y), -0.7) * Pow(scale * x + 2 * y + (1 - x - y), -0.9) : 0;
}

[Density(Min = 0)]
internal sealed partial class OrderedWaits(double rate)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e, double f) =>
        a < b && b < c && c < d && d < e && e < f ? Exp(-rate * (a + b + c + d + e + f)) : 0;
}

[Density]
internal sealed partial class OrderedNormals(double scale)
{
    [Kernel]
    private double Shape(double a, double b, double c, double d, double e) =>
        a <= b && b <= c && c <= d && d <= e ? Exp(-(a * a + b * b + c * c + d * d + e * e) / (2 * scale * scale)) : 0;
}

[Density(Min = 0, Max = 1)]
internal sealed partial class DiagonalPole(double power)
{
    [Kernel] private double Shape(double x, double y) => Pow(Abs(x - y), power);
}

[Density(Min = 0, Max = 1)]
internal sealed partial class CornerPole(double power)
{
    [Kernel] private double Shape(double x, double y) => Pow(2 - x - y, power);
}

[Density(Min = -1, Max = 1)]
internal sealed partial class Dipole(double height)
{
    [Kernel] private double Shape(double x, double y) => height * x * x / (x * x + y * y);
}

[Density(Min = 0, Max = 1)]
internal sealed partial class ShareOfSum(double height)
{
    [Kernel] private double Shape(double x, double y, double z) => height * x / (x + y + z);
}

[Density]
internal sealed partial class AlongFace(double height)
{
    [Kernel] private double Shape([Bounds(0, 1)] double x, [Bounds(1, 2)] double y) => height * (1 - Exp(-x * y)) / x;
}

[Density(Min = -1, Max = 1)]
internal sealed partial class AlongDiagonal(double height)
{
    [Kernel] private double Shape(double x, double y) => height * Sin(x - y) / (x - y);
}

[Density(Min = -1, Max = 1)]
internal sealed partial class Disk
{
    [Kernel] private static double Shape(double x, double y) => x * x + y * y <= 1 ? Exp(-(x * x + y * y) / 2) : 0;
}

// Tables.

[Density(Min = 0, Max = 1)]
internal sealed partial class Texture(double[] texels, int size)
{
    [Kernel] private double Shape(double u, double v) => texels[Min((int)(v * size), size - 1) * size + Min((int)(u * size), size - 1)];
}

[Density]
internal sealed partial class Bilinear(double[,] f)
{
    [Kernel]
    private double Shape([Bounds(0, 100)] double u, [Bounds(0, 50)] double v)
    {
        int i = Min((int)u, 99), j = Min((int)v, 49);
        return double.Lerp(double.Lerp(f[i, j], f[i, j + 1], v - j), double.Lerp(f[i + 1, j], f[i + 1, j + 1], v - j), u - i);
    }
}

[Density(Min = -1, Max = 1)]
internal sealed partial class Voxels(double[] cells)
{
    [Kernel] private double Shape(double x, double y, double z) => cells[(Cell(x) * 30 + Cell(y)) * 30 + Cell(z)];

    private static int Cell(double x) => Clamp((int)Floor((x + 1) / 2 * 30), 0, 29);
}

// Proposals.

[Density]
internal sealed partial class Repelling(double scale)
{
    [Kernel]
    private double Shape([Proposal<Normal>(0.5, 1)] double a, [Proposal<Normal>(-0.5, 1)] double b) =>
        a > b ? Exp(-(a * a + b * b) / (2 * scale * scale)) * Sinh((a - b) / 2) : 0;
}
