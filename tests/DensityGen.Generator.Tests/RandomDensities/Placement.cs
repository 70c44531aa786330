using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Where a shape is put: x = Location + Scale × z. A negative scale reflects it.</summary>
internal sealed record Placement(double Location, double Scale)
{
    /// <summary>Whether it is of a size that probing is expected to handle.</summary>
    public bool IsTame => Math.Abs(Scale) is > 1e-4 and < 1e4 && Math.Abs(Location) <= 8 * Math.Abs(Scale);

    /// <summary>A shape that ends at 1 gets a power of two, so that its end is a double.</summary>
    public static Placement Random(Dice dice, Shape shape)
    {
        double size = dice.Pick(1, dice.Magnitude(1e-3, 1e4), dice.Magnitude(1e-3, 1e4), dice.Magnitude(1e-30, 1e30), dice.Magnitude(1e-280, 1e280));
        if (shape.Max == 1 || shape.Min == 1) size = Math.ScaleB(1, Math.ILogB(size));
        double distance = dice.Pick(0, 0, dice.Whole(-8, 8), Math.Round(dice.Magnitude(10, 1e10)) * dice.Pick(-1, 1));
        return new(distance * size, dice.Chance(0.25) ? -size : size);
    }

    public double ToX(double z) => Location + Scale * z;

    public double ToZ(double x) => (x - Location) / Scale;

    /// <summary>How far the rounding of x, or of the kernel's argument, may move a point.</summary>
    public double Blur(double x) => 32 * (Math.BitIncrement(Math.Abs(x)) - Math.Abs(x)) + 4e-16 * Math.Abs(Location) + 1e-300;

    /// <summary>The ends in x, with an open one sometimes written as a very large number.</summary>
    public (double Min, double Max) Support(Dice dice, Shape shape, bool mayClose)
    {
        double far = !mayClose ? double.PositiveInfinity : dice.Pick(double.PositiveInfinity, double.PositiveInfinity, double.MaxValue, Math.Min(1e15 * Math.Abs(Scale), 1e300));
        double[] ends = [Math.Clamp(ToX(shape.Min), -far, far), Math.Clamp(ToX(shape.Max), -far, far)];
        return (ends.Min(), ends.Max());
    }

    /// <summary>The C# for z.</summary>
    public string Standardized(string x) => $"(({x} - {Text(Location)}) / {Text(Scale)})";
}
