using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Encloses log |value| for the steps whose range has overflowed or underflowed. That keeps a power tail falling, and a
/// quotient bounded, out to the ends of the doubles.
/// </summary>
/// <param name="tape">What is enclosed.</param>
/// <param name="values">The range of each step, which it narrows.</param>
/// <param name="effort">Counts the work.</param>
internal sealed class LogSizes(Tape tape, Interval[] values, Effort effort)
{
    // Guards: within 1e-3 of 0, sin, atan, erf, expm1 and log1p are their argument to within this logarithm.
    private const double Small = 1e-3, NearIdentity = 0.125;

    // Guards: a term whose logarithm leads by 1 loses less than this to the other, since 1 - 1/e > exp(-0.5).
    private const double LossToSmaller = 0.5;

    // Guards: above the logarithm of the largest double plus an anchor.
    private const double LogOfLargest = 710;

    // Tunes: what one size costs.
    private const int CostOfSize = 9;

    private readonly Interval[] sizes = new Interval[tape.Size];
    private readonly int[] stamps = new int[tape.Size];
    private int stamp = 1;

    public void Forget() => stamp++;

    /// <summary>For a step whose range has just been found.</summary>
    public void Narrow(int place)
    {
        ref readonly Instruction step = ref tape.Steps[place];
        if (!step.HasArgument) return;
        Interval a = values[step.A];
        switch (step.Op)
        {
            case Op.Log when a.Hi > 0 && (a.Hi > Farthest || a.Lo < LeastOrdinary):
                values[place] = values[place].Clip(Of(step.A));
                break;
            case Op.Log1p when a.Lo >= 0 && a.Hi > Farthest:
                values[place] = values[place].Clip(((Interval)0).LogAddExp(Of(step.A)));
                break;
            case Op.Sum when values[place].Surrounds(0) && !values[place].IsBounded && Leader(step) is { } leader:
                values[place] = values[place].Clip(leader.Lo >= 0 ? Of(place).Exp() : -Of(place).Exp());
                break;
            case Op.Product or Op.Divide or Op.Power when MayHaveLostRange(step):
                values[place] = WithSize(values[place], Of(place).Exp());
                break;
        }
    }

    private static bool IsTiny(Interval x) => x.Abs().Lo < LeastOrdinary;

    private static Interval WithSize(Interval range, Interval size) =>
        range.Clip(range.Lo >= 0 ? size : range.Hi <= 0 ? -size : Interval.PlusOrMinus(size.Hi));

    private bool MayHaveLostRange(in Instruction step) => values[step.A].Magnitude > Farthest || step.Op switch
    {
        Op.Power => step.K < 1 && IsTiny(values[step.A]),
        Op.Divide => values[step.B].Magnitude > Farthest || IsTiny(values[step.B]),
        _ => values[step.B].Magnitude > Farthest,
    };

    private Interval Of(int place)
    {
        if (stamps[place] == stamp) return sizes[place];
        Interval size = values[place].Abs(), plain = size.Log();
        bool isOrdinary = size.IsZero || (size.Lo > LeastOrdinary && size.Hi < Farthest);
        stamps[place] = stamp;
        effort.Spend(CostOfSize);
        return sizes[place] = isOrdinary ? plain : plain.Clip(FromArguments(tape.Steps[place]));
    }

    private Interval FromArguments(in Instruction step) => step.Op switch
    {
        Op.Variable => new(-Infinity, LogOfLargest),
        Op.Scale => ((Interval)Math.Abs(step.K)).Log() + Of(step.A),
        Op.Product => Of(step.A) + Of(step.B),
        Op.Divide when !values[step.B].IsZero => Of(step.A) - Of(step.B),
        Op.Power => step.K * Of(step.A),
        Op.Abs => Of(step.A),
        Op.Exp => values[step.A],
        Op.Sum => OfSum(step),
        Op.IfPositive when values[step.A].Lo > 0 => Of(step.B),
        Op.IfPositive when values[step.A].Hi <= 0 => Of(step.C),
        Op.IfPositive => Of(step.B).Hull(Of(step.C)),
        Op.Sin or Op.Atan or Op.Erf or Op.Expm1 or Op.Log1p when values[step.A].Magnitude < Small =>
            Of(step.A) + Interval.PlusOrMinus(NearIdentity),
        _ => Interval.All,
    };

    private (Interval First, Interval Second) OfTerms(in Instruction sum) =>
        (Of(sum.A), ((Interval)Math.Abs(sum.K)).Log() + Of(sum.B));

    /// <summary>The range of a term that outweighs the other, and so gives the sum its sign.</summary>
    private Interval? Leader(in Instruction sum)
    {
        Interval first = values[sum.A], second = sum.K * values[sum.B];
        if (first.Abs().Lo < 1 && second.Abs().Lo < 1) return null;
        var (a, b) = OfTerms(sum);
        Interval? leader = a.Lo > b.Hi + 1 ? first : b.Lo > a.Hi + 1 ? second : (Interval?)null;
        return leader?.Surrounds(0) == false ? leader : null;
    }

    private Interval OfSum(in Instruction step)
    {
        var (a, b) = OfTerms(step);
        Interval first = values[step.A], second = step.K > 0 ? values[step.B] : -values[step.B];
        Interval together = a.LogAddExp(b);
        if ((first.Lo >= 0 && second.Lo >= 0) || (first.Hi <= 0 && second.Hi <= 0)) return together;
        double lead = a.Lo > b.Hi + 1 ? a.Lo : b.Lo > a.Hi + 1 ? b.Lo : -Infinity;
        return new(((Interval)lead - LossToSmaller).Lo, together.Hi);
    }
}
