using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Compares what was read from a method with the method itself, at points where C# computes it well.</summary>
internal sealed class Net
{
    // Guards: a difference below this share always passes, and so does one within so many times the method's rounding.
    private const double Agreement = 1e-9, SlackPerRounding = 4;

    // Guards: where rounding may move the method by more than this share, it says nothing about its mathematics.
    private const double WorstConditioning = 1e-3;

    // Guards: about so many steps are closed in on, by so many halvings. Those for an int reach its neighbours.
    private const int MostSteps = 8, RealHalvings = 24, IntegerHalvings = 32;

    private readonly Formula formula;
    private readonly Scale scale;
    private readonly IntervalEvaluator planned;
    private WrittenEvaluator? written;

    /// <param name="formula">A method that was read.</param>
    /// <param name="expression">What the plan evaluates: for a kernel, its logarithm.</param>
    /// <param name="scale">How the two are related.</param>
    public Net(Formula formula, Expr expression, Scale scale) =>
        (this.formula, this.scale, planned) = (formula, scale, IntervalEvaluator.Of(expression));

    public enum Scale
    {
        Plain,
        Kernel,
        LogKernel,
    }

    /// <summary>Null for a kernel that was not read from a method.</summary>
    public static Net? OfKernel(Problem problem, Expr? logKernel)
    {
        if (logKernel is null || problem.Kernel!.Source is null) return null;
        return new(problem.Kernel, logKernel, problem.IsLogKernel ? Scale.LogKernel : Scale.Kernel);
    }

    /// <summary>The method must agree at every point. With no method at hand, as in the compiler, it does.</summary>
    public void Require(IEnumerable<double[]> points)
    {
        if (formula.Method is not { } method || points.All(point => Agrees(method, point))) return;
        throw DensityException.Unfaithful("it gives other values than what was read from it");
    }

    /// <summary>What the method may give at a point; null where it is ill conditioned.</summary>
    public Interval? Allowed(double[] point)
    {
        Interval plan = planned.EncloseAt(point);
        if (scale == Scale.Kernel) plan = plan.Exp();
        bool underflows = scale != Scale.LogKernel && !plan.IsZero && plan.Magnitude < LeastOrdinary;
        if (underflows || !(plan.IsBounded || plan.Hi == -Infinity)) return null;

        written ??= new(formula.Source!.Value.Written);
        if (written.At(point) is not { } computed) return null;
        if (!(computed.Width <= WorstConditioning * Unit(computed.Magnitude))) return null;
        double slack = plan.IsBounded ? SlackPerRounding * computed.Width + Agreement * Unit(plan.Magnitude) : 0;
        return plan + Interval.PlusOrMinus(slack);
    }

    /// <summary>
    /// The points of one coordinate in order, then a point on each side of a few of the steps between them.
    /// </summary>
    public List<double> WithSteps(IEnumerable<double> points, bool integers = false)
    {
        List<double> all = [.. points.Where(IsFinite).Distinct().OrderBy(x => x)];
        Tape tape = planned.Tape;
        int[] steps = [.. Enumerable.Range(0, tape.Size).Where(i => IsStep(tape.Steps[i]))];
        if (steps.Length == 0 || tape.Size > Limits.LargeExpression) return all;

        double[] values = new double[tape.Size];
        double[][] outcomes = [.. all.Select(Outcomes)];
        int[] changes = [.. Enumerable.Range(0, Math.Max(0, all.Count - 1)).Where(ChangesAfter)];
        for (int change = 0; change < changes.Length; change += 1 + changes.Length / MostSteps)
        {
            int i = changes[change];
            Interval around = CloseIn(new(all[i], all[i + 1]), integers, x => Outcomes(x).SequenceEqual(outcomes[i]));
            all.AddRange([around.Lo, around.Hi]);
        }
        return all;

        bool ChangesAfter(int i) => !outcomes[i].SequenceEqual(outcomes[i + 1]);

        // Which way each branch goes at x, and what each rounding gives.
        double[] Outcomes(double x)
        {
            PointEvaluator.Run(tape, [x], values);
            return Array.ConvertAll(steps, Outcome);
        }

        double Outcome(int i)
        {
            if (tape.Steps[i] is not { Op: Op.IfPositive, A: var test }) return values[i];
            return values[test] > 0 ? 1 : 0;
        }
    }

    private static Interval CloseIn(Interval stretch, bool integers, Func<double, bool> isBeforeStep)
    {
        double left = stretch.Lo, right = stretch.Hi;
        for (int halving = 0; halving < (integers ? IntegerHalvings : RealHalvings); halving++)
        {
            double middle = left / 2 + right / 2;
            if (integers) middle = Math.Floor(middle);
            if (isBeforeStep(middle)) left = middle;
            else right = middle;
        }

        // A real step may lie on either end, where rounding picks the side.
        double margin = integers ? 0 : right - left;
        return new(Math.Max(stretch.Lo, left - margin), Math.Min(stretch.Hi, right + margin));
    }

    private static bool IsStep(Instruction step) =>
        step.Op is Op.IfPositive or Op.Floor or Op.Rank || (step.Op == Op.Rounded && (Rounded)step.K == Rounded.Round);

    private bool Agrees(PointFunction method, double[] point)
    {
        double value = Checkpoint.Call(method, point);
        double expected = planned.Tape.At(point);
        if (scale == Scale.Kernel) expected = Elementary.Exp(expected);
        if (value == expected || Math.Abs(value - expected) <= Agreement * Unit(expected)) return true;
        return Allowed(point) is not { } allowed || allowed.Contains(value);
    }

    /// <summary>What a difference is measured against: a logarithm's is already relative.</summary>
    private double Unit(double value)
    {
        if (scale == Scale.LogKernel) return 1;
        return IsFinite(value) ? Math.Abs(value) : 0;
    }
}
