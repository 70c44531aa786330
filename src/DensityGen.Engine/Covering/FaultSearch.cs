using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Looks for a point at which a formula is provably NaN or negative. Rounding slack alone is no finding.
/// </summary>
internal sealed class FaultSearch
{
    /// <summary>
    /// Guards: within this many doubles of a zero or an end, a fault may be rounding, and is not looked for.
    /// </summary>
    public const int RoundingUlps = 64;

    /// <summary>Tunes: the boxes that are tried on one piece of a kernel that has many.</summary>
    public const int BoxesOfPiece = 100;

    // Tunes: the boxes that are tried. Past them the search is undecided, and the places with mass are tried later.
    private const int MostBoxes = 4_000, LeastBoxes = 100;

    private readonly IntervalEvaluator faults;
    private readonly Expr undefined;

    /// <param name="formula">Must be a number everywhere.</param>
    /// <param name="nonNegative">Must also not be negative.</param>
    /// <param name="integers">Whether only whole coordinates count.</param>
    public FaultSearch(Expr formula, Expr nonNegative, bool integers = false)
    {
        IsOverIntegers = integers;
        undefined = Domain.Outside(formula, integers);
        faults = IntervalEvaluator.Of(Algebra.IfPositive(undefined, 1, Signs.IsNegative(nonNegative)));
    }

    public bool IsOverIntegers { get; }

    /// <summary>A search whose witness is a point at which an expression is positive.</summary>
    public static FaultSearch ForPositive(Expr e, bool integers = false) => new(0, -e, integers);

    /// <summary>
    /// Refuses a kernel that is NaN or negative. Returns the search if it was undecided, so that more points can be
    /// tried.
    /// </summary>
    public static FaultSearch? CheckKernel(Problem problem, CancellationToken cancellation)
    {
        if (problem.Kernel?.Expression is not { } kernel) return null;
        var search = new FaultSearch(kernel, problem.IsLogKernel ? 1 : kernel, problem.IsDiscrete);
        double[]? witness = search.Find(problem.Support, cancellation, out bool isUndecided);
        if (witness is null) return isUndecided ? search : null;
        Interval? valid = (problem.Support, witness) is ([var line], [var x])
            ? ValidPart.Beside(x, line, search, cancellation)
            : null;
        throw Refusal(witness, search.Describe(witness), valid);
    }

    public static DensityException Refusal(double[] witness, string fault, Interval? validSupport = null)
    {
        string found = $"The kernel is {fault} at {Show.Point(witness)}.";
        if (validSupport is not { } valid)
        {
            const string WayOut = "Correct the kernel or its parameters, or narrow the support with Min and Max.";
            return new(Ids.InvalidKernel, $"{found} {WayOut}");
        }
        return new(Ids.InvalidKernel, $"{found} Narrow the support to {valid}, or correct the kernel.")
        {
            ValidSupport = (valid.Lo, valid.Hi),
        };
    }

    /// <summary>For a kernel whose logarithm is NaN, which does not tell why.</summary>
    public static DensityException NoLogarithm(double[] witness) => Refusal(witness, "negative or NaN");

    public bool IsNaNAt(double[] witness) => Tape.Of(undefined).At(witness) > 0;

    public bool IsFaultAt(double[] point) => faults.EncloseAt(point).Lo > 0;

    public void RequireNoFaultAt(double[] point)
    {
        if (IsFaultAt(point)) throw Refusal(point, Describe(point));
    }

    /// <summary>
    /// Searches breadth first. <paramref name="isUndecided"/> tells that the budget ran out without a witness.
    /// </summary>
    public double[]? Find(
        Interval[] support, CancellationToken cancellation, out bool isUndecided, int most = MostBoxes)
    {
        var pending = new Queue<Interval[]>([support]);
        for (int steps = Limits.Steps(faults.Tape.Size, most, LeastBoxes); steps > 0 && pending.Count > 0; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            Interval[] box = pending.Dequeue();
            if (faults.Enclose(box).Hi <= 0) continue;
            double[] point = Array.ConvertAll(box, Boxes.Cut);
            if (IsOverIntegers) point[0] = Math.Floor(point[0]);
            if (IsFaultAt(point))
            {
                isUndecided = false;
                return point;
            }

            int axis = steps % box.Length;
            if (!CanSplit(box[axis])) continue;
            pending.Enqueue(box.With(axis, new(box[axis].Lo, point[axis])));
            pending.Enqueue(box.With(axis, new(IsOverIntegers ? point[axis] + 1 : point[axis], box[axis].Hi)));
        }
        isUndecided = pending.Count > 0;
        return null;
    }

    private string Describe(double[] witness) => IsNaNAt(witness) ? "NaN" : "negative";

    private bool CanSplit(Interval side) =>
        IsOverIntegers ? side.Width != 0 : !(AreWithin(side.Lo, side.Hi, RoundingUlps) || side.Width < Nearest);
}
