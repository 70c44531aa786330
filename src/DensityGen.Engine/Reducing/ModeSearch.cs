using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Finds a mode and the curvature there, by Newton's method. Its differences are taken over about a standard deviation,
/// so that neither a kink nor a scale disturbs it. It steers the tiles, and proves nothing.
/// </summary>
internal sealed class ModeSearch
{
    // Tunes: the Newton steps, the trials of one length, and the places from which to start.
    private const int MostSteps = 120, MostTrials = 60, MostStarts = 256;

    // Tunes: a difference is taken where the curvature makes this drop, within the factor.
    private const double Drop = 0.25, DropFactor = 4;

    // Tunes: far from the mode the drop is larger, which smooths what lies between: this share of the last gain, or at
    // least this share of the last drop.
    private const double DropPerGain = 0.25, DropPerDrop = 0.02;

    // Tunes: the search ends once a step gains less than this, and the directions were about independent already; or
    // after so many such steps, as at the tip of a cone.
    private const double LeastGain = 0.02, LeastPivot = 0.5;
    private const int MostIdleSteps = 6;

    // Tunes: added to a curvature that is not definite, and multiplied until it is.
    private const double FirstRidge = 1e-4, RidgeGrowth = 10;

    private readonly Tape tape;
    private readonly int[] axes;
    private readonly Effort effort;
    private readonly double[] scratch;
    private int idleSteps;
    private double value = -Infinity, drop;

    private ModeSearch(Summand summand, int[] axes, Effort effort)
    {
        (tape, this.axes, this.effort) = (Tape.Of(WithBarriers(summand, axes)), axes, effort);
        scratch = new double[summand.Box.Length];
        Mode = new double[axes.Length];
        Directions = Array.ConvertAll(axes, _ => new double[axes.Length]);
        for (int i = 0; i < axes.Length; i++) Directions[i][i] = Span(summand.Box[axes[i]]);
    }

    public double[] Mode { get; private set; }

    /// <summary>Steps of one standard deviation that are not correlated.</summary>
    public double[][] Directions { get; }

    /// <summary>Null where it finds none before the effort reaches a limit.</summary>
    public static ModeSearch? Run(Summand summand, int[] axes, Effort effort, long limit)
    {
        var search = new ModeSearch(summand, axes, effort);
        for (int start = 0; start < MostStarts && !IsFinite(search.value) && effort.Spent < limit; start++)
        {
            search.TryMove([.. axes.Select((axis, i) => Start(summand.Box[axis], start, i))]);
        }
        search.drop = Math.Max(Drop, DropPerDrop * Math.Abs(search.value));
        for (int step = 0; step < MostSteps && IsFinite(search.value) && effort.Spent < limit; step++)
        {
            if (search.Step() is not { } isDone) return null;
            if (isDone) return search;
        }
        return null;
    }

    /// <summary>The log of each distance from a border keeps the mode inside, and takes a pole's steepness.</summary>
    private static Expr WithBarriers(Summand summand, int[] axes)
    {
        IEnumerable<Expr> distances = axes
            .SelectMany(axis => Restrictions.OfEnds(axis, summand.Box[axis], Interval.PlusOrMinus(Farthest)))
            .Concat(summand.Conditions);
        var sum = new SumBuilder().Add(1, summand.Body).Add(-1, Algebra.FiniteConstantTerm(summand.Body));
        return distances.Aggregate(sum, (all, distance) => all.Add(1, Algebra.Log(distance))).Build();
    }

    private static double Span(Interval side) =>
        side.Magnitude < Farthest ? side.Width / 4 : Math.Max(1, Math.Abs(Clamp(0, side.Lo, side.Hi)));

    private static double Start(Interval side, int index, int axis)
    {
        double share = index == 0 ? OffRoundNumbers : QuasiRandom.At(index, axis);
        if (side.Magnitude < Farthest) return side.Lo + share * side.Width;
        if (side.Lo > -Farthest) return side.Lo + Span(side) * share / (1 - share);
        if (side.Hi < Farthest) return side.Hi - Span(side) * share / (1 - share);
        return index == 0 ? 0 : Elementary.Log(share / (1 - share));
    }

    private static double[] Plus(double[] x, double k, double[] step) => [.. x.Select((own, i) => own + k * step[i])];

