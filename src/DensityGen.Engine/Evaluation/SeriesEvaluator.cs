using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>Runs a tape on <see cref="Series"/>, to bound it next to a pole or out to infinity.</summary>
internal static class SeriesEvaluator
{
    // Guards: a rounded operation lies within the rounding of a float, or an underflow, of its mathematics.
    private const double SingleError = 1e-7, SingleUnderflow = 1e-40;

    public static Series Run(Tape tape, params Series[] x)
    {
        var values = new Series[tape.Size];
        for (int i = 0; i < values.Length; i++)
        {
            Instruction step = tape.Steps[i];
            values[i] = step.Op switch
            {
                Op.Constant => step.K,
                Op.Variable => step.K == 0 ? x[step.A] : x[step.A] + step.K,
                Op.Element => tape.Tables[(int)step.K].Over(values[step.A].Range, values[step.B].Range),
                Op.Rank => tape.Tables[(int)step.K].Rank(values[step.A].Range),
                _ => Apply(step, values[step.A], values[step.B], values[step.C]),
            };
        }
        return values[values.Length - 1];
    }

    private static Series Apply(in Instruction step, Series a, Series b, Series c) => step.Op switch
    {
        Op.Sum => a + b.Scale(step.K),
        Op.Scale => a.Scale(step.K),
        Op.Product => a * b,
        Op.Divide => a * b.Power(-1),
        Op.Power => a.Power(step.K),
        Op.IfPositive => a.Sign() switch { 1 => b, -1 => c, _ => b.Hull(c) },
        Op.Floor => Floor(a * b.Power(-1)),
        Op.Rounded => AsRounded((Rounded)step.K, a, b, mathematics: c),
        Op.LogAddExp => SeriesFunctions.LogAddExp(a, b),
        _ when step.Op.IsBessel() => BesselRules.OfSeries(step.Op, a, b),
        _ => SeriesFunctions.Apply(step.Op, a),
    };

    private static Series Floor(Series x) => x.Grows ? x + new Interval(-1, 0) : x.Range.FloorOfQuotient(1);

    private static Series AsRounded(Rounded operation, Series a, Series b, Series mathematics)
    {
        bool isBounded = !mathematics.Grows || operation == Rounded.Remainder;
        if (isBounded) return operation.Over(a.Range, b.Range, mathematics.Range);
        if (operation == Rounded.Round) return a + Interval.PlusOrMinus(0.5);
        return Interval.Around(1, 1, SingleError) * mathematics + Interval.PlusOrMinus(SingleUnderflow);
    }
}
