using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tables;

/// <summary>
/// The quantile function as polynomials of one cache line each, found from the bits of p = min(u, 1 - u) with no
/// search. Each binade of p is divided evenly. A cell that no polynomial fits holds NaN and the place of its halves.
/// </summary>
internal sealed class InversionTable(int[] binades, double[] coefficients, double min, double max) : SamplingTable
{
    public const int Terms = 8, BinadesPerSide = 64, DepthBits = 8;

    /// <summary>
    /// For each side and binade: its first cell, above <see cref="DepthBits"/> that tell how many mantissa bits choose
    /// a cell.
    /// </summary>
    public readonly int[] Binades = binades;

    /// <summary>Polynomials in s, which runs from -1/2 to 1/2 across a cell.</summary>
    public readonly double[] Coefficients = coefficients;

    public readonly double Min = HeldFinite(min), Max = HeldFinite(max);

    private const long MantissaMask = (1L << MantissaBits) - 1;

    // The exponent bits of the first binade, from 1/4 to 1/2.
    private const int FirstExponent = 1021;

    public static InversionTable ReadBody(ref TableReader reader)
    {
        double[] ends = reader.Array<double>();
        return new(reader.Array<int>(), reader.Array<double>(), ends[0], ends[1]);
    }

    /// <summary>Even and odd terms run side by side, in the order that the vector loops use too.</summary>
    public static double Polynomial(ReadOnlySpan<double> c, double s)
    {
        double z = s * s, w = z * z;
        double even = c[0] + w * c[4] + z * (c[2] + w * c[6]);
        double odd = c[1] + w * c[5] + z * (c[3] + w * c[7]);
        return even + s * odd;
    }

    /// <summary>The quantile of u, for min(u, 1 - u) from 2⁻⁵³ to just below 1/2.</summary>
    /// <param name="u">The probability below the result.</param>
    /// <param name="isSmooth">False next to a gap or a kink, where only the law itself tells the least such x.</param>
    public double At(double u, out bool isSmooth)
    {
        bool above = u > 0.5;
        long bits = BitConverter.DoubleToInt64Bits(above ? 1 - u : u);
        long mantissa = bits & MantissaMask;
        int binade = Binades[(above ? BinadesPerSide : 0) + FirstExponent - (int)(bits >> MantissaBits)];
        int depth = binade & ((1 << DepthBits) - 1);
        int cell = (binade >> DepthBits) + (int)(mantissa >> (MantissaBits - depth));
        double s = ((mantissa << depth) & MantissaMask) * Ulp - 0.5;
        isSmooth = s > -0.5;
        while (double.IsNaN(Coefficients[Terms * cell]))
        {
            cell = (int)Coefficients[Terms * cell + 1] + (s < 0 ? 0 : 1);
            s = s < 0 ? 2 * s + 0.5 : 2 * s - 0.5;
            isSmooth = false;
        }
        return Clamp(Polynomial(Coefficients.AsSpan(Terms * cell, Terms), s), Min, Max);
    }

    public override void Write(TableWriter writer)
    {
        writer.WriteNumbers((int)Kind.Polynomials);
        writer.WriteNumbers(Min, Max);
        writer.Write(Binades);
        writer.WriteNumbers(Coefficients);
    }
}
