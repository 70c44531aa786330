using DensityGen.Engine.Basics;

namespace DensityGen.Distributions;

/// <summary>A direction: a vector of length 1, uniform on the surface of the sphere.</summary>
/// <remarks>
/// The dimension counts the coordinates, as in SciPy's <c>uniform_direction</c>: 2 is a circle, and 1 gives -1 or 1.
/// Math.NET has none. A draw is a vector of normals over its length.
/// </remarks>
/// <example><c>new UnitSphere(3).FillRows(rng, directions);</c></example>
public sealed class UnitSphere : ISampler<double[]>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="dimension">From 1 to 4,000,000.</param>
    public UnitSphere(int dimension) => Dimension = Checked(dimension);

    /// <summary>The number of coordinates.</summary>
    public int Dimension { get; }

    /// <summary>Draws one vector as a new array. The dimension is a long, to keep it apart from a count.</summary>
    public static double[] Sample(Random rng, long dimension)
    {
        double[] result = new double[Checked(dimension)];
        Draw(rng, result.Length, result);
        return result;
    }

    /// <summary>Draws one vector with no allocation. The length of the span is its dimension.</summary>
    public static void Sample(Random rng, Span<double> result)
    {
        if (result.IsEmpty) throw new ArgumentException("result is empty: give it a coordinate.", nameof(result));
        Draw(rng, result.Length, result);
    }

    /// <summary>Draws one vector, as a new array. <see cref="FillRows"/> allocates nothing.</summary>
    public double[] Sample(Random rng) => Sample(rng, dimension: Dimension);

    /// <summary>Draws a new array of vectors.</summary>
    public double[][] Sample(Random rng, int count) => SamplerExtensions.Sample(this, rng, count);

    /// <summary>Sets each element to a new array that holds one draw.</summary>
    public void Fill(Random rng, Span<double[]> values) => Rows.Fill(this, rng, values);

    /// <summary>
    /// Draws vectors one after another into a span whose length is a multiple of <see cref="Dimension"/>.
    /// </summary>
    public void FillRows(Random rng, Span<double> rows)
    {
        Rows.RequireWhole(rows, Dimension);
        Draw(rng, Dimension, rows);
    }

    private static int Checked(long dimension) => dimension is >= 1 and <= Limits.DataPoints
        ? (int)dimension
        : throw new ArgumentOutOfRangeException(
            nameof(dimension), dimension, $"dimension must be from 1 to {Show.Count(Limits.DataPoints)}.");

    private static void Draw(Random rng, int dimension, Span<double> rows)
    {
        for (Standard.Normal.Boxes.Fill(rng, rows); !rows.IsEmpty; rows = rows[dimension..])
        {
            Span<double> row = rows[..dimension];
            double square = 0;
            foreach (double z in row) square += z * z;

            // Only a generator that is stuck gives nothing but zeros.
            if (square == 0) square = row[0] = 1;
            double length = Math.Sqrt(square);
            foreach (ref double z in row) z /= length;
        }
    }
}
