using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>Checks on arguments that several types share. Each is written so that NaN fails it.</summary>
internal static class Arguments
{
    public static bool IsPositive(double x) => x > 0 && x <= double.MaxValue;

    public static void RequireProbability(double p, [CallerArgumentExpression(nameof(p))] string? name = null)
    {
        if (!(p >= 0 && p <= 1)) Refuse(name, p, "from 0 to 1");
    }

    public static void RequireConfidence(double confidence)
    {
        if (!(confidence > 0 && confidence < 1))
        {
            Refuse(nameof(confidence), confidence, "between 0 and 1, such as 0.95");
        }
    }

    /// <summary>Throws for the first parameter of a family that is out of range.</summary>
    public static void RequireValid(string family, params ReadOnlySpan<double> parameters)
    {
        if (Families.Check(family, parameters) is var (name, value, requirement)) Refuse(name, value, requirement);
    }

    /// <summary>The weights, checked and scaled so that the largest is 1.</summary>
    public static double[] Weights(
        IEnumerable<double> weights,
        bool areLogarithms = false,
        [CallerArgumentExpression(nameof(weights))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(weights, name);
        double[] copy = [.. weights];
        if (copy.Length == 0) throw new ArgumentException("There are no weights: give at least one.", name);
        double zero = areLogarithms ? double.NegativeInfinity : 0, largest = zero;
        for (int i = 0; i < copy.Length; i++)
        {
            if (!(copy[i] >= zero && copy[i] <= double.MaxValue))
            {
                string requirement = areLogarithms ? "a finite number or -∞" : "finite and not negative";
                throw new ArgumentException(
                    $"The weight at index {Show.Exact(i)} is {Show.Number(copy[i])}, but each must be {requirement}.",
                    name);
            }
            if (copy[i] > largest) largest = copy[i];
        }
        if (largest == zero)
        {
            throw new ArgumentException(
                $"All weights, index 0 to {Show.Exact(copy.Length - 1)}, are zero: at least one must be positive.",
                name);
        }
        foreach (ref double weight in copy.AsSpan())
        {
            weight = areLogarithms ? Elementary.Exp(weight - largest) : weight / largest;
        }
        return copy;
    }

    /// <summary>A copy of finite numbers. A sequence that is too long is not read to its end.</summary>
    public static double[] Data(
        IEnumerable<double> data,
        int most = Limits.DataPoints,
        [CallerArgumentExpression(nameof(data))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(data, name);
        double[] copy = [.. data.Take(most + 1)];
        if (copy.Length > most)
        {
            throw new ArgumentException(
                $"There are more than {Show.Count(most)} {name}, which is the limit. Thin them, or bin them.", name);
        }
        int bad = Array.FindIndex(copy, value => !double.IsFinite(value));
        return bad < 0 ? copy : throw new ArgumentException(
            $"The value at index {Show.Exact(bad)} is {Show.Number(copy[bad])}, but each must be finite.", name);
    }

    public static NotSupportedException NeitherDoubleNorInt<T>() =>
        new($"A distribution is over double or int, not {typeof(T).Name}. Use it as an ISampler instead.");

    [DoesNotReturn]
    private static void Refuse(string? name, double value, string requirement) =>
        throw new ArgumentOutOfRangeException(name, value, $"{name} must be {requirement}.");
}
