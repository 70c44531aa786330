using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>Plans a static <c>Sample</c>: restate with symbols, rule out faults, then choose the methods.</summary>
internal sealed class DrawPlanner
{
    private const string NeedsNoCells = "a faster method needs none. Remove it";

    private readonly ProblemSpec problem;
    private readonly ConstructorSpec constructor;
    private readonly CancellationToken cancellation;
    private readonly Leaves leaves = new();
    private readonly Conditions preconditions = new([]);
    private readonly ValidityPlanner validity;

    private DrawPlanner(ProblemSpec problem, ConstructorSpec constructor, CancellationToken cancellation)
    {
        (this.problem, this.constructor, this.cancellation) = (problem, constructor, cancellation);
        validity = new(leaves, preconditions, cancellation);
    }

    public static DrawPlan Plan(ProblemSpec problem, ConstructorSpec constructor, CancellationToken cancellation)
    {
        try
        {
            return new DrawPlanner(problem, constructor, cancellation).Plan(findsEnds: true);
        }
        catch (NeedsInstanceException obstacle)
        {
            return new(new Leaves()) { Obstacle = obstacle.Message };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A fault of the engine must not take the sampler with it. An instance meets it again, and throws.
            return new(new Leaves()) { Obstacle = "its kernel is too intricate to plan with symbols. Simplify it" };
        }
    }

    private DrawPlan Plan(bool findsEnds)
    {
        if (constructor.Obstacle is { } obstacle) throw new NeedsInstanceException(obstacle);
        FormulaSpec? quantile = problem.Formulas.FirstOrDefault(formula => formula.Role == Role.Quantile);
        bool invertsQuantile = quantile is not null && problem.Method != Method.Rejection;
        if (!invertsQuantile && problem.Formulas[0].Role == Role.Cdf)
        {
            throw new NeedsInstanceException("it declares only a CDF. Add a [Quantile] or a [Kernel]");
        }
        if (findsEnds && problem.Formulas.Count > 1 && !Agreement.Holds(problem, cancellation))
        {
            throw new NeedsInstanceException("the build could not see that its functions agree. Keep one of them");
        }
        DrawPlan plan = invertsQuantile ? OfQuantile(quantile!) : OfKernel(findsEnds);

        var limits = new Conditions([]);
        if (!leaves.Loops.All(entry => limits.Require(Limits.LoopTerms - entry.Loop.Passes, Test.NonNegative)))
        {
            throw new NeedsInstanceException("a loop in it is too long. Shorten it");
        }
        bool isIdle = constructor.HasTypical && !plan.Methods.OfType<FromTypicalCells>().Any();
        return plan with
        {
            LoopLimits = limits.Needed,
            Preconditions = preconditions.Needed,
            IdleTypical = isIdle ? plan.IdleTypical ?? NeedsNoCells : null,
        };
    }

    private DrawPlan OfQuantile(FormulaSpec formula)
    {
        Restatement source = Restater.Of(formula, leaves);
        var uniforms = new Region(Problem.Uniforms);
        Expr quantile = source.Meaning;
        RequireNoInstance();
        if (quantile.IsFixed()) throw new NeedsInstanceException("its quantile is constant. Correct it");
        RequireInRange([quantile], allowsLogOfZero: false);

        Expr faults = uniforms.Simplify(Domain.Outside(quantile)) + validity.Wrapping(source, uniforms).Faults;
        Validity?[] checks = [validity.WithoutFaults(faults, uniforms), validity.Rising(quantile, problem.Support[0])];
        return new(leaves)
        {
            Region = new(problem.Support[0]),
            Checks = [.. checks.OfType<Validity>()],
            Methods = [new ByFormula("by inverting the CDF with the declared quantile", quantile, Variate.Uniform)],
        };
    }

    private DrawPlan OfKernel(bool findsEnds)
    {
        var kernel = new SymbolicKernel(problem, leaves, findsEnds ? preconditions : null);
        bool guessesEnds = preconditions.Needed.Length > 0 && problem.Method != Method.Inversion;
        IEnumerable<Expr> parameters = kernel.Peeled.Nodes().Where(node => node.Op == Op.Parameter);
        RequireNoInstance();
        RequireInRange([kernel.LogKernel, .. parameters], allowsLogOfZero: true);
        RequireInRange(kernel.FixedTerms, allowsLogOfZero: false);

        var (reach, wraps) = validity.Wrapping(kernel.Source, kernel.Region);
        Validity?[] possible =
        [
            validity.WithoutFaults(kernel.Faults + wraps, kernel.Region),
            validity.WithoutFaults(kernel.FaultsOutside, kernel.Declared),
        ];
        Validity[] checks = [.. possible.OfType<Validity>()];

        // What is needed as well as enough holds from there on.
        var needed = checks.Where(check => check.Formula is null).SelectMany(check => check.Shortcut!);
        var methods = new MethodChooser(kernel, leaves, [.. preconditions.All, .. needed], cancellation);
        var tables = new TablePlanner(leaves, constructor, cancellation);
        if (!problem.IsDiscrete) reach = double.NaN;
        if (problem.Method == Method.Inversion) methods.AddClosedForm();
        else if (findsEnds) methods.AddAll(tables, constructor.HasTypical, reach, problem.Method == Method.Rejection);
        else methods.AddSplitting();
        return new(leaves)
        {
            Region = kernel.Region,
            Reach = reach,
            Checks = checks,
            Methods = [.. methods.Chosen],
            IdleTypical = tables.Failure,
            Next = guessesEnds ? new DrawPlanner(problem, constructor, cancellation).Plan(findsEnds: false) : null,
        };
    }

    private void RequireNoInstance()
    {
        foreach (HostLeaf host in leaves.Hosts)
        {
            constructor.WithoutInstance(host.Text, out string? missing);
            if (missing is null) continue;
            string what = missing == "this" ? "passes the instance on" : $"uses '{missing}', which is no parameter";
            throw new NeedsInstanceException($"its kernel {what}. Use only parameters and static members");
        }
    }

    private void RequireInRange(IEnumerable<Expr> expressions, bool allowsLogOfZero)
    {
        if (Magnitudes.Require(expressions, leaves, preconditions, allowsLogOfZero)) return;
        throw new NeedsInstanceException("a fixed part of it may leave the range of a double. Use a [LogKernel]");
    }
}
