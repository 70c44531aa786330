using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Covering;

/// <summary>Looks for a point at which a formula is provably NaN or negative. Rounding slack alone is no finding.</summary>
internal sealed class FaultSearch
{
    private readonly IntervalEvaluator faults;
    private readonly Expr undefined;
    private readonly bool integers;

    /// <param name="formula">Must be a number everywhere.</param>
    /// <param name="nonNegative">Must also not be negative.</param>
    /// <param name="integers">Whether only whole coordinates count.</param>
    public FaultSearch(Expr formula, Expr nonNegative, bool integers = false)
    {
        this.integers = integers;
        undefined = Domain.Outside(formula, integers);
        faults = new IntervalEvaluator(Tape.Of(IfPositive(undefined, 1, Signs.IsNegative(nonNegative))));
    }

    public static DensityException Refusal(double[] witness, string fault, Interval? validSupport = null) => new(
        Ids.InvalidKernel,
        $"The kernel is {fault} at {Show.Point(witness)}. " + (validSupport is { } valid
            ? $"Narrow the support to {valid}, or correct the kernel."
            : "Correct the kernel or its parameters, or narrow the support with Min and Max."))
    { ValidSupport = validSupport is { } range ? (range.Lo, range.Hi) : null };

    /// <summary>Refuses a kernel that is NaN or negative. Returns the search if it was undecided, so that more points can be tried.</summary>
    public static FaultSearch? CheckKernel(Problem problem, CancellationToken cancellation)
    {
        if (problem.Kernel?.Expression is not { } e) return null;
        Interval[] support = problem.Support;
        var search = new FaultSearch(e, problem.IsLogKernel ? 1 : e, problem.IsDiscrete);
        if (search.Find(support, cancellation, out bool undecided) is not { } witness) return undecided ? search : null;
        throw Refusal(witness, search.Describe(witness), support.Length == 1 ? search.ValidPart(support[0], witness[0], cancellation) : null);
    }

    public void RequireNoFaultAt(double[] point)
    {
        if (IsFaultAt(point)) throw Refusal(point, Describe(point));
    }

    public string Describe(double[] witness) => Tape.Of(undefined).At(witness) > 0 ? "NaN" : "negative";

    public bool IsFaultAt(double[] point) => faults.Enclose(Array.ConvertAll(point, x => (Interval)x)).Lo > 0;

    /// <summary>Searches breadth first. <paramref name="undecided"/> tells that the budget ran out without a witness.</summary>
    public double[]? Find(Interval[] support, CancellationToken cancellation, out bool undecided)
    {
        var pending = new Queue<Interval[]>([support]);
        for (int steps = Limits.Steps(faults.Tape.Size, most: 4_000, least: 100); steps > 0 && pending.Count > 0; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            Interval[] box = pending.Dequeue();
            if (faults.Enclose(box).Hi <= 0) continue;
            double[] point = Array.ConvertAll(box, Boxes.Cut);
            if (integers) point[0] = Math.Floor(point[0]);
            if (IsFaultAt(point))
            {
                undecided = false;
                return point;
            }
            int axis = steps % box.Length;
            if (integers ? box[0].Width == 0 : Doubles.AreWithin(box[axis].Lo, box[axis].Hi, 64) || box[axis].Width < 1e-300) continue;
            pending.Enqueue(box.With(axis, new(box[axis].Lo, point[axis])));
            pending.Enqueue(box.With(axis, new(integers ? point[axis] + 1 : point[axis], box[axis].Hi)));
        }
        undecided = pending.Count > 0;
        return null;
    }

    /// <summary>The stretch on one side of a witness on which no fault is found, if there is one.</summary>
    public Interval? ValidPart(Interval support, double witness, CancellationToken cancellation)
    {
        foreach (double end in (double[])[support.Hi, support.Lo])
        {
            double from = witness, sign = end > witness ? 1 : -1, far = Doubles.Clamp(end, -1e100, 1e100);
            double[] probes = [.. Enumerable.Range(-30, 61).Select(n => from + sign * Doubles.PowerOfTwo(n)).Where(x => sign * x < sign * far), far];
            if (probes.Select(x => (double?)x).FirstOrDefault(x => !IsFaultAt([x!.Value])) is not { } good) continue;
            double edge = sign * Doubles.Least(sign * witness, sign * good, x => !IsFaultAt([sign * x]));
            edge = integers ? sign * Math.Ceiling(sign * edge - 1e-9) : Math.Abs(edge) < 1e-100 ? 0 : Doubles.AreWithin(edge, Show.Rounded(edge, 12), 256) ? Show.Rounded(edge, 12) : edge;
            Interval part = ((Interval)edge).Hull(end);
            if (part.Width <= 0) continue;
            if (Find([part], cancellation, out _) is not { } next) return part;

            // Faults lie on both sides, as for 1 - x² on the whole line.
            double other = sign * Doubles.Least(sign * good, sign * next[0], x => IsFaultAt([sign * x]));
            part = ((Interval)edge).Hull(integers ? sign * Math.Floor(sign * other) : Show.Rounded(other, 12));
            if (sign * next[0] > sign * good && part.Width > 0 && Find([part], cancellation, out _) is null) return part;
        }
        return null;
    }
}
