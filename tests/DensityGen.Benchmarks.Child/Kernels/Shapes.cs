namespace DensityGen.Benchmarks;

/// <summary>The formulas that are measured. pinv.c has the same ones.</summary>
internal static class Shapes
{
    /// <summary>A thousand evenly spread quantiles of Cauchy(1, 1).</summary>
    public static double[] Data { get; } = Observations(1_000);

    public static double[] Observations(int count) => [.. Enumerable.Range(0, count).Select(i => 1 + Math.Tan(Math.PI * ((i + 0.3) / count - 0.5)))];

    public static double Bell(double x, double mean = 0, double deviation = 1) => Math.Exp(-Math.Pow((x - mean) / deviation, 2) / 2) / deviation;

    public static double TwoBells(double x, double share = 0.3) => share * Bell(x, -2, 0.8) + (1 - share) * Bell(x, 1.5);

    public static double Beta(double x, double a = 2.7, double b = 6.3) => Math.Pow(x, a - 1) * Math.Pow(1 - x, b - 1);

    public static double Student(double x, double degrees = 3) => Math.Pow(1 + x * x / degrees, -(degrees + 1) / 2);

    public static double Gamma(double x, double shape = 0.5) => Math.Pow(x, shape - 1) * Math.Exp(-x);

    public static double Planck(double x, double temperature = 1) => x * x * x / (Math.Exp(x / temperature) - 1);

    /// <summary>The location of Cauchy data: it has no sufficient statistic, so every point stays in the sum.</summary>
    public static double LogPosterior(double location, double[] data)
    {
        double sum = 0;
        foreach (double y in data) sum -= Math.Log(1 + (y - location) * (y - location));
        return sum;
    }
}
