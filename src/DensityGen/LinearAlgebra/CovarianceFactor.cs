using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DensityGen;

/// <summary>Σ = L Lᵀ: a draw is L z.</summary>
internal sealed class CovarianceFactor : IGaussianFactor
{
    public const int Panel = 32;

    // L in panels of 32 rows, column after column, so that a product reads it straight through.
    private readonly double[][] panels;
    private readonly Lazy<double> logVolume;

    public CovarianceFactor(Cholesky cholesky)
    {
        Cholesky = cholesky;
        panels = [.. cholesky.Rows.Chunk(Panel).Select(rows =>
        {
            double[] panel = new double[Panel * rows[^1].Length];
            for (int i = 0; i < rows.Length; i++)
            {
                for (int column = 0; column < rows[i].Length; column++) panel[column * Panel + i] = rows[i][column];
            }
            return panel;
        })];
        logVolume = new(() => cholesky.Rank == cholesky.Rows.Length ? cholesky.LogDiagonal : LogSubspaceVolume());
    }

    public Cholesky Cholesky { get; }

    public void Correlate(int width, Span<double> normals, Span<double> deviation) =>
        Lanes.Run(width, new Product(panels), MemoryMarshal.Cast<double, ulong>(normals), deviation);

    public double LogKernel(Span<double> deviation, double rounding)
    {
        Cholesky.SolveLower(deviation);
        Span<double> z = deviation[..Cholesky.Rank];
        for (int i = z.Length; i < deviation.Length; i++)
        {
            double[] row = Cholesky.Rows[i];
            double allowed = rounding + 1e-7 * Math.Sqrt(Cholesky.Dot(row, row));
            if (Math.Abs(deviation[i] - Cholesky.Dot(z, row)) > allowed) return double.NegativeInfinity;
        }
        return -Cholesky.Dot(z, z) / 2 - logVolume.Value;
    }

    /// <summary>log √det(Lᵀ L).</summary>
    private double LogSubspaceVolume()
    {
        double[,] gram = new double[Cholesky.Rank, Cholesky.Rank];
        foreach (double[] row in Cholesky.Rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                for (int j = 0; j < row.Length; j++) gram[i, j] += row[i] * row[j];
            }
        }
        return new Cholesky(gram, "covariance").LogDiagonal;
    }

    private readonly struct Product(double[][] panels) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            for (int row = 0; row < panels.Length * Panel; row += 4 * T.Count)
            {
                Span<double> panel = panels[row / Panel];
                T a = 0, b = 0, c = 0, d = 0;
                for (int column = 0, at = row % Panel; at < panel.Length; column++, at += Panel)
                {
                    T z = words.At(column);
                    ref double entries = ref panel.At(at);
                    a += z * T.Load(ref entries);
                    b += z * T.Load(ref Unsafe.Add(ref entries, T.Count));
                    c += z * T.Load(ref Unsafe.Add(ref entries, 2 * T.Count));
                    d += z * T.Load(ref Unsafe.Add(ref entries, 3 * T.Count));
                }
                a.Store(ref values.At(row));
                b.Store(ref values.At(row + T.Count));
                c.Store(ref values.At(row + 2 * T.Count));
                d.Store(ref values.At(row + 3 * T.Count));
            }
        }
    }
}
