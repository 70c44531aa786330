namespace DensityGen.Engine.Numerics;

/// <summary>Chebyshev series on [-1, 1].</summary>
internal static class Chebyshev
{
    /// <summary>Guards: the error of a patch is proven for this many nodes.</summary>
    public const int NodeCount = 20;

    /// <summary>
    /// Guards: a residual is put down to rounding only if the noise of the values is this many times as large.
    /// </summary>
    public const double NoisePerResidual = 4;

    /// <summary>Interior nodes in increasing order: a kernel is never evaluated at the end of a cell.</summary>
    public static readonly double[] Nodes = [.. Enumerable.Range(0, NodeCount).Select(j => Basis(1, j))];

    // Guards: the last two terms may be small by chance, so the one before them counts with this weight.
    private const double ThirdLastWeight = 0.25;

    private static readonly double[] BasisAtNodes =
        [.. Enumerable.Range(0, NodeCount * NodeCount).Select(i => Basis(i / NodeCount, i % NodeCount))];

    /// <summary>With the values at the nodes, these give the integral of their series (Fejér's rule).</summary>
    public static readonly double[] Weights = [.. Enumerable.Range(0, NodeCount).Select(Weight)];

    /// <summary>By Clenshaw's recurrence.</summary>
    public static double Evaluate(double[] series, double s)
    {
        double next = 0, afterNext = 0, twice = 2 * s;
        for (int k = series.Length - 1; k > 0; k--) (next, afterNext) = (series[k] - afterNext + twice * next, next);
        return series[0] - afterNext + s * next;
    }

    /// <summary>The series through a function's values at <see cref="Nodes"/>.</summary>
    public static double[] Fit(Converter<double, double> function) => Fit(Array.ConvertAll(Nodes, function));

    /// <summary>The same from those values.</summary>
    public static double[] Fit(double[] values)
    {
        double[] series = new double[NodeCount];
        for (int k = 0; k < NodeCount; k++) series[k] = Coefficient(values, k);
        return series;
    }

    /// <summary>The size of the last terms, which estimates the error of a fit.</summary>
    public static double Residual(double[] series) =>
        Residual(series[NodeCount - 1], series[NodeCount - 2], series[NodeCount - 3]);

    /// <summary>The same from the values, with no whole fit.</summary>
    public static double ResidualOfValues(ReadOnlySpan<double> values) => Residual(
        Coefficient(values, NodeCount - 1), Coefficient(values, NodeCount - 2), Coefficient(values, NodeCount - 3));

    /// <summary>The antiderivative that is 0 at -1.</summary>
    public static double[] Integrate(double[] series)
    {
        double[] integral = new double[series.Length + 1];
        for (int k = series.Length; k >= 1; k--)
        {
            double after = k + 1 < series.Length ? series[k + 1] : 0;
            integral[k] = ((k == 1 ? 2 : 1) * series[k - 1] - after) / (2 * k);
            integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
        }
        return integral;
    }

    public static double[] Differentiate(double[] series)
    {
        double[] derivative = new double[series.Length + 1];
        for (int k = series.Length - 1; k >= 1; k--) derivative[k - 1] = derivative[k + 1] + 2 * k * series[k];
        derivative[0] /= 2;
        return derivative;
    }

    private static double Residual(double last, double secondLast, double thirdLast) =>
        Math.Abs(last) + Math.Abs(secondLast) + ThirdLastWeight * Math.Abs(thirdLast);

    private static double Coefficient(ReadOnlySpan<double> values, int k)
    {
        double sum = 0;
        for (int j = 0; j < NodeCount; j++) sum += values[j] * BasisAtNodes[k * NodeCount + j];
        return sum * (k == 0 ? 1 : 2) / NodeCount;
    }

    private static double Weight(int node) =>
        Evaluate(Integrate(Fit([.. Enumerable.Range(0, NodeCount).Select(j => j == node ? 1.0 : 0)])), 1);

    /// <summary>Tₖ(cos θ) = cos kθ. Whole turns are taken off in integers, where that is exact.</summary>
    private static double Basis(int k, int node)
    {
        const int StepsPerHalfTurn = 2 * NodeCount;
        int steps = k * (2 * (NodeCount - node) - 1) % (2 * StepsPerHalfTurn);
        return Trigonometry.Cos(Math.PI * steps / StepsPerHalfTurn);
    }
}
