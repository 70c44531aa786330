using System.Text.RegularExpressions;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>One of the ways to write a placed shape as a method.</summary>
/// <param name="Name">Its kind.</param>
/// <param name="Body">The method's block.</param>
/// <param name="Members">What else the class needs.</param>
internal sealed partial record Wording(string Name, string Body, string Members = "")
{
    /// <summary>The parameters of the class, for a wording that takes its placement at run time.</summary>
    public const string Parameters = "double location, double scale";

    /// <param name="dice">Chooses.</param>
    /// <param name="formula">Of z.</param>
    /// <param name="place">Gives z.</param>
    /// <param name="mayBeProbed">Whether C# that cannot be read may be chosen.</param>
    public static Wording Random(Dice dice, string formula, Placement place, bool mayBeProbed)
    {
        const string AtRunTime = "((x - location) / scale)";
        string z = dice.Pick(place.Standardized("x"), AtRunTime), helper = $"static double Of(double z) => {formula};";
        Wording[] readable =
        [
            new("expression", $"{{ return {Substitute(formula, z)}; }}"),
            new("local", $"{{ double z = {z}; return {formula}; }}"),
            new("assignments", $"{{ double z = x; z -= location; z /= scale; return {formula}; }}"),
            new("helper", $"{{ return Of({z}); }}", helper),
            new("local function", $"{{ return Inner({z}); double Inner(double z) => {formula}; }}"),
            new("lambda", $"{{ Func<double, double> f = z => {formula}; return f({z}); }}"),
            new("generic", "{ return Of(Standardize(x, location, scale)); }", $"{helper} static T Standardize<T>(T v, T a, T b) where T : System.Numerics.INumber<T> => (v - a) / b;"),
            new("array", "{ return Of((x - both[0]) / both[^1]); }", $"{helper} readonly double[] both = [location, scale];"),
            new("nullable", $"{{ double? given = maybe; return Of((x - (given ?? 0)) / scale); }}", $"{helper} readonly double? maybe = location;"),
            new("missing data", "{ double z = x; foreach (double v in gaps) if (v >= 0 || v < 0) z -= v; return Of(z / scale); }", $"{helper} readonly double[] gaps = [double.NaN, location];"),
            new("integer factor", $"{{ return Of({z} * (byte)(count + 250)); }}", $"{helper} readonly int count = 7;"),
            new("decimal factor", $"{{ return Of({z} * ((int)(price * 100) - 28)); }}", $"{helper} readonly decimal price = 0.29m;"),
            new("rounded factor", $"{{ return Of({z} * (Math.Floor(Math.Log10(size)) - 2)); }}", $"{helper} readonly int size = 1000;"),
        ];
        Wording[] unreadable =
        [
            new("delegate", $"{{ return function({z}); }}", $"readonly Func<double, double> function = z => {formula};"),
            new("changed copy", "{ double[] copy = halves.ToArray(); int n = Double(copy); return Of((x - copy[0]) / scale * n); }",
                $"{helper} readonly double[] halves = [location / 2]; static int Double(double[] v) {{ v[0] *= 2; return v.Length; }}"),
            new("captured", $"{{ Func<double, double> f = Of; for (int i = 1; i < 3; i++) {{ int n = i; if (i == 1) f = v => Of(v * n); }} return f({z}); }}", helper),
        ];
        return mayBeProbed && dice.Chance(0.3) ? dice.Pick(unreadable) : dice.Pick(readable);
    }

    public static string Arguments(Placement place) => $"{Text(place.Location)}, {Text(place.Scale)}";

    public static string Substitute(string formula, string z) => Z().Replace(formula, z);

    [GeneratedRegex(@"\bz\b")]
    private static partial Regex Z();
}