    /// <summary>Whether it has arrived; null where some direction has no curvature.</summary>
    private bool? Step()
    {
        int n = axes.Length;
        if (!Enumerable.Range(0, n).All(i => Calibrate(i))) return null;

        double[] ahead = Array.ConvertAll(Directions, direction => At(Plus(Mode, 1, direction)));
        double[] behind = Array.ConvertAll(Directions, direction => At(Plus(Mode, -1, direction)));
        double[][] curvature = [.. Enumerable.Range(0, n).Select(Row)];
        double[][]? factor = Triangles.Factor(curvature);
        bool isSettled = factor is not null
            && Enumerable.Range(0, n).All(i => factor[i][i] > LeastPivot * Math.Sqrt(curvature[i][i]));
        for (double ridge = FirstRidge * drop; factor is null && IsFinite(ridge); ridge *= RidgeGrowth)
        {
            factor = Triangles.Factor(curvature, ridge);
        }
        if (factor is null) return null;

        // In the new directions the curvature is 1, so the step is the slope.
        double[] slopes = Triangles.Solve(factor, [.. ahead.Select((own, i) => (own - behind[i]) / 2)]);
        double[] step = new double[n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++) Directions[i] = Plus(Directions[i], -factor[i][j], Directions[j]);
            Directions[i] = Array.ConvertAll(Directions[i], part => part / factor[i][i]);
            step = Plus(step, slopes[i], Directions[i]);
        }
        double before = value;
        Climb(step);
        idleSteps = drop == Drop && value - before < LeastGain ? idleSteps + 1 : 0;
        drop = Math.Max(Drop, Math.Max(DropPerGain * (value - before), DropPerDrop * drop));
        return idleSteps >= (isSettled ? 1 : MostIdleSteps);

        double[] Row(int i) => [.. Enumerable.Range(0, i + 1).Select(j => Curvature(i, j))];

        double Curvature(int i, int j)
        {
            if (i == j) return 2 * value - ahead[i] - behind[i];
            double[] both = Plus(Directions[i], 1, Directions[j]);
            double along = 2 * value - At(Plus(Mode, 0.5, both)) - At(Plus(Mode, -0.5, both));
            return 2 * along - (Curvature(i, i) + Curvature(j, j)) / 2;
        }
    }

    /// <summary>Scales a direction until the second difference along it is about the drop.</summary>
    private bool Calibrate(int index)
    {
        double[] direction = Directions[index];
        double tooShort = 0, tooLong = Infinity, length = 1, stride = 2;
        for (int trial = 0; trial < MostTrials; trial++)
        {
            double size = Math.Abs(2 * value - At(Plus(Mode, length, direction)) - At(Plus(Mode, -length, direction)));
            if (size < drop) tooShort = length;
            else tooLong = length;
            bool isNear = size > drop / DropFactor && size < drop * DropFactor;
            if (isNear || tooLong < 2 * tooShort)
            {
                Directions[index] = Array.ConvertAll(direction, part => part * (isNear ? length : tooShort));
                return true;
            }

            double guess = length * Math.Sqrt(drop / size);
            if (trial == 0 && guess is > 0 and < Infinity) length = guess;
            else if (tooShort > 0 && tooLong < Infinity) length = Math.Sqrt(tooShort) * Math.Sqrt(tooLong);
            else length = Clamp(size < drop ? length * stride : length / stride, double.Epsilon, double.MaxValue);
            stride = Math.Min(stride * stride, Farthest);
        }
        return false;
    }

    private void Climb(double[] step)
    {
        double[] from = Mode;
        if (TryMove(Plus(from, 1, step)))
        {
            for (int trial = 1; trial < MostTrials && TryMove(Plus(from, PowerOfTwo(trial), step));) trial++;
            return;
        }
        for (int trial = 1; trial < MostTrials / 2 && !TryMove(Plus(from, PowerOfTwo(-2 * trial), step));) trial++;
    }

    private bool TryMove(double[] x)
    {
        double there = At(x);
        if (!(there > value)) return false;
        (Mode, value) = (x, there);
        return true;
    }

    private double At(double[] x)
    {
        effort.AtPoint(tape.Cost);
        for (int i = 0; i < axes.Length; i++) scratch[axes[i]] = x[i];
        return tape.At(scratch);
    }
}
