using System.Globalization;

namespace DensityGen.Engine.Basics;

/// <summary>Numbers as messages and documentation show them, in every culture alike.</summary>
internal static class Show
{
    public static string Number(double x, int digits = 5) =>
        double.IsInfinity(x) ? (x > 0 ? "∞" : "-∞") : x == 0 ? "0" : x.ToString("G" + Count(digits), CultureInfo.InvariantCulture);

    /// <summary>The shortest text that parses back to x. The "R" format differs between .NET and .NET Framework.</summary>
    public static string Exact(double x)
    {
        for (int digits = 15; digits < 17 && Doubles.IsFinite(x) && Math.Abs(x) < 1e308; digits++)
        {
            if (double.Parse(Number(x, digits), CultureInfo.InvariantCulture) == x) return Number(x, digits);
        }
        return Number(x, 17);
    }

    public static string Count(long n) => n.ToString("#,0", CultureInfo.InvariantCulture);

    public static string Percent(double share) => Number(100 * share, 3) + "%";

    public static string Range(double min, double max) =>
        (double.IsInfinity(min) ? "(" : "[") + Number(min, 10) + ", " + Number(max, 10) + (double.IsInfinity(max) ? ")" : "]");

    public static string Point(double[] x) =>
        x.Length == 1 ? "x = " + Number(x[0], 10) : "(" + string.Join(", ", x.Select(c => Number(c))) + ")";

    public static double Rounded(double x, int digits) =>
        Math.Abs(x) < 1e308 ? double.Parse(Number(x, digits), CultureInfo.InvariantCulture) : x;
}
