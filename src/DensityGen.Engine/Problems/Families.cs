using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Problems;

/// <summary>The built-in continuous families: their parameters and kernels, for the library and the compiler alike.</summary>
internal static class Families
{
    /// <summary>The constructor's parameters, or null for a name that is no family.</summary>
    public static string[]? Parameters(string family) => family switch
    {
        "Uniform" or "Arcsine" => ["min", "max"],
        "Normal" => ["mean", "standardDeviation"],
        "Exponential" => ["rate"],
        "Laplace" or "Cauchy" => ["location", "scale"],
        "StudentT" => ["degreesOfFreedom", "location", "scale"],
        "Gamma" => ["shape", "rate"],
        "Beta" => ["a", "b"],
        "Rayleigh" => ["scale"],
        _ => null,
    };

    /// <summary>The arguments with the optional ones filled in.</summary>
    public static double[] WithDefaults(string family, double[] arguments) => family == "StudentT" ? arguments switch
    {
        [var degrees] => [degrees, 0, 1],
        [var degrees, var location] => [degrees, location, 1],
        _ => arguments,
    } : arguments;

    /// <summary>The first parameter that is out of range, and what it must be; null if all are valid.</summary>
    public static (string Parameter, double Value, string Requirement)? Check(string family, ReadOnlySpan<double> arguments)
    {
        string[] names = Parameters(family)!;
        for (int i = 0; i < names.Length; i++)
        {
            double value = arguments[i];
            string? requirement = names[i] switch
            {
                "min" or "mean" or "location" => IsFinite(value) ? null : "finite",
                "max" => value > arguments[0] && IsFinite(value - arguments[0]) ? null : "above min, by a finite amount",
                _ => value > 0 && IsFinite(value) ? null : "positive and finite",
            };
            if (requirement is not null) return (names[i], value, requirement);
        }
        return null;
    }

    public static string Name(string family, IEnumerable<double> arguments) => $"{family}({string.Join(", ", arguments.Select(Show.Exact))})";

    /// <summary>The family's normalised log density, on its support.</summary>
    public static Problem Density(string family, params double[] p)
    {
        Expr x = Expr.X;
        return family switch
        {
            "Uniform" => Problem.OfLogKernel(-Log(p[1] - p[0]), p[0], p[1]),
            "Arcsine" => Problem.OfLogKernel(-(Log(x - p[0]) + Log(p[1] - x)) / 2 - Log(Math.PI), p[0], p[1]),
            "Normal" => OnLine(-Power((x - p[0]) / p[1], 2) / 2 - Log(p[1]) - GammaFunction.HalfLogTwoPi),
            "Exponential" => OnHalfLine(Log(p[0]) - p[0] * x),
            "Laplace" => OnLine(-Abs(x - p[0]) / p[1] - Log(p[1]) - Log(2)),
            "Cauchy" => OnLine(-Log(1 + Power((x - p[0]) / p[1], 2)) - Log(p[1]) - Log(Math.PI)),
            "StudentT" => OnLine(-(p[0] + 1) / 2 * Log(1 + Power((x - p[1]) / p[2], 2) / p[0]) - GammaFunction.LogBeta(p[0] / 2, 0.5) - Log(p[0]) / 2 - Log(p[2])),
            "Gamma" => OnHalfLine((p[0] - 1) * Log(x) - p[1] * x + (p[0] * Log(p[1]) - GammaFunction.Log(p[0]))),
            "Beta" => Problem.OfLogKernel((p[0] - 1) * Log(x) + (p[1] - 1) * Log(1 - x) - GammaFunction.LogBeta(p[0], p[1]), 0, 1),
            "Rayleigh" => OnHalfLine(Log(x) - Power(x / p[0], 2) / 2 - 2 * Log(p[0])),
            _ => throw new ArgumentOutOfRangeException(nameof(family)),
        };

        static Problem OnLine(Expr logDensity) => Problem.OfLogKernel(logDensity, -Infinity, Infinity);

        static Problem OnHalfLine(Expr logDensity) => Problem.OfLogKernel(logDensity, 0, Infinity);
    }
}
