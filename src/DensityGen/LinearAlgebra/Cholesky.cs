using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// A pivoted Cholesky factor: A[Order[i], Order[j]] = Σ Rows[i][k] × Rows[j][k]. Rank and definiteness are judged on
/// the correlations, so the units of the coordinates do not matter. System.Numerics.Tensors is not used here or in the
/// products, because its dot products add in an order that depends on the vector width.
/// </summary>
internal sealed class Cholesky
{
    private const double Asymmetry = 1e-8, Leftover = 1e-9;

    public Cholesky(double[,] matrix, string name)
    {
        int n = matrix.GetLength(0);
        Order = [.. Enumerable.Range(0, n)];
        double Scale(int i) => matrix[i, i] >= 0 ? Math.Sqrt(matrix[i, i]) : throw Indefinite(i);
        double[] scales = Array.ConvertAll(Order, Scale);
        double[] remaining = Array.ConvertAll(scales, scale => scale > 0 ? 1.0 : 0);
        double[][] rows = Array.ConvertAll(Order, _ => new double[n]);
        for (; Rank < n; Rank++)
        {
            int best = Enumerable.Range(Rank, n - Rank).MaxBy(i => remaining[Order[i]]);
            (Order[Rank], Order[best]) = (Order[best], Order[Rank]);
            int pivot = Order[Rank];
            if (remaining[pivot] <= 4 * n * Doubles.Ulp) break;
            rows[pivot][Rank] = Math.Sqrt(remaining[pivot]);
            foreach (int i in Order.AsSpan(Rank + 1))
            {
                rows[i][Rank] = Residual(i, pivot) / rows[pivot][Rank];
                if ((remaining[i] -= rows[i][Rank] * rows[i][Rank]) < -Leftover) throw Indefinite(i);
            }
        }
        foreach (int i in Order.AsSpan(Rank))
        {
            if (Order.Skip(Rank).Any(j => Math.Abs(Residual(i, j)) > Leftover)) throw Indefinite(i);
        }
        Rows = [.. Order.Select((original, i) =>
            rows[original].Take(Math.Min(i + 1, Rank)).Select(entry => entry * scales[original]).ToArray())];

        double Residual(int i, int j)
        {
            double entry = matrix[i, j] / 2 + matrix[j, i] / 2;
            return (entry == 0 ? 0 : entry / scales[i] / scales[j]) - Dot(rows[i].AsSpan(0, Rank), rows[j]);
        }

        ArgumentException Indefinite(int row) => new(
            $"The matrix is indefinite: it is not positive semidefinite at row {Show.Count(row)}. "
            + "Check its variances, and that its correlations are consistent.",
            name);
    }

    public int[] Order { get; }

    public int Rank { get; }

    /// <summary>Row i has min(i + 1, Rank) entries.</summary>
    public double[][] Rows { get; }

    public double LogDiagonal => Enumerable.Range(0, Rank).Sum(i => Elementary.Log(Rows[i][i]));

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    public static void RequireFinite(ReadOnlySpan<double> vector, string name)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            if (!double.IsFinite(vector[i]))
            {
                throw new ArgumentException($"{name}[{Show.Count(i)}] is not finite.", name);
            }
        }
    }

    public static void RequireSymmetric(double[,] matrix, double[] vector, string name, string vectorName)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        ArgumentNullException.ThrowIfNull(vector, vectorName);
        int n = vector.Length;
        if (n == 0 || matrix.GetLength(0) != n || matrix.GetLength(1) != n)
        {
            string size = FormattableString.Invariant(
                $"it is {matrix.GetLength(0)} × {matrix.GetLength(1)}, and {vectorName} has {n} elements");
            throw new ArgumentException(
                $"The matrix has the wrong size: {size}. It must be square, match {vectorName}, and not be empty.",
                name);
        }
        RequireFinite(vector, vectorName);
        for (int i = 0; i < n; i++)
        {
            for (int j = i; j >= 0; j--)
            {
                if (!double.IsFinite(matrix[i, j]) || !double.IsFinite(matrix[j, i])) throw Refusal(i, j, "not finite");
                double allowed = Asymmetry * Math.Sqrt(Math.Abs(matrix[i, i])) * Math.Sqrt(Math.Abs(matrix[j, j]));
                if (Math.Abs(matrix[i, j] - matrix[j, i]) > allowed) throw Refusal(i, j, "not symmetric");
            }
        }

        ArgumentException Refusal(int i, int j, string cause) => new(
            FormattableString.Invariant(
                $"The matrix is {cause}: [{i}, {j}] is {matrix[i, j]} and [{j}, {i}] is {matrix[j, i]}."),
            name);
    }

    /// <summary>Solves L v = b in place, for the first <see cref="Rank"/> entries.</summary>
    public void SolveLower(Span<double> b)
    {
        for (int i = 0; i < Rank; i++) b[i] = (b[i] - Dot(b[..i], Rows[i])) / Rows[i][i];
    }
}
