using DensityGen.Distributions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>A binomial draw with no setup.</summary>
internal static class BinomialSampler
{
    // Tunes: up to so many trials each is made, and below this mean the CDF is searched.
    private const int MostMade = 16;
    private const double MostSearched = 28;

    // Guards: with such a mean, less than 1e-40 of the mass lies beyond so many steps.
    private const int MostSteps = 128;

    private const int MostAttempts = 100;

    private static readonly double[] Reciprocals = [.. Enumerable.Range(1, MostSteps).Select(k => 1.0 / k)];

    /// <summary>For a p of at most 1/2: the caller counts the rarer outcome, whose probability has digits.</summary>
    public static int Draw(Random rng, int trials, double p)
    {
        if (trials <= MostMade) return OneByOne(rng, trials, p);
        return trials * p < MostSearched ? Search(rng, trials, p) : (int)RatioOfUniforms.Draw(rng, new Law(trials, p));
    }

    /// <summary>Inverts the CDF by walking up from 0.</summary>
    private static int Search(Random rng, int trials, double p)
    {
        double odds = p / (1 - p), none = Elementary.InlinedExp(trials * Elementary.Log1p(-p));
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            // Rounding may leave the masses a hair short of 1. A uniform in that gap is drawn again.
            double rest = Words.NextOpen(rng), mass = none, left = trials;
            for (int k = 0; k < MostSteps && mass > 0; k++, left--)
            {
                if (rest <= mass) return k;
                rest -= mass;
                mass *= odds * left * Reciprocals[k];
            }
        }
        throw Words.Stuck(MostAttempts);
    }

    private static int OneByOne(Random rng, int trials, double p)
    {
        long threshold = Bernoulli.Threshold(p);
        int successes = 0;
        for (int trial = 0; trial < trials; trial++) successes += Bernoulli.FromWord(Words.Next(rng), threshold);
        return successes;
    }

    internal readonly struct Law : ICountLaw
    {
        private readonly Factorial successes, failures;
        private readonly double slope;

        public Law(double trials, double p)
        {
            (Mean, Variance, Max) = (trials * p, trials * p * (1 - p), trials);
            Mode = Math.Floor((trials + 1) * p);
            (successes, failures) = (new(Mode), new(trials - Mode));
            slope = Elementary.InlinedLog(p * failures.Next / ((1 - p) * successes.Next));
        }

        public double Mean { get; }

        public double Variance { get; }

        public double Mode { get; }

        public double Max { get; }

        public Interval RoughLogRatio(double step) => LogRatio(step);

        public double LogRatio(double step) => step * slope - successes.LogExcess(step) - failures.LogExcess(-step);
    }
}
