using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Problems;

/// <summary>What a family asks of a parameter. The last four set it against a limit.</summary>
internal enum Rule
{
    Number,
    Finite,
    Positive,
    NonNegative,
    Probability,
    Above,
    FinitelyAbove,
    AtLeast,
    AtMost,
}

/// <summary>The rules' tests and words, for a constructor and for a proposal's arguments in the compiler.</summary>
internal static class ParameterRules
{
    /// <summary>NaN fails every rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(this Rule rule, double value, double limit = 0) => rule switch
    {
        Rule.Number => !double.IsNaN(value),
        Rule.Finite => Doubles.IsFinite(value),
        Rule.Positive => value > 0 && value <= double.MaxValue,
        Rule.NonNegative => value >= 0 && value <= double.MaxValue,
        Rule.Probability => value >= 0 && value <= 1,
        Rule.Above => value > limit,
        Rule.FinitelyAbove => value > limit && value - limit <= double.MaxValue,
        Rule.AtLeast => value >= limit,
        _ => value <= limit,
    };

    /// <summary>Completes "it must be …".</summary>
    public static string Requirement(this Rule rule, string? nameOfLimit) => rule switch
    {
        Rule.Number => "a number or an infinity",
        Rule.Finite => "finite",
        Rule.Positive => "positive and finite",
        Rule.NonNegative => "finite and not negative",
        Rule.Probability => "from 0 to 1",
        Rule.Above => $"above {nameOfLimit}",
        Rule.FinitelyAbove => $"above {nameOfLimit}, by a finite amount",
        Rule.AtLeast => $"at least {nameOfLimit}",
        _ => $"at most {nameOfLimit}",
    };
}
