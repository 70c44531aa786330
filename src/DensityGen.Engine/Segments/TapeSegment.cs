using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Segments;

/// <summary>A smooth piece of a kernel that was read, bounded by interval arithmetic.</summary>
internal sealed class TapeSegment : CurvedSegment
{
    // Guards: a kernel is run as written only between these heights, and with less than this relative rounding. Else
    // it may have left the doubles on the way, and is moved to logarithms.
    private const double LeastPlain = 1e-150, GreatestPlain = 1e150, PlainNoise = 1e-12;

    // Guards: the rounding of a band's line, as a share of its terms.
    private const double LineRounding = 8 * Doubles.Ulp;

    private readonly Tape formula, scaled;
    private readonly bool isLogarithm;

    private TapeSegment(Interval span, Tape formula, bool isLogarithm, double top)
        : base(span, isLogarithm ? top : Elementary.Log(top))
    {
        (this.formula, this.isLogarithm) = (formula, isLogarithm);
        int last = formula.Size - 1;
        Instruction[] rest = isLogarithm
            ? [new(Op.Constant, 0, 0, 0, top), new(Op.Sum, last, last + 1, 0, -1), new(Op.Exp, last + 2, 0, 0, 0)]
            : [new(Op.Scale, last, 0, 0, 1 / top)];
        scaled = new([.. formula.Steps, .. rest]);
    }

    public override Problem AsProblem => ProblemOf(formula, isLogarithm, Span);

    public static Problem ProblemOf(Tape formula, bool isLogarithm, Interval span) =>
        new(span) { Kernel = new(formula.ToExpr()), IsLogKernel = isLogarithm };

    /// <summary>Null where the kernel is provably 0.</summary>
    /// <exception cref="DensityException">It is negative or NaN.</exception>
    public static TapeSegment? Of(Tape formula, bool isLogarithm, Interval span, CancellationToken cancellation)
    {
        var evaluator = new IntervalEvaluator(formula);
        Interval range = evaluator.Enclose([TapeFolder.Inner(span)]);
        if (MayLeaveDomain(evaluator) || !(isLogarithm || range.Lo >= 0))
        {
            RequireNoFault(formula, isLogarithm, span, cancellation);
        }
        if (range.Hi == (isLogarithm ? -Doubles.Infinity : 0)) return null;

        var (top, place) = Highest(formula, span);
        bool isInRange = range.IsBounded && (isLogarithm || top is > LeastPlain and < GreatestPlain);
        double unit = isLogarithm ? 1 + Math.Abs(top) : top;
        bool isPlain = isInRange && evaluator.Enclose([place]).Width < PlainNoise * unit;
        if (isPlain) return new(span, formula, isLogarithm, top);

        var logarithm = Tape.Of(ProblemOf(formula, isLogarithm, span).LogExpression()!);
        top = Highest(logarithm, span).Value;
        return new(span, logarithm, isLogarithm: true, Doubles.IsFinite(top) ? top : 0);
    }

    public override double At(double x) => scaled.At(x);

    public override double LogAt(double x) => isLogarithm ? formula.At(x) : Elementary.Log(Math.Max(formula.At(x), 0));

    public override double Noise(double x) =>
        new IntervalEvaluator(scaled).EncloseRounding(x) is { IsBounded: true } value ? value.Width : 0;

    /// <summary>By the mean value theorem, as for the cells of a cover.</summary>
    public override Band Bound(Interval part)
    {
        var (range, slope, atMiddle) = new IntervalEvaluator(scaled).EncloseAroundMiddle(part);
        if (!slope.IsBounded || !atMiddle.IsBounded) return Band.Of(part, range, 0, 0, Doubles.Infinity);

        double radius = part.Width / 2 + Doubles.Ulp * part.Magnitude, rise = slope.Middle * (part.Width / 2);
        double rounding = LineRounding * (atMiddle.Magnitude + slope.Magnitude * radius)
            + Doubles.Ulp * part.Magnitude * slope.Magnitude;
        double error = atMiddle.Width / 2 + slope.Width / 2 * radius + rounding;
        return Band.Of(part, range, atMiddle.Middle - rise, atMiddle.Middle + rise, error);
    }

    public override bool IsResolved(Interval part)
    {
        var evaluator = new IntervalEvaluator(scaled);
        evaluator.EncloseAroundMiddle(part);
        return new Smoothness(evaluator, isLogarithm: false).IsResolved();
    }

    public override Segment? Within(Interval part) => Of(formula, isLogarithm, part, CancellationToken.None);

    /// <summary>The greatest finite value at the ends and the middle.</summary>
    private static (double Value, double Place) Highest(Tape tape, Interval span)
    {
        (double Value, double Place) best = (-Doubles.Infinity, span.Middle);
        foreach (double x in (ReadOnlySpan<double>)[span.Lo, span.Middle, span.Hi])
        {
            double value = tape.At(x);
            if (value > best.Value && value < Doubles.Infinity) best = (value, x);
        }
        return best;
    }

    /// <summary>Intervals ignore an argument outside the domain of its function.</summary>
    private static bool MayLeaveDomain(IntervalEvaluator evaluator)
    {
        foreach (Instruction step in evaluator.Tape.Steps)
        {
            double least = Domain.LeastArgument(step.Op, step.K);
            if (double.IsNaN(step.K) || (step.HasArgument && evaluator.Values[step.A].Lo < least)) return true;
        }
        return false;
    }

    private static void RequireNoFault(Tape formula, bool isLogarithm, Interval span, CancellationToken cancellation)
    {
        Expr kernel = formula.ToExpr();
        var search = new FaultSearch(kernel, isLogarithm ? 1 : kernel);
        Interval inside = span.Widened(-FaultSearch.RoundingUlps);
        if (search.Find([inside], cancellation, out _, FaultSearch.BoxesOfPiece) is { } witness)
        {
            search.RequireNoFaultAt(witness);
        }
    }
}
