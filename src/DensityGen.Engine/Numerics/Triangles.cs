namespace DensityGen.Engine.Numerics;

/// <summary>
/// Lower triangular matrices of a few rows. The engine runs in the compiler, where it can load no library for them.
/// </summary>
internal static class Triangles
{
    /// <summary>Cholesky's factor of a symmetric matrix plus a ridge on its diagonal; null unless definite.</summary>
    public static double[][]? Factor(double[][] matrix, double ridge = 0)
    {
        double[][] factor = new double[matrix.Length][];
        for (int i = 0; i < matrix.Length; i++)
        {
            double[] row = factor[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double left = matrix[i][j];
                for (int k = 0; k < j; k++) left -= row[k] * factor[j][k];
                row[j] = j < i ? left / factor[j][j] : Math.Sqrt(left + ridge);
            }
            if (row[i] is not (> 0 and < double.PositiveInfinity)) return null;
        }
        return factor;
    }

    /// <summary>The x for which factor × x is the target.</summary>
    public static double[] Solve(double[][] factor, double[] target)
    {
        double[] x = [.. target];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < i; j++) x[i] -= factor[i][j] * x[j];
            x[i] /= factor[i][i];
        }
        return x;
    }
}
