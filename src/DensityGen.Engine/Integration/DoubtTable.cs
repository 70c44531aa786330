using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Integration;

/// <summary>How much of a listing is in doubt on each side of an integer, as a share of the whole mass.</summary>
internal sealed class DoubtTable
{
    private readonly Interval[] ranges;
    private readonly double[] before, from;

    public DoubtTable(Listing listing, Doubt[] beyondInts, double logMass)
    {
        // Noise is weighed so that one limit serves the sum. The listing has already refused more than is allowed for
        // data.
        double logWeight = Elementary.Log(Limits.WorstError / Limits.WorstBoundedNoise(int.MaxValue));
        IEnumerable<Doubt> noise = listing.Noise.Select(doubt => doubt with { LogMass = doubt.LogMass + logWeight });
        IEnumerable<Doubt> unlisted = listing.LogKernel is null ? listing.Unlisted.Select(ToTheEnd) : listing.Unlisted;
        Doubt[] all = [.. unlisted.Concat(noise).Concat(beyondInts).OrderBy(doubt => doubt.Range.Lo)];
        ranges = Array.ConvertAll(all, doubt => doubt.Range);
        double[] shares = Array.ConvertAll(all, doubt => Elementary.Exp(doubt.LogMass - logMass));
        (before, from) = CompensatedSum.FromBothEnds(shares);

        // Where probing stopped, all the rest of that side is in doubt.
        Doubt ToTheEnd(Doubt doubt)
        {
            int side = Math.Sign(doubt.Range.Lo - listing.Entries[0].First);
            return doubt with { Range = doubt.Range.Hull(side * Doubles.Infinity) };
        }
    }

    public double Total => from[0];

    /// <summary>On the integers above k, or on those up to it.</summary>
    public double Beyond(int k, bool above) => above
        ? from[Bisection.First(ranges.Length + 1, i => ranges[i].Hi > k)]
        : before[Bisection.First(ranges.Length + 1, i => ranges[i].Lo > k)];
}
