namespace DensityGen.Distributions;

/// <summary>What the kernels of the discrete families share.</summary>
internal static class Counts
{
    /// <summary>The log of a power, from the log of its base. 0⁰ is 1, where 0 × -∞ is NaN.</summary>
    public static double LogPower(double logBase, double exponent) =>
        logBase > double.NegativeInfinity ? exponent * logBase : exponent > 0 ? double.NegativeInfinity : 0;
}
