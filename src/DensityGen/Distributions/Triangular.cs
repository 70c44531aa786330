using DensityGen.Engine.Problems;

namespace DensityGen.Distributions;

/// <summary>
/// The triangular distribution: its density rises in a line from 0 at min to 2 / (max - min) at the mode, and falls in
/// a line to 0 at max.
/// </summary>
/// <remarks>
/// The mode comes second, where Math.NET has it last, and may be either end. SciPy's is
/// <c>triang((mode - min) / (max - min), min, max - min)</c>.
/// </remarks>
/// <example><c>double days = Triangular.Sample(rng, min: 3, mode: 5, max: 12);</c></example>
[Density]
public sealed partial class Triangular : IDistribution<double>
{
    /// <summary>Creates the distribution.</summary>
    /// <param name="min">The lower end; finite.</param>
    /// <param name="mode">The likeliest value; from min to max.</param>
    /// <param name="max">The upper end; above min.</param>
    public Triangular(double min, double mode, double max)
    {
        Arguments.Require(Rule.Finite, min);
        Arguments.Require(Rule.FinitelyAbove, max, min);
        Arguments.Require(Rule.AtLeast, mode, min);
        Arguments.Require(Rule.AtMost, mode, max);
        (Min, Mode, Max) = (min, mode, max);
    }

    /// <summary>The lower end.</summary>
    public double Min { get; }

    /// <summary>The likeliest value.</summary>
    public double Mode { get; }

    /// <summary>The upper end.</summary>
    public double Max { get; }

    double IDistribution<double>.Min => Min;

    double IDistribution<double>.Max => Max;

    double IDistribution<double>.Mean => Mode + ((Max - Mode) - (Mode - Min)) / 3;

    double IDistribution<double>.Variance => (Max - Min) / 18 * (Max - Min) * (1 - Rising * Falling);

    private double Rising => (Mode - Min) / (Max - Min);

    private double Falling => (Max - Mode) / (Max - Min);

    /// <summary>Draws one value with no setup, from the lesser and the greater of two uniforms.</summary>
    public static double Sample(Random rng, double min, double mode, double max)
    {
        Arguments.Require(Rule.Finite, min);
        Arguments.Require(Rule.FinitelyAbove, max, min);
        Arguments.Require(Rule.AtLeast, mode, min);
        Arguments.Require(Rule.AtMost, mode, max);

        // Stein and Keblis (2009). It needs no root, and no branch to mispredict.
        double u = Words.NextOpen(rng), v = Words.NextOpen(rng), gap = Math.Abs(u - v);
        double lesser = (u - v - gap) / 2 + v;
        double x = min + ((max - min) * lesser + (mode - min) * gap);
        return x < max ? x : max;
    }

    /// <inheritdoc/>
    public double Sample(Random rng) => ((ISampler<double>)this).Sample(rng);

    /// <summary>The family and its parameters.</summary>
    public override string ToString() => Families.Name(nameof(Triangular), Min, Mode, Max);

    [Kernel]
    private double Shape(double x) =>
        x < Min ? 0 : x < Mode ? (x - Min) / (Mode - Min) : x > Max ? 0 : x > Mode ? (Max - x) / (Max - Mode) : 1;

    [Quantile]
    private double Inverse(double u)
    {
        double distance = (Max - Min) * Math.Sqrt(u < Rising ? u * Rising : (1 - u) * Falling);
        return u < Rising ? Min + distance : Max - distance;
    }
}
