using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>A tape that stands for another on one stretch.</summary>
/// <param name="Tape">It has no step whose outcome is the same on the whole stretch.</param>
/// <param name="Course">Of its result.</param>
/// <param name="Unsettled">
/// The place of an innermost step whose outcome may change; <see cref="Passage.None"/> if the tape is smooth.
/// </param>
internal readonly record struct FoldedTape(Tape Tape, Course Course, int Unsettled)
{
    public bool IsSmooth => Unsettled == Passage.None;
}

/// <summary>
/// Shortens a tape of one coordinate for a stretch: settled branches are taken, and look-ups become constants. An
/// outcome is settled if it is the same at both ends and the argument is monotone, or if intervals show it. It keeps
/// scratch space, so it belongs to one thread.
/// </summary>
/// <remarks>
/// The ends themselves are left out, so a knot belongs to neither side, and &lt; gives the same pieces as ≤.
/// </remarks>
internal sealed class TapeFolder
{
    // Guards: on a stretch of so few doubles, an outcome that intervals cannot settle hangs on rounding alone.
    private const int SliverUlps = 64;

    // Guards: the parts of a narrower stretch have subnormal widths, which lose their digits.
    private const double LeastWidth = 1e-306;

    private readonly TapeDraft draft = new();
    private Instruction[] source = [];
    private NumberTable[] tables = [];
    private Passage[] passages = [];
    private bool[] isVisited = [];
    private Interval inner;

    public static bool IsSliver(Interval stretch) => HasFewDoubles(stretch) || stretch.Width < LeastWidth;

    public static bool HasFewDoubles(Interval stretch) => Doubles.AreWithin(stretch.Lo, stretch.Hi, SliverUlps);

    /// <summary>The first and the last double between the ends; or the lower end, where there is none.</summary>
    public static Interval Inner(Interval stretch)
    {
        double first = Doubles.HeldFinite(Doubles.Step(stretch.Lo, 1));
        double last = Doubles.HeldFinite(Doubles.Step(stretch.Hi, -1));
        return first <= last ? new Interval(first, last) : stretch.Lo;
    }

    public FoldedTape Fold(Tape tape, Interval stretch)
    {
        (source, tables, inner) = (tape.Steps, tape.Tables, Inner(stretch));
        if (passages.Length < tape.Size) (passages, isVisited) = (new Passage[tape.Size], new bool[tape.Size]);
        Array.Clear(isVisited, 0, tape.Size);
        draft.Clear();

        ref Passage result = ref Visit(tape.Size - 1);
        int unsettled = result.Unsettled;
        Tape folded = draft.Finish(PlaceOf(ref result), tables, ref unsettled);
        return new(folded, result.Course, unsettled);
    }

    private static int FirstUnsettled(in Passage a, in Passage b) =>
        a.Unsettled != Passage.None ? a.Unsettled : b.Unsettled;

    private ref Passage Visit(int place)
    {
        if (!isVisited[place])
        {
            passages[place] = Follow(source[place]);
            isVisited[place] = true;
        }
        return ref passages[place];
    }

    private Passage Follow(in Instruction step)
    {
        if (step.Op == Op.Constant) return Passage.Level(step.K);
        if (step.Op == Op.Variable)
        {
            return new()
            {
                First = inner.Lo + step.K,
                Last = inner.Hi + step.K,
                Course = Course.Line,
                Place = draft.Add(step),
                Unsettled = Passage.None,
            };
        }

        ref Passage a = ref Visit(step.A);
        if (step.Op == Op.IfPositive) return Branch(step, ref a);
        ref Passage b = ref step.HasSecondArgument ? ref Visit(step.B) : ref a;
        if (a.IsLevel && b.IsLevel) return Passage.Level(step.At(a.First, b.First, tables));
        if (step.HasOutcome()) return Jump(step, ref a, ref b);

        bool isSettled = FirstUnsettled(a, b) == Passage.None;
        return step.Op switch
        {
            // Rounding moves a value that slopes by no more than it moves the knots.
            Op.Rounded when isSettled => Visit(step.C),
            Op.Rounded => Write(step, ref a, ref b, CourseOfRounded(step, a, b), PlaceOf(ref Visit(step.C))),
            Op.Element when isSettled => Passage.Level(step.At(a.First, b.First, tables)),
            Op.Sum when b.Is(0) => a,
            Op.Product when a.Is(0) || b.Is(0) => Passage.Level(0),
            Op.Divide when a.Is(0) => Passage.Level(0),
            _ => Write(step, ref a, ref b, Passage.CourseOf(step, a, b)),
        };
    }

