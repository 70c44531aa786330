using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>Checks on arguments that several types share. Each is written so that NaN fails it.</summary>
internal static class Arguments
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPositive(double x) => Rule.Positive.Holds(x);

    /// <summary>In a family's constructor, the generator records this call too, to check a proposal by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(
        Rule rule,
        double value,
        double limit = 0,
        [CallerArgumentExpression(nameof(value))] string? name = null,
        [CallerArgumentExpression(nameof(limit))] string? nameOfLimit = null)
    {
        if (!rule.Holds(value, limit)) throw Refusal(rule, value, name, nameOfLimit);
    }

    public static void RequireProbability(double p, [CallerArgumentExpression(nameof(p))] string? name = null) =>
        Require(Rule.Probability, p, name: name);

    /// <summary>For parameters that put more than a millionth of the mass where no <c>int</c> can go.</summary>
    public static ArgumentOutOfRangeException BeyondInt(string name, double value, string requirement) =>
        Refusal(name, value, $"{requirement}, or the draws would pass the range of an int");

    public static void RequireConfidence(double confidence)
    {
        if (!(confidence > 0 && confidence < 1))
        {
            throw Refusal(nameof(confidence), confidence, "between 0 and 1, such as 0.95");
        }
    }

    /// <summary>Throws for the first parameter of a family that is out of range.</summary>
    public static void RequireValid(string family, params ReadOnlySpan<double> parameters)
    {
        if (Families.Check(family, parameters) is var (name, value, wanted)) throw Refusal(name, value, wanted);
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ArgumentOutOfRangeException Refusal(Rule rule, double value, string? name, string? nameOfLimit) =>
        Refusal(name, value, rule.Requirement(nameOfLimit));

    private static ArgumentOutOfRangeException Refusal(string? name, double value, string requirement) =>
        new(name, value, $"{name} must be {requirement}.");
}
