using System.Runtime.CompilerServices;

namespace DensityGen;

/// <summary>Q = L Lᵀ: a draw solves Lᵀ y = z.</summary>
internal sealed class PrecisionFactor(Cholesky cholesky) : IGaussianFactor
{
    private readonly double logDiagonal = cholesky.LogDiagonal;

    public Cholesky Cholesky => cholesky;

    /// <summary>Q⁻¹ b, in the caller's order.</summary>
    public double[] Solve(double[] b)
    {
        double[] pivoted = Array.ConvertAll(cholesky.Order, i => b[i]), solution = new double[b.Length];
        cholesky.SolveLower(pivoted);
        Correlate(Lanes.Widest, pivoted, pivoted);
        for (int i = 0; i < b.Length; i++) solution[cholesky.Order[i]] = pivoted[i];
        return solution;
    }

    public void Correlate(int width, Span<double> normals, Span<double> deviation)
    {
        normals.CopyTo(deviation);
        Lanes.Run(width, new BackSubstitution(cholesky.Rows), default, deviation);
    }

    public double LogKernel(Span<double> deviation, double rounding)
    {
        // Lᵀ times the deviation, in place: row i adds to the entries up to its own.
        for (int i = 0; i < deviation.Length; i++)
        {
            double[] row = cholesky.Rows[i];
            for (int k = 0; k < i; k++) deviation[k] += row[k] * deviation[i];
            deviation[i] *= row[i];
        }
        return logDiagonal - Cholesky.Dot(deviation, deviation) / 2;
    }

    private readonly struct BackSubstitution(double[][] rows) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            for (int i = rows.Length - 1; i >= 0; i--)
            {
                Span<double> row = rows[i];
                double solved = values[i] /= row[i];
                T wide = solved;
                int k = 0;
                for (; k + T.Count <= i; k += T.Count)
                {
                    (T.Load(ref values.At(k)) - wide * T.Load(ref row.At(k))).Store(ref values.At(k));
                }
                for (; k < i; k++) values[k] -= solved * row[k];
            }
        }
    }
}
