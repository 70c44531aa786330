using System.Globalization;

namespace DensityGen.Engine.Basics;

/// <summary>Numbers as messages and documentation show them, in every culture alike.</summary>
internal static class Show
{
    // Guards: a larger number may be rounded up past the doubles, which .NET Framework refuses to parse.
    private const double LargestParsed = 1e308;

    // The digits that every double keeps, and that tell any two apart.
    private const int SureDigits = 15, AllDigits = 17;

    public static string Number(double x, int digits = 5)
    {
        if (double.IsInfinity(x)) return x > 0 ? "∞" : "-∞";
        return x == 0 ? "0" : x.ToString("G" + Count(digits), CultureInfo.InvariantCulture);
    }

    /// <summary>A value of x, with the digits to find it by.</summary>
    public static string Place(double x) => Number(x, digits: 10);

    /// <summary>
    /// The shortest text that parses back to x. The "R" format differs between .NET and .NET Framework.
    /// </summary>
    public static string Exact(double x)
    {
        for (int digits = SureDigits; digits < AllDigits && Math.Abs(x) < LargestParsed; digits++)
        {
            if (Rounded(x, digits) == x) return Number(x, digits);
        }
        return Number(x, AllDigits);
    }

    public static string Count(long n) => n.ToString("#,0", CultureInfo.InvariantCulture);

    public static string Percent(double share) => Number(100 * share, digits: 3) + "%";

    public static string Range(double min, double max) =>
        $"{(double.IsInfinity(min) ? "(" : "[")}{Place(min)}, {Place(max)}{(double.IsInfinity(max) ? ")" : "]")}";

    public static string Point(double[] x) =>
        x is [var only] ? $"x = {Place(only)}" : $"({string.Join(", ", x.Select(coordinate => Number(coordinate)))})";

    public static double Rounded(double x, int digits) =>
        Math.Abs(x) < LargestParsed ? double.Parse(Number(x, digits), CultureInfo.InvariantCulture) : x;
}
