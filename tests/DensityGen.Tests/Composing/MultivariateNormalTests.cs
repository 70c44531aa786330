using MathNet.Numerics.LinearAlgebra;

namespace DensityGen.Tests.Composing;

public class MultivariateNormalTests
{
    private const int Dimension = 19;

    private static readonly Matrix<double> Covariance = Matrix<double>.Build.Dense(Dimension, Dimension, (i, j) => Math.Pow(-0.7, Math.Abs(i - j)) * ((1.0 + i) * (1 + j)));
    private static readonly Vector<double> Mean = Vector<double>.Build.Dense(Dimension, i => i - 4);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Its_distances_and_projections_have_the_right_laws(bool fromPrecision)
    {
        MultivariateNormal d = Create(fromPrecision);
        Matrix<double> precision = Covariance.Inverse();
        Fit.Continuous(d.Select(Distance), x => Peer.ChiSquared.CDF(Dimension, x), 100_000);
        Fit.Continuous(d.Select(x => x.Sum()), x => Peer.Normal.CDF(Mean.Sum(), Math.Sqrt(Covariance.RowSums().Sum()), x), 100_000);
        double[] point = d.Sample(new Rng(1));
        Fit.Relative(-(Distance(point) + (Math.Tau * Covariance).Cholesky().DeterminantLn) / 2, d.LogPdf(point), 1e-11);

        double Distance(double[] x) => (CreateVector.Dense(x) - Mean) * precision * (CreateVector.Dense(x) - Mean);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rows_single_draws_and_rescaled_draws_agree_and_allocate_nothing(bool fromPrecision)
    {
        MultivariateNormal d = Create(fromPrecision);
        double[] rows = new double[37 * Dimension], scaled = new double[Dimension], origin = new double[Dimension];
        Rng forRows = new(1), forScaled = new(1), single = new(1);
        d.FillRows(new Rng(1), rows);
        long before = GC.GetAllocatedBytesForCurrentThread();
        d.FillRows(forRows, rows);
        d.Sample(forScaled, origin, 3, scaled);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(rows, Enumerable.Range(0, 37).SelectMany(_ => d.Sample(single)).ToArray());
        Assert.All(scaled.Index(), pair => Assert.Equal(3 * (rows[pair.Index] - Mean[pair.Index]), pair.Item, 1e-10));
    }

    [Fact]
    public void A_semidefinite_and_badly_scaled_covariance_works()
    {
        double[][] draws = MultivariateNormal.FromCovariance([0, 0, 0], new[,] { { 1e20, 0, 2e20 }, { 0, 1e-20, 0 }, { 2e20, 0, 4e20 } }).Sample(new Rng(1), 50_000);
        Assert.All(draws, x => Fit.Relative(2 * x[0], x[2], 1e-12));
        Fit.Mean(draws, x => x[1] * x[1] * 1e20, 1);
    }

    [Theory]
    [InlineData("symmetric", 0.5, 0.4, 2)]
    [InlineData("definite", 2, 2, 2)]
    [InlineData("finite", double.NaN, double.NaN, 2)]
    [InlineData("3", 0, 0, 3)]
    public void A_bad_matrix_is_refused_with_its_cause(string cause, double above, double below, int length)
    {
        double[,] matrix = { { 1, above }, { below, 1 } };
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(() => MultivariateNormal.FromCovariance(new double[length], matrix)).Message);
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(() => MultivariateNormal.FromPrecision(matrix, new double[length])).Message);
    }

    private static MultivariateNormal Create(bool fromPrecision) => fromPrecision
        ? MultivariateNormal.FromPrecision(Covariance.Inverse().ToArray(), [.. Covariance.Solve(Mean)])
        : MultivariateNormal.FromCovariance([.. Mean], Covariance.ToArray());
}
