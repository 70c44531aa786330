using System.Globalization;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>The seeded choices that make up one case.</summary>
internal sealed class Dice(int seed)
{
    private readonly Rng rng = new(seed);

    public static string Text(double x) => x switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ => x < 0 ? $"({x.ToString("R", CultureInfo.InvariantCulture)}d)" : x.ToString("R", CultureInfo.InvariantCulture) + "d",
    };

    public bool Chance(double probability) => rng.NextDouble() < probability;

    public T Pick<T>(params T[] choices) => choices[rng.Next(choices.Length)];

    /// <summary>Both ends included.</summary>
    public int Whole(int least, int most) => rng.Next(least, most + 1);

    /// <summary>With three digits, as a person writes a number.</summary>
    public double Between(double least, double most) => Short(least + (most - least) * rng.NextDouble());

    /// <summary>Evenly spread in its exponent.</summary>
    public double Magnitude(double least, double most) => Short(Math.Exp(double.Lerp(Math.Log(least), Math.Log(most), rng.NextDouble())));

    private static double Short(double x) => double.Parse(x.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
