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
    // A difference below this share always passes. It blunts the net, and guards no proof.
    private const double Agreement = 1e-9;

    // Where rounding may move the method by more than this share, it says nothing about its mathematics.
    private const double WorstConditioning = 1e-3;

    // Below this a double has lost digits to underflow.
    private const double LeastOrdinary = 1e-290;

    private const int MostSteps = 8, StepBisections = 24;

    private readonly Formula formula;
    private readonly Scale scale;
    private readonly IntervalEvaluator planned;
    private WrittenEvaluator? written;

    /// <param name="formula">A method that was read.</param>
    /// <param name="expression">What the plan evaluates: for a kernel, its logarithm.</param>
    /// <param name="scale">How the two are related.</param>
    public Net(Formula formula, Expr expression, Scale scale) => (this.formula, this.scale, planned) = (formula, scale, new(Tape.Of(expression)));

    public enum Scale
    {
        Plain,
        Kernel,
        LogKernel,
    }

    public static Net? OfKernel(Problem problem, Expr? logKernel) =>
        logKernel is null || problem.Kernel!.Source is null ? null : new(problem.Kernel, logKernel, problem.IsLogKernel ? Scale.LogKernel : Scale.Kernel);

    /// <summary>Whether the method agrees at every point. With no method at hand, as in the compiler, it does.</summary>
    public bool Holds(IEnumerable<double[]> points) => formula.Method is not { } method || points.All(point =>
    {
        double value = Checkpoint.Call(method, point), expected = planned.Tape.At(point);
        if (scale == Scale.Kernel) expected = Elementary.Exp(expected);
        if (value == expected || Math.Abs(value - expected) <= Agreement * Unit(expected)) return true;
        return Allowed(point) is not { } allowed || allowed.Contains(value);
    });

    /// <summary>What the method may give at a point; null where it is ill conditioned.</summary>
    public Interval? Allowed(double[] point)
    {
        Interval plan = planned.Enclose(Array.ConvertAll(point, x => (Interval)x));
        if (scale == Scale.Kernel) plan = plan.Exp();
        bool underflows = scale != Scale.LogKernel && !plan.IsZero && plan.Magnitude < LeastOrdinary;
        if (underflows || !(plan.IsBounded || plan.Hi == -Infinity)) return null;
        if ((written ??= new(formula.Source!.Value.Written)).At(point) is not { } computed) return null;
        if (!(computed.Width <= WorstConditioning * Unit(computed.Magnitude))) return null;
        double slack = plan.IsBounded ? 4 * computed.Width + Agreement * Unit(plan.Magnitude) : 0;
        return plan + new Interval(-slack, slack);
    }

    /// <summary>The points of one coordinate in order, with a point on each side of the first few steps between them.</summary>
    public List<double> WithSteps(IEnumerable<double> points, bool integers = false)
    {
        List<double> all = [.. points.Where(IsFinite).Distinct().OrderBy(x => x)];
        int[] steps = [.. Enumerable.Range(0, planned.Tape.Size).Where(i => IsStep(planned.Tape.Steps[i]))];
        if (steps.Length == 0 || planned.Tape.Size > Limits.LargeExpression) return all;
        double[] scratch = new double[planned.Tape.Size];
        double[][] branches = [.. all.Select(Branches)];
        int[] changes = [.. Enumerable.Range(0, Math.Max(0, all.Count - 1)).Where(i => !branches[i].SequenceEqual(branches[i + 1]))];
        foreach (int i in changes.Where((_, place) => place % (1 + changes.Length / MostSteps) == 0))
        {
            double left = all[i], right = all[i + 1];
            for (int bisection = 0; bisection < (integers ? 32 : StepBisections); bisection++)
            {
                double middle = integers ? Math.Floor(left / 2 + right / 2) : left / 2 + right / 2;
                if (Branches(middle).SequenceEqual(branches[i])) left = middle;
                else right = middle;
            }

            // A real step may lie on either end, where rounding picks the side.
            double margin = integers ? 0 : right - left;
            all.AddRange([Math.Max(all[i], left - margin), Math.Min(all[i + 1], right + margin)]);
        }
        return all;

        double[] Branches(double x)
        {
            PointEvaluator.Run(planned.Tape, [x], scratch);
            return Array.ConvertAll(steps, i => planned.Tape.Steps[i] is { Op: Op.IfPositive, A: var test } ? (scratch[test] > 0 ? 1 : 0) : scratch[i]);
        }
    }

    private static bool IsStep(Instruction step) => step.Op is Op.IfPositive or Op.Floor || (step.Op == Op.Rounded && (Rounded)step.K == Rounded.Round);

    /// <summary>What a difference is measured against: a logarithm's is already relative.</summary>
    private double Unit(double value) => scale == Scale.LogKernel ? 1 : IsFinite(value) ? Math.Abs(value) : 0;
}
