using DensityGen.Engine.Expressions;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>A kernel with symbols for its parameters, in the forms that the methods take.</summary>
internal sealed class SymbolicKernel
{
    // Tunes: a longer log kernel would cost the compiler and the JIT more than an instance costs.
    private const int MostNodes = 3_000;

    private readonly bool isLog;

    /// <param name="problem">One with a kernel.</param>
    /// <param name="leaves">Gets the parameters.</param>
    /// <param name="conditions">Gets what moving ends ask of them; null to leave those ends in the kernel.</param>
    public SymbolicKernel(ProblemSpec problem, Leaves leaves, Conditions? conditions)
    {
        isLog = problem.Formulas[0].Role == Role.LogKernel;
        Source = Restater.Of(problem.Formulas[0], leaves);
        Declared = new(problem.Support[0], problem.IsDiscrete);
        (Peeled, Region, FaultsOutside) = conditions is null
            ? (Source.Meaning, Declared, 0)
            : MovingBounds.Peel(Source.Meaning, isLog, Declared, conditions);
        LogKernel = LogOf(Peeled, FixedTerms);
        if (problem.IsDiscrete) Region = MovingBounds.WithinFactorials(LogKernel, Region);
    }

    public Restatement Source { get; }

    /// <summary>As it was written, but without the branches that the region stands for.</summary>
    public Expr Peeled { get; }

    public Region Declared { get; }

    /// <summary>The part of that where it is not plainly 0.</summary>
    public Region Region { get; }

    /// <summary>Positive wherever it may be NaN outside that part, as 0 × NaN is.</summary>
    public Expr FaultsOutside { get; }

    /// <summary>Its logarithm on the region, less <see cref="FixedTerms"/>.</summary>
    public Expr LogKernel { get; }

    public List<Expr> FixedTerms { get; } = [];

    /// <summary>Positive where it is NaN or negative.</summary>
    public Expr Faults =>
        Region.Simplify(MovingBounds.Faults(Peeled, isLog) + (Region.IsDiscrete ? Indeterminates.In(LogKernel) : 0));

    /// <summary>The log kernel where the weights of its mixtures are positive, which this then requires.</summary>
    public Expr WithPositiveWeights(Conditions conditions) =>
        LogOf(PositiveWeights.Assume(Peeled, isLog, Region, conditions), []);

    /// <summary>The same for the whole declared support, whose ends are constant.</summary>
    public Expr Unpeeled(Conditions conditions) =>
        LogOf(PositiveWeights.Assume(Source.Meaning, isLog, Declared, conditions), [], Declared);

    private Expr LogOf(Expr kernel, List<Expr> dropped, Region? region = null)
    {
        region ??= Region;
        Expr simple = region.Simplify(kernel);
        Expr logKernel = isLog ? new LogDomain().Stabilize(simple) : new LogDomain().LogOfKernel(simple);
        if (logKernel.Nodes().Count > MostNodes)
        {
            throw new NeedsInstanceException("its kernel is too long. Write it as a loop");
        }
        return Parts.WithoutFixedTerms(region.Simplify(logKernel), dropped);
    }
}
