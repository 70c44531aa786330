using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>Finds where a step of a tape changes its outcome. It keeps scratch space.</summary>
internal sealed class Crossing
{
    // Tunes: the secant steps toward a threshold, and the doubles around the last in which bisection is tried first.
    private const int SecantSteps = 12, NearUlps = 32;

    // Guards: from here on, a double has no room for the outcome between two others.
    private const double GreatestOutcome = 1e15;

    private double[] values = [];
    private Tape tape = null!;
    private Instruction step;
    private int place;
    private double wanted;
    private bool rises;

    /// <summary>How many elements of a table the last search saw a look-up move across.</summary>
    public double ElementsPassed { get; private set; }

    /// <summary>
    /// A double whose two neighbours have different outcomes, about halfway between those at the ends. Null if the ends
    /// have the same.
    /// </summary>
    public double? Find(in FoldedTape folded, Interval inner)
    {
        (tape, place) = (folded.Tape, folded.Unsettled);
        step = tape.Steps[place];
        if (values.Length < tape.Size) values = new double[tape.Size];

        double first = OutcomeAt(inner.Lo), atFirst = values[step.A];
        double last = OutcomeAt(inner.Hi), atLast = values[step.A];
        if (first.Equals(last) || Math.Abs(first) > GreatestOutcome || Math.Abs(last) > GreatestOutcome) return null;
        if (double.IsNaN(first - last)) return Doubles.Least(inner.Lo, inner.Hi, x => IsNaNAt(x) == double.IsNaN(last));

        ElementsPassed = step.Op == Op.Rank ? Math.Abs(last - first) : 0;
        (wanted, rises) = (Math.Floor(first / 2 + last / 2) + 1, last > first);
        double threshold = Outcomes.Threshold(step, wanted, values[step.B], tape.Tables);
        double guess = Secant(inner, atFirst - threshold, atLast - threshold, threshold);
        if (Brackets(Around(guess, ulps: 1, inner))) return guess;

        Interval near = Around(guess, NearUlps, inner);
        if (!Brackets(near)) near = inner;
        return Doubles.Least(near.Lo, near.Hi, IsPast);
    }

    private static Interval Around(double x, int ulps, Interval inner) => ((Interval)x).Widened(ulps).Clip(inner);

    private double Secant(Interval inner, double missAtFirst, double missAtLast, double threshold)
    {
        var (before, missBefore, x, miss) = (inner.Lo, missAtFirst, inner.Hi, missAtLast);
        for (int i = 0; i < SecantSteps && miss != 0; i++)
        {
            double next = x - miss / (miss - missBefore) * (x - before);
            if (!inner.Contains(next) || next == x) break;
            PointEvaluator.Run(tape, [next], values, place);
            (before, missBefore, x, miss) = (x, miss, next, values[step.A] - threshold);
        }
        return x;
    }

    private bool Brackets(Interval stretch) => !IsPast(stretch.Lo) && IsPast(stretch.Hi);

    private bool IsPast(double x) => OutcomeAt(x) >= wanted == rises;

    private bool IsNaNAt(double x) => double.IsNaN(OutcomeAt(x));

    private double OutcomeAt(double x)
    {
        PointEvaluator.Run(tape, [x], values, place);
        return Outcomes.Of(step, values[step.A], values[step.B], tape.Tables);
    }
}
