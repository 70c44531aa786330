using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Problems;

/// <summary>
/// The families that are written by hand, and that the engine may suggest as proposals: their parameters and kernels.
/// A family that is a density class needs no entry.
/// </summary>
internal static class Families
{
    private static Expr X => Expr.X;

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
    public static double[] WithDefaults(string family, double[] arguments) => (family, arguments) switch
    {
        ("StudentT", [var degrees]) => [degrees, 0, 1],
        ("StudentT", [var degrees, var location]) => [degrees, location, 1],
        _ => arguments,
    };

    /// <summary>The first parameter that is out of range, and what it must be; null if all are valid.</summary>
    public static (string Parameter, double Value, string Requirement)? Check(
        string family, ReadOnlySpan<double> arguments)
    {
        string[] names = Parameters(family)!;
        for (int i = 0; i < names.Length; i++)
        {
            Rule rule = names[i] switch
            {
                "min" or "mean" or "location" => Rule.Finite,
                "max" => Rule.FinitelyAbove,
                _ => Rule.Positive,
            };
            if (!rule.Holds(arguments[i], arguments[0])) return (names[i], arguments[i], rule.Requirement(names[0]));
        }
        return null;
    }

    public static string Name(string family, params double[] arguments) =>
        $"{family}({string.Join(", ", arguments.Select(Show.Exact))})";

    /// <summary>The family's normalised log density, on its support.</summary>
    public static Problem Density(string family, params double[] arguments) => (family, arguments) switch
    {
        ("Uniform", [var min, var max]) => Problem.OfLogKernel(-Log(max - min), min, max),
        ("Arcsine", [var min, var max]) =>
            Problem.OfLogKernel(-(Log(X - min) + Log(max - X)) / 2 - Log(Math.PI), min, max),
        ("Normal", [var mean, var deviation]) =>
            OnLine(-Square(mean, deviation) / 2 - Log(deviation) - GammaFunction.HalfLogTwoPi),
        ("Exponential", [var rate]) => OnHalfLine(Log(rate) - rate * X),
        ("Laplace", [var location, var scale]) => OnLine(-Abs(X - location) / scale - Log(scale) - Log(2)),
        ("Cauchy", [var location, var scale]) => OnLine(-Log(1 + Square(location, scale)) - Log(scale) - Log(Math.PI)),
        ("StudentT", [var degrees, var location, var scale]) => OnLine(StudentT(degrees, location, scale)),
        ("Gamma", [var shape, var rate]) =>
            OnHalfLine((shape - 1) * Log(X) - rate * X + (shape * Log(rate) - GammaFunction.Log(shape))),
        ("Beta", [var a, var b]) =>
            Problem.OfLogKernel((a - 1) * Log(X) + (b - 1) * Log(1 - X) - GammaFunction.LogBeta(a, b), 0, 1),
        ("Rayleigh", [var scale]) => OnHalfLine(Log(X) - Power(X / scale, 2) / 2 - 2 * Log(scale)),
        _ => throw new ArgumentOutOfRangeException(nameof(family)),
    };

    private static Problem OnLine(Expr logDensity) => Problem.OfLogKernel(logDensity, -Infinity, Infinity);

    private static Problem OnHalfLine(Expr logDensity) => Problem.OfLogKernel(logDensity, 0, Infinity);

    /// <summary>The square of x in standard units.</summary>
    private static Expr Square(double location, double scale) => Power((X - location) / scale, 2);

    private static Expr StudentT(double degrees, double location, double scale)
    {
        Expr kernel = -(degrees + 1) / 2 * Log(1 + Square(location, scale) / degrees);
        return kernel - GammaFunction.LogBeta(degrees / 2, 0.5) - Log(degrees) / 2 - Log(scale);
    }
}
