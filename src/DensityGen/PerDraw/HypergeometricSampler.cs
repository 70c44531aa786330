using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>A hypergeometric draw with no setup.</summary>
internal static class HypergeometricSampler
{
    // Tunes: up to so many items are taken from the urn one by one.
    private const int MostTaken = 48;

    public static int Draw(Random rng, int population, int successes, int draws)
    {
        // Count the rarer kind of item, among the fewer of those drawn and those left. The law is symmetric in the two.
        int marked = Math.Min(successes, population - successes), taken = Math.Min(draws, population - draws);
        int fewer = Math.Min(marked, taken), more = Math.Max(marked, taken);
        int count = fewer <= MostTaken
            ? OneByOne(rng, population, more, fewer)
            : (int)RatioOfUniforms.Draw(rng, new Law(population, more, fewer));
        if (marked != successes) count = taken - count;
        return taken == draws ? count : successes - count;
    }

    private static int OneByOne(Random rng, int population, int marked, int taken)
    {
        long left = marked;
        for (int i = 0; i < taken; i++)
        {
            // The sign of the difference, with no branch to mispredict.
            long item = (long)Words.Scaled(Words.Next(rng), (ulong)(population - i));
            left += (item - left) >> 63;
        }
        return marked - (int)left;
    }

    /// <summary>For taken ≤ marked ≤ population / 2.</summary>
    internal readonly struct Law : ICountLaw
    {
        private readonly Factorial markedTaken, markedLeft, plainTaken, plainLeft;
        private readonly double slope;

        public Law(int population, int marked, int taken)
        {
            double share = (double)marked / population;
            (Mean, Max) = (taken * share, taken);
            Variance = Mean * (1 - share) * (population - taken) / (population - 1);
            long mode = (marked + 1L) * (taken + 1) / (population + 2L);
            Mode = mode;
            (markedTaken, markedLeft) = (new(mode), new(marked - mode));
            (plainTaken, plainLeft) = (new(taken - mode), new(population - marked - taken + mode));
            slope = Elementary.InlinedLog(markedLeft.Next * plainTaken.Next / (markedTaken.Next * plainLeft.Next));
        }

        public double Mean { get; }

        public double Variance { get; }

        public double Mode { get; }

        public double Max { get; }

        public Interval RoughLogRatio(double step) => LogRatio(step);

        public double LogRatio(double step) => step * slope
            - markedTaken.LogExcess(step) - markedLeft.LogExcess(-step)
            - plainTaken.LogExcess(-step) - plainLeft.LogExcess(step);
    }
}
