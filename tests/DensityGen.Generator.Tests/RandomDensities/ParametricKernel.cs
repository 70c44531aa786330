using System.Text.RegularExpressions;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A method with the parameters a, b, c, n and data, put together at random. Many settings make it invalid.</summary>
/// <param name="Support">The arguments of [Density].</param>
/// <param name="Method">The method, with its attribute.</param>
internal sealed partial record ParametricKernel(string Support, string Method)
{
    // In each, a P becomes a parameter, a small expression of them, or a constant.
    private static readonly string[] LogTails =
    [
        "-P * x * x", "-Math.Pow((x - P) / P, 2) / 2", "-P * (x - P) * (x - P)", "-P * Math.Abs(x - P)", "-P * Math.Pow(x * x - P, 2)", "P * x - Math.Exp(x)",
        "-P * Math.Log(1 + Math.Pow((x - P) / P, 2))", "-P * Math.Sqrt(1 + x * x)", "P * x * x - x * x * x * x", "-Math.Cosh(x / P)", "-Math.Pow(Math.Abs(x), P)",
        "-2 * Math.Log(Math.Cosh(x / P))", "-data.Sum(y => Math.Pow(y - x, 2)) * P", "-data.Sum(y => Math.Log(1 + P * (y - x) * (y - x)))",
    ];

    private static readonly string[] LogTailsOfPositive =
    [
        "-P * x", "-x / P", "-Math.Pow(x / P, P)", "-P * x * x", "-P * x - P / x", "-Math.Pow(Math.Log(x) - P, 2) / P", "-P * Math.Log(x + P)", "-Math.Log(Math.Exp(x / P) + 1)", "-P * Math.Sqrt(x)",
        "-x * Math.Log(x) + P * x", "-P * Special.LogGamma(x)",
    ];

    private static readonly string[] LogFactors =
    [
        "P * x", "P * Math.Cos(x)", "P * Math.Sin(P * x)", "-Math.Log(1 + Math.Exp(-P * x))", "Math.Log(Special.Erfc(P * x))", "P * Math.Atan(x - P)", "(x < P ? P : 0)", "Math.Min(P * x, P)",
        "-P * Math.Log(Math.Abs(x - P))", "Math.Log(1 + P * Math.Cos(x))", "Math.Log(x * x + P)", "-data.Sum(y => Math.Log(1 + Math.Exp(P - y * x)))", "P * Math.Tanh(x)", "Math.Log(P)", "-0.1 * Math.Floor(x * x)",
    ];

    private static readonly string[] LogFactorsOfPositive = ["(P - 1) * Math.Log(x)", "P * Math.Log(x)", "-P * Math.Log(1 + x)", "-P / x", "Math.Log(1 - Math.Exp(-P * x))"];

    private static readonly string[] LogFactorsOfUnit = ["(P - 1) * Math.Log(1 - x)", "Math.Log(1 + P * x)", "P * Math.Log(1 - x * x)", "-P * Math.Log(x + P)", "Math.Log(P + P * x + P * x * x)"];

    private static readonly string[] Factors = ["(1 + P * x * x)", "Math.Pow(Math.Abs(x), P)", "(P + Math.Sin(x))", "Math.Max(0, P - x * x)", "(x - P) * (x - P)", "P", "Math.Pow(x, n)", "Math.Max(0, 1 - Math.Abs(x - P) / P)"];

    private static readonly string[] Cuts = ["x < P", "x > P", "x < P || x > P", "Math.Abs(x - P) > P", "x * x >= P", "P * x < 1", "(x - P) / P > 2"];

    private static readonly string[] LogCounts =
    [
        "k * Math.Log(P) - Special.LogFactorial(k)", "-P * k", "-P * Math.Log(k + 1)", "-P * Math.Pow(k - P, 2)", "k * Math.Log(P) - P * Special.LogFactorial(k)", "-P * Math.Sqrt(k)",
        "Special.LogGamma(k + P) - Special.LogFactorial(k) - P * k", "P * k - Special.LogFactorial(k) - Special.LogFactorial(n - k)", "-P * Math.Abs(k - n)", "-0.01 * P * k * k",
        "Special.LogGamma(k + P) - Special.LogGamma(k + P + 3)", "Math.Log(Math.Pow(P, k)) - Special.LogFactorial(2 * k)", "-P * k * Math.Log(k)", "Math.Log(Math.Pow(k, P)) - k",
    ];

