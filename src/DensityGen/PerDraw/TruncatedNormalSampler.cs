using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>
/// A normal law between two bounds, by rejection from the normal itself, a uniform, or the exponential of Robert
/// (1995). Each accepts at least a quarter.
/// </summary>
internal static class TruncatedNormalSampler
{
    private const int MostAttempts = 1_000;

    // Tunes: from this many deviations out an exponential serves better than half a normal.
    private const double FarTail = 0.4;

    // Tunes: a uniform serves a part around the mean up to this wide, and one to its side that falls by the second.
    private const double WidestUniform = 1.5, SteepestUniform = 1;

    // Guards: up to this many deviations out, a square stays in range.
    private const double Farthest = 1e100;

    public static bool TryDraw(Random rng, double mean, double deviation, double min, double max, out double x)
    {
        double below = (min - mean) / deviation, above = (max - mean) / deviation, width = (max - min) / deviation;
        x = 0;
        if (!(below < Farthest && above > -Farthest && width > Doubles.Nearest)) return false;

        // A part to one side is measured from its nearer bound, where the draws keep their digits.
        if (below >= 0) x = min + deviation * Beyond(rng, below, width);
        else if (above <= 0) x = max - deviation * Beyond(rng, -above, width);
        else x = mean + deviation * Around(rng, below, above);
        x = Doubles.HeldFinite(Doubles.Clamp(x, min, max));
        return true;
    }

    private static double Around(Random rng, double below, double above)
    {
        bool isNarrow = above - below < WidestUniform;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double z = isNarrow ? below + (above - below) * Words.NextOpen(rng) : Variates.Normal(rng);
            if (isNarrow ? z * z / 2 <= Variates.Exponential(rng) : z >= below && z <= above) return z;
        }
        throw Words.Stuck(MostAttempts);
    }

    /// <summary>The distance past a bound that lies at or above the mean.</summary>
    private static double Beyond(Random rng, double bound, double width)
    {
        bool isNarrow = width * (bound + width / 2) < SteepestUniform;
        if (!isNarrow && bound >= FarTail) return InTail(rng, bound, width);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double past = isNarrow ? width * Words.NextOpen(rng) : Math.Abs(Variates.Normal(rng)) - bound;
            bool isAccepted = isNarrow
                ? past * (bound + past / 2) <= Variates.Exponential(rng)
                : past >= 0 && past <= width;
            if (isAccepted) return past;
        }
        throw Words.Stuck(MostAttempts);
    }

    private static double InTail(Random rng, double bound, double width)
    {
        // The best rate r has r - bound = 1 / r, which is also where the envelope touches.
        double scale = 2 / (bound + Math.Sqrt(bound * bound + 4));
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double past = scale * Variates.Exponential(rng);
            double miss = past - scale;
            if (miss * miss / 2 <= Variates.Exponential(rng) && past <= width) return past;
        }
        throw Words.Stuck(MostAttempts);
    }
}
