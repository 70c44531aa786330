namespace DensityGen.Engine.Numerics;

/// <summary>A running sum of terms that are given, and returned, as logarithms.</summary>
internal struct LogSum
{
    // The sum is exp(largest) × scaled.
    private double largest, scaled;

    public readonly double Value => scaled == 0 ? double.NegativeInfinity : largest + Elementary.Log(scaled);

    public static double Of(IEnumerable<double> logarithms)
    {
        var sum = default(LogSum);
        foreach (double term in logarithms) sum.Add(term);
        return sum.Value;
    }

    public void Add(double logarithm)
    {
        if (double.IsNegativeInfinity(logarithm)) return;
        if (scaled == 0) (largest, scaled) = (logarithm, 1);
        else if (logarithm > largest) Rescale(logarithm);
        else if (!double.IsPositiveInfinity(logarithm)) scaled += Elementary.Exp(logarithm - largest);
    }

    /// <summary>Adds a term that becomes the largest.</summary>
    private void Rescale(double logarithm)
    {
        scaled = 1 + scaled * Elementary.Exp(largest - logarithm);
        largest = logarithm;
    }
}