    private static readonly string[] CountCuts = ["k > n", "k >= P", "k < P", "k <= n", "k % 3 == 1", "k + 1 < n", "k == 0"];

    private static readonly string[] Quantiles =
    [
        "-Math.Log(1 - u) / P", "P + P * Math.Log(u / (1 - u))", "P * Math.Pow(-Math.Log(1 - u), 1 / P)", "P / Math.Pow(1 - u, 1 / P)", "P + P * Math.Tan(Math.PI * (u - 0.5))", "P * u + P * u * u",
        "(Math.Pow(u, P) - Math.Pow(1 - u, P)) / P", "u < P ? u * P : P + u", "Math.Sqrt(P * P + P * u)", "Math.Tan(P * u)", "P - P * Math.Log(-Math.Log(u))", "Math.Sin(P * u)", "Math.Log(P + u)", "1 / (P - u)",
    ];

    private static readonly string[] Slots = ["a", "a", "a", "b", "b", "b", "c", "c", "n", "(a * b)", "(a + 1)", "(1 / b)", "0.5", "1.0", "2.0"];

    /// <summary>With few parameters it uses only a and b, as [Typical] needs.</summary>
    public static ParametricKernel Random(Dice dice, bool hasFewParameters)
    {
        var (support, method) = dice.Whole(0, 9) switch
        {
            0 => (dice.Pick("", "", "Min = 0"), $"[Quantile] double F(double u) => {dice.Pick(Quantiles)};"),
            1 or 2 => ("Min = 0", $"[LogKernel] double F(int k) => {Cut(dice.Pick(LogCounts), CountCuts, "double.NegativeInfinity")};"),
            _ => OfReal(),
        };
        string[] slots = hasFewParameters ? ["a", "a", dice.Pick("a", "b"), "0.5", "2.0"] : Slots;
        return new(support, Slot().Replace(method, _ => dice.Pick(slots)));

        (string, string) OfReal()
        {
            string support = dice.Pick("", "", "Min = 0", "Min = 0", "Min = 0, Max = 1", "Min = -3, Max = 2");
            string log = Log(support);
            if (dice.Chance(0.55)) return (support, $"[LogKernel] double F(double x) => {Cut(log, Cuts, "double.NegativeInfinity")};");
            string kernel = dice.Whole(0, 3) switch
            {
                0 => $"P * Math.Exp({log}) + P * Math.Exp({Log(support)})",
                1 => $"{dice.Pick(Factors)} * Math.Exp({log})",
                _ => $"Math.Exp({log})",
            };
            return (support, $"[Kernel] double F(double x) => {Cut(kernel, Cuts, "0")};");
        }

        string Log(string support)
        {
            bool isPositive = support.StartsWith("Min = 0", StringComparison.Ordinal), isBounded = support.Contains("Max");
            string[] factors = !isPositive ? LogFactors : dice.Chance(0.3) ? LogFactors : isBounded ? [.. LogFactorsOfPositive, .. LogFactorsOfUnit] : LogFactorsOfPositive;
            string first = dice.Pick(isBounded && dice.Chance(0.7) ? factors : isPositive ? LogTailsOfPositive : LogTails);
            return string.Join(" + ", Enumerable.Range(0, dice.Pick(0, 0, 1, 1, 2)).Select(_ => dice.Pick(factors)).Prepend(first));
        }

        string Cut(string body, string[] tests, string nothing) => dice.Chance(0.25) ? $"{dice.Pick(tests)} ? {nothing} : {body}" : body;
    }

    [GeneratedRegex(@"\bP\b")]
    private static partial Regex Slot();
}
