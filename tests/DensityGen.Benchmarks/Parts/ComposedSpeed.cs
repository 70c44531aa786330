using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using NumFlat;
using NumFlat.Distributions;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>Categorical and multivariate normal draws.</summary>
internal static class ComposedSpeed
{
    private const int Dimension = 300, Rows = 64;

    public static IEnumerable<Table> Measure() => [Categories(), Vectors()];

    private static Table Categories()
    {
        double peer = Timing.PerValue<int>(new Peer.Categorical(Weights(1_000), new Xoshiro256StarStar(1, threadSafe: false)).Samples);
        return new Table("categorical", "Math.NET, 1,000 weights", "`Fill`", "Setup a weight, of 100,000", "Of 1,000,000")
            .Add(Figure(peer), Beside(Timing.PerValue(new Categorical(Weights(1_000))), peer), Setup(Weights(100_000)), Setup(Weights(1_000_000)));

        static string Setup(double[] weights) => Figure(Timing.Of(() => new Categorical(weights).Sample(new Rng(1))).Nanoseconds / weights.Length);
    }

    private static double[] Weights(int count) => new Uniform(0, 1).Sample(new Rng(1), count);

    private static Table Vectors()
    {
        var rng = new Rng(1);
        var peerRng = new Xoshiro256StarStar(1, threadSafe: false);
        Matrix<double> covariance = Matrix<double>.Build.Dense(Dimension, Dimension, (i, j) => Math.Pow(0.9, Math.Abs(i - j)));
        double[] rows = new double[Rows * Dimension];

        // Math.NET's own MatrixNormal factors at every draw, so it is given a factor to keep.
        Matrix<double> factor = covariance.Cholesky().Factor;
        Vector<double> result = Vector<double>.Build.Dense(Dimension), normals = Vector<double>.Build.Dense(Dimension);
        double mathNet = Timing.Of(() =>
        {
            Peer.Normal.Samples(peerRng, normals.AsArray(), 0, 1);
            factor.Multiply(normals, result);
        }).Nanoseconds / 1e3;

        var gaussian = new Gaussian(new Vec<double>(Dimension), covariance.ToArray().ToMatrix());
        var destination = new Vec<double>(Dimension);
        double numFlat = Timing.Of(() => gaussian.Generate(peerRng, destination)).Nanoseconds / 1e3, faster = Math.Min(mathNet, numFlat);

        return new Table("vectors", "Math.NET", "NumFlat", "`FillRows`, covariance", "`FillRows`, precision").Add(
            Figure(mathNet),
            Figure(numFlat),
            Own(MultivariateNormal.FromCovariance(new double[Dimension], covariance.ToArray())),
            Own(MultivariateNormal.FromPrecision(covariance.ToArray(), new double[Dimension])));

        string Own(MultivariateNormal normal) => Beside(Timing.Of(() => normal.FillRows(rng, rows)).Nanoseconds / 1e3 / Rows, faster);
    }
}
