using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Laws;

/// <summary>Cuts a kernel that was read into segments at its knots.</summary>
internal sealed class KernelSegments
{
    // Tunes: a kernel with no look-up is cut if it has this many jumps and kinks. A cover serves fewer.
    private const int ManySteps = 32;

    // Guards: a line has a closed form only if its ends are known to this share of the higher. A knot is known to a
    // few doubles, over which the line may also pass below 0.
    private const double LineNoise = 1e-12, KnotRounding = 4 * Doubles.Ulp;

    private readonly bool isLogarithm, looksUp;
    private readonly CancellationToken cancellation;
    private LogSum doubt;

    private KernelSegments(bool isLogarithm, bool looksUp, CancellationToken cancellation) =>
        (this.isLogarithm, this.looksUp, this.cancellation) = (isLogarithm, looksUp, cancellation);

    public static bool Suits(Problem problem)
    {
        if (problem.Kernel?.Expression is not { } kernel) return false;
        List<Expr> nodes = kernel.Nodes();
        if (nodes.Exists(node => node.Table is not null)) return true;

        int branches = nodes.Count(node => node.Op == Op.IfPositive);
        List<Expr> floors = nodes.FindAll(node => node.Op == Op.Floor);
        if (branches >= ManySteps || floors.Count == 0) return branches >= ManySteps;
        Evaluated<Interval> ranges = Evaluated.Over(kernel, problem.Support);
        double steps = branches + floors.Sum(floor => ranges[floor].Width);
        return steps is >= ManySteps and < Limits.Knots;
    }

    /// <summary>Those with mass, in order, and the log of the mass that slivers leave in doubt.</summary>
    /// <param name="kernel">The kernel, or its logarithm.</param>
    /// <param name="problem">What was declared.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static (Segment[] Segments, double LogDoubt) Of(Expr kernel, Problem problem, CancellationToken cancellation)
    {
        var tape = Tape.Of(new LogDomain().WithStableTests(kernel));
        var cutter = new KernelSegments(problem.IsLogKernel, tape.LooksUp, cancellation);
        var pieces = KnotFinder.Pieces(tape, problem.Support[0], Limits.Knots, cancellation);
        Segment[] segments = [.. pieces.Select(piece => cutter.Of(piece.Span, piece.Formula)).OfType<Segment>()];
        return (segments, cutter.doubt.Value);
    }

    private Segment? Of(Interval span, FoldedTape folded)
    {
        Tape formula = folded.Tape;
        if (!span.IsBounded) return CoveredSegment.Of(TapeSegment.ProblemOf(formula, isLogarithm, span), cancellation);
        if (folded.Course == Course.Line && !isLogarithm && TryLine(span, formula, out Segment? line)) return line;
        if (TapeFolder.IsSliver(span)) return Sliver(span, formula);
        return folded.Course == Course.Level
            ? Level(span, formula.At(span.Middle))
            : TapeSegment.Of(formula, isLogarithm, span, cancellation);
    }

    /// <summary>
    /// It is taken to be level. Where two knots differ by rounding, the sliver between them may mix two pieces, so a
    /// bad value there is no fault of the kernel.
    /// </summary>
    private LineSegment? Sliver(Interval span, Tape formula)
    {
        double value = formula.At(span.Middle);
        if (!IsValid(value) || Level(span, value) is not { } level) return null;
        Interval inner = TapeFolder.Inner(span);
        double change = Math.Max(Math.Abs(formula.At(inner.Lo) - value), Math.Abs(formula.At(inner.Hi) - value));
        double share = !TapeFolder.HasFewDoubles(span) ? 1 : isLogarithm ? change : change / value;
        doubt.Add(level.LogMass + (share < 1 ? Elementary.Log(share) : 0));
        return level;
    }

    private LineSegment? Level(Interval span, double value)
    {
        if (value == Doubles.Infinity) throw Infinite(span);
        string notANumber = looksUp ? "NaN, or reads outside its table," : "NaN";
        if (!IsValid(value)) throw FaultSearch.Refusal([span.Middle], double.IsNaN(value) ? notANumber : "negative");
        if (!isLogarithm) return LineSegment.Of(span, value, value);
        return value == -Doubles.Infinity ? null : LineSegment.Of(span, 1, 1, logScale: value);
    }

    private bool IsValid(double value) => value < Doubles.Infinity && (isLogarithm || value >= 0);

    private static bool TryLine(Interval span, Tape formula, out Segment? line)
    {
        var evaluator = new IntervalEvaluator(formula);
        Interval left = evaluator.Enclose([span.Lo]), right = evaluator.Enclose([span.Hi]);
        double top = Math.Max(left.Hi, right.Hi);
        double noise = top * (LineNoise + KnotRounding * span.Magnitude / span.Width);
        bool isSure = top is > Doubles.LeastOrdinary and < Doubles.Infinity
            && Math.Max(left.Width, right.Width) <= Math.Min(noise, Limits.WorstNoise * top)
            && Math.Min(left.Hi, right.Hi) >= -noise;
        line = isSure ? LineSegment.Of(span, Height(span.Lo), Height(span.Hi)) : null;
        return isSure;

        double Height(double x) => Math.Max(formula.At(x), 0);
    }

    private static DensityException Infinite(Interval span) =>
        new(Ids.BadMass, $"The kernel is infinite on {span}. Correct it or its table, or narrow the support.")
        {
            Mass = Doubles.Infinity,
        };
}