    private Passage Branch(in Instruction step, ref Passage test)
    {
        if (Settled(step, test, test) is { } outcome) return Visit(outcome > 0 ? step.B : step.C);

        ref Passage then = ref Visit(step.B);
        ref Passage otherwise = ref Visit(step.C);
        int place = draft.Add(new(step.Op, test.Place, PlaceOf(ref then), PlaceOf(ref otherwise), step.K));
        return new()
        {
            First = test.First > 0 ? then.First : otherwise.First,
            Last = test.Last > 0 ? then.Last : otherwise.Last,
            Course = Course.Any,
            Place = place,
            Unsettled = test.Unsettled == Passage.None ? place : test.Unsettled,
        };
    }

    private Passage Jump(in Instruction step, ref Passage a, ref Passage b)
    {
        bool isRemainder = step.Op == Op.Rounded && (Rounded)step.K == Rounded.Remainder;
        if (Settled(step, a, b) is not { } outcome)
        {
            bool isStaircase = step.Op != Op.Abs && !isRemainder && a.IsMonotone && HasLevelDivisor(step, b);
            Passage open = Write(step, ref a, ref b, isStaircase ? Course.Monotone : Course.Any, PlaceOf(ref a));
            if (open.Unsettled == Passage.None) open.Unsettled = open.Place;
            return open;
        }
        if (step.Op == Op.Abs) return Write(new(Op.Scale, 0, 0, 0, outcome > 0 ? 1 : -1), ref a, ref a, a.Course);
        if (!isRemainder) return Passage.Level(outcome);

        var less = new Instruction(Op.Sum, 0, 0, 0, -outcome);
        return Write(less, ref a, ref b, Passage.CourseOf(less, a, b));
    }

    private static bool HasLevelDivisor(in Instruction step, in Passage b) => !step.HasSecondArgument || b.IsLevel;

    /// <summary>The outcome on the whole stretch; null where it may change.</summary>
    private double? Settled(in Instruction step, in Passage a, in Passage b)
    {
        double outcome = Outcomes.Of(step, a.First, b.First, tables);
        if (!outcome.Equals(Outcomes.Of(step, a.Last, b.Last, tables))) return null;
        bool divides = step.Op != Op.IfPositive && !HasLevelDivisor(step, b);
        if (a.IsMonotone && !divides) return outcome;
        if (FirstUnsettled(a, b) != Passage.None) return null;
        if (IsSliver(inner)) return outcome;

        var (range, slope) = a.IsLevel ? (a.First, 0) : draft.Enclose(a.Place, inner, tables);
        if (divides)
        {
            var (divisor, itsSlope) = draft.Enclose(b.Place, inner, tables);
            range /= divisor;
            slope = divisor.Contains(0) ? Interval.All : (slope - range * itsSlope) / divisor;
        }
        double by = divides ? 1 : b.First;
        bool staysInside = Outcomes.Of(step, range.Lo, by, tables).Equals(Outcomes.Of(step, range.Hi, by, tables));
        return staysInside || !slope.Surrounds(0) ? outcome : null;
    }

    /// <summary>Rounding keeps order, so one operand that is monotone makes the result so.</summary>
    private static Course CourseOfRounded(in Instruction step, in Passage a, in Passage b)
    {
        bool keepsOrder = (Rounded)step.K switch
        {
            Rounded.Add or Rounded.Subtract or Rounded.Multiply => a.IsLevel || b.IsLevel,
            Rounded.Divide or Rounded.Single => b.IsLevel,
            _ => false,
        };
        return keepsOrder && a.IsMonotone && b.IsMonotone ? Course.Monotone : Course.Any;
    }

    private Passage Write(in Instruction step, ref Passage a, ref Passage b, Course course, int third = 0)
    {
        var written = new Passage
        {
            First = step.At(a.First, b.First, tables),
            Last = step.At(a.Last, b.Last, tables),
            Place = draft.Add(new(step.Op, PlaceOf(ref a), PlaceOf(ref b), third, step.K)),
            Unsettled = FirstUnsettled(a, b),
        };
        written.Course = written.Checked(course);
        return written;
    }

    private int PlaceOf(ref Passage passage)
    {
        if (passage.Place == Passage.None) passage.Place = draft.Add(new(Op.Constant, 0, 0, 0, passage.First));
        return passage.Place;
    }
}
