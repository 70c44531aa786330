using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// The steps that make a kink or a jump. Each has a whole number for its outcome, which is monotone in its first
/// argument; while that stays the same, the step is smooth.
/// </summary>
internal static class Outcomes
{
    public static bool HasOutcome(this in Instruction step) => step.Op switch
    {
        Op.IfPositive or Op.Abs or Op.Floor or Op.Rank => true,
        Op.Rounded => (Rounded)step.K is Rounded.Round or Rounded.Remainder,
        _ => false,
    };

    public static double Of(in Instruction step, double a, double b, NumberTable[] tables) => step.Op switch
    {
        Op.IfPositive => a > 0 ? 1 : 0,
        Op.Abs => a < 0 ? 0 : 1,
        Op.Floor => Math.Floor(a / b),
        Op.Rank => tables[(int)step.K].Rank(a),
        _ => (Rounded)step.K == Rounded.Round ? Math.Round(a) : Math.Truncate(a / b),
    };

    /// <summary>About where the first argument takes the outcome up to a given one.</summary>
    public static double Threshold(in Instruction step, double outcome, double b, NumberTable[] tables) =>
        step.Op switch
        {
            Op.IfPositive or Op.Abs => 0,
            Op.Floor => outcome * b,
            Op.Rank => tables[(int)step.K].At(outcome - 1, row: 0),
            _ when (Rounded)step.K == Rounded.Round => outcome - 0.5,
            _ => (outcome > 0 ? outcome : outcome - 1) * b,
        };
}
