using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>Checks lists of weights, and brings them to a scale at which their sums keep their digits.</summary>
internal static class Weights
{
    /// <summary>Guards: 2⁻⁶⁰⁰, by which the largest doubles can be summed, and the least are scaled up.</summary>
    public const double Shrink = 2.409919865102884e-181;

    /// <summary>Guards: from here up, a sum times a uniform is a normal double.</summary>
    public const double LeastSum = 1e-250;

    /// <summary>The weights, checked and scaled so that the largest is 1.</summary>
    public static double[] Scaled(
        IEnumerable<double> weights,
        bool areLogarithms = false,
        [CallerArgumentExpression(nameof(weights))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(weights, name);
        double[] copy = [.. weights];
        double zero = areLogarithms ? double.NegativeInfinity : 0, largest = zero;
        for (int i = 0; i < copy.Length; i++)
        {
            if (!(copy[i] >= zero && copy[i] <= double.MaxValue)) throw Invalid(i, copy[i], name, areLogarithms);
            if (copy[i] > largest) largest = copy[i];
        }
        if (largest == zero) throw NonePositive(copy.Length, name);
        foreach (ref double weight in copy.AsSpan())
        {
            weight = areLogarithms ? Elementary.Exp(weight - largest) : weight / largest;
        }
        return copy;
    }

    /// <summary>Checks the weights in place, and sums them times a scale that is nearly always 1.</summary>
    public static (double Scale, double Sum) Measure(
        ReadOnlySpan<double> weights, [CallerArgumentExpression(nameof(weights))] string? name = null)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            Require(i, weights[i], name);
            sum += weights[i];
        }
        if (sum is >= LeastSum and <= Doubles.Farthest) return (1, sum);
        if (sum == 0) throw NonePositive(weights.Length, name);
        double scale = sum < LeastSum ? 1 / Shrink : Shrink;
        return (scale, Sum(weights, scale));
    }

    public static double Sum(ReadOnlySpan<double> weights, double scale)
    {
        double sum = 0;
        foreach (double weight in weights) sum += weight * scale;
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(int index, double weight, string? name)
    {
        if (!Rule.NonNegative.Holds(weight)) throw Invalid(index, weight, name);
    }

    public static ArgumentException NonePositive(int count, string? name) => count == 0
        ? new("There are no weights: give at least one.", name)
        : new($"All weights, index 0 to {Show.Exact(count - 1)}, are zero: at least one must be positive.", name);

    private static ArgumentException Invalid(int index, double weight, string? name, bool isLogarithm = false)
    {
        string requirement = isLogarithm ? "a finite number or -∞" : Rule.NonNegative.Requirement(null);
        return new(
            $"The weight at index {Show.Exact(index)} is {Show.Number(weight)}, but each must be {requirement}.", name);
    }
}
