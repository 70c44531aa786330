namespace DensityGen.Tests.Joint;

/// <summary>Seeded data for regressions and tables.</summary>
internal static class Data
{
    /// <summary>Four covariates a row, which share a common part.</summary>
    public static double[][] Rows(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => Peer.Normal.Sample(random, 0, 1))
            .Select(common => Enumerable.Range(0, 4).Select(_ => common + Peer.Normal.Sample(random, 0, 0.7)).ToArray())];
    }

    public static bool[] Outcomes(double[][] rows) => Responses(rows, (random, score) => random.NextDouble() < 1 / (1 + Math.Exp(-score)));

    public static int[] Counts(double[][] rows) => Responses(rows, (random, score) => Peer.Poisson.Sample(random, Math.Exp(score)));

    public static double[] Heights(double[][] rows) => Responses(rows, (random, score) => Peer.Normal.Sample(random, score, 2));

    /// <summary>Zeros, but for a share of the places.</summary>
    public static double[] Sparse(int count, double share)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() < share ? random.NextDouble() : 0)];
    }

    private static T[] Responses<T>(double[][] rows, Func<Random, double, T> respond)
    {
        var random = new Random(2);
        return Array.ConvertAll(rows, row => respond(random, 0.3 + 0.8 * row[0] - 0.5 * row[1]));
    }
}
