namespace DensityGen;

/// <summary>The matrix of a multivariate normal, in factored form. Vectors are in the factor's pivoted order.</summary>
internal interface IGaussianFactor
{
    Cholesky Cholesky { get; }

    /// <summary>
    /// Turns independent normals into a deviation from the mean, which has a panel of spare room after it.
    /// </summary>
    void Correlate(int width, Span<double> normals, Span<double> deviation);

    /// <summary>The log density of a deviation, but for the powers of 2π. It may overwrite the deviation.</summary>
    /// <param name="deviation">A point less the mean.</param>
    /// <param name="rounding">How far rounding alone can have moved the point.</param>
    double LogKernel(Span<double> deviation, double rounding);
}
