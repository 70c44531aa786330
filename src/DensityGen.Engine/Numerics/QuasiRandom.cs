namespace DensityGen.Engine.Numerics;

/// <summary>
/// Evenly spread points in a unit cube: the Halton sequence, with its digits shuffled against correlation between large
/// bases.
/// </summary>
internal static class QuasiRandom
{
    // Guards: keeps a point off 1/2, which a table of quantiles does not hold.
    private const double Offset = 1e-12;

    private static readonly int[] Bases = [2, 3, 5, 7, 11, 13, 17, 19];
    private static readonly int[] Multipliers = [1, 1, 3, 3, 4, 9, 7, 5];

    /// <summary>
    /// A coordinate of point number <paramref name="index"/>, which starts at 1. It is never 0, 1/2 or 1.
    /// </summary>
    public static double At(int index, int axis)
    {
        int radix = Bases[axis];
        double value = Offset, place = 1;
        for (; index > 0; index /= radix)
        {
            int digit = index % radix * Multipliers[axis] % radix;
            place /= radix;
            value += place * digit;
        }
        return value;
    }
}
