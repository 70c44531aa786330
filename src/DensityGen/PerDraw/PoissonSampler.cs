using System.Runtime.CompilerServices;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>
/// A Poisson draw with no setup. Poisson draws add, so a small mean is a tabulated one plus a rest, which seldom
/// brings an arrival.
/// </summary>
internal static class PoissonSampler
{
    // Tunes: below this mean there is a shared table for each quarter, of about 100 KB in all.
    private const int MostTabulated = 32, TablesPerUnit = 4;

    // Guards: a table ends where its probabilities have fallen below what a word resolves.
    private const double LeastMass = 1e-20;

    // Guards: a working generator does not fit so many arrivals into a quarter.
    private const int MostArrivals = 1_000;

    private static readonly AliasTable[] Tables =
        [.. Enumerable.Range(0, MostTabulated * TablesPerUnit).Select(i => Tabulate((double)i / TablesPerUnit))];

    /// <summary>A whole number, which for a mean near the largest int may pass it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Draw(Random rng, double mean) =>
        mean < MostTabulated ? FromTables(rng, mean) : RatioOfUniforms.Draw(rng, new Law(mean));

    private static int FromTables(Random rng, double mean)
    {
        int table = (int)(mean * TablesPerUnit);
        int count = Tables[table].Pick(Words.Next(rng));
        double time = mean - (double)table / TablesPerUnit;
        for (int arrivals = 0; arrivals < MostArrivals; arrivals++)
        {
            time -= Variates.Exponential(rng);
            if (time <= 0) return count + arrivals;
        }
        throw Words.Stuck(MostArrivals);
    }

    private static AliasTable Tabulate(double mean)
    {
        List<double> masses = [];
        for (double mass = Elementary.Exp(-mean); mass > LeastMass; mass *= mean / masses.Count) masses.Add(mass);
        return new([.. masses]);
    }

    internal readonly struct Law(double mean) : ICountLaw
    {
        public double Mean => mean;

        public double Variance => mean;

        public double Mode { get; } = Math.Floor(mean);

        public double Max => double.MaxValue;

        /// <summary>From 1 - 1/r ≤ log r ≤ r - 1, for the ratio r of each step.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Interval RoughLogRatio(double step)
        {
            double fall = step * (mean - Mode - (step + 1) / 2);
            double first = fall / mean, second = fall / (Mode + step + 1);
            double middle = (first + second) / 2, reach = Math.Abs(first - second) / 2;
            return new(middle - reach, middle + reach);
        }

        public double LogRatio(double step)
        {
            var count = new Factorial(Mode);
            return step * Elementary.Log(mean / count.Next) - count.LogExcess(step);
        }
    }
}
