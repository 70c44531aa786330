using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>Lists the methods that serve a kernel, the fastest first, each with the conditions of its proof.</summary>
/// <param name="kernel">The kernel.</param>
/// <param name="leaves">Its parameters.</param>
/// <param name="known">What holds before any method is tried.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class MethodChooser(
    SymbolicKernel kernel, Leaves leaves, Condition[] known, CancellationToken cancellation)
{
    // Tunes: a longer log kernel is only split.
    private const int MostRecognised = 400;

    // As many as Draw.BySplitting takes.
    private const int MostPoles = 4;

    private readonly Region region = kernel.Region;

    public List<DrawMethod> Chosen { get; } = [];

    private bool LastServesAll => Chosen is [.., { When: [] }];

    public void AddAll(TablePlanner tables, bool hasTypical, double reach, bool prefersRejection)
    {
        bool isShort = kernel.LogKernel.Nodes().Count <= MostRecognised;
        bool hasFormula = isShort && !region.IsDiscrete && (Add(Family) || Add(Standard) || Add(LogNormal));
        if (hasTypical && !hasFormula) Add(Cells);

        // Only a closed form, or a family that needs its own ends, leaves ordinary parameters to the next method.
        bool leavesSome = !hasFormula || Chosen[0] is ByFormula { Variate: Variate.Uniform }
            || (Chosen[0] is ByFormula && region.Moves);
        if (prefersRejection && hasFormula) Chosen[0] = LogFreeFormulas.For(Chosen[0]);
        if (isShort && leavesSome) AddTangents();
        AddSplitting();

        DrawMethod? Standard(Conditions conditions) =>
            tables.StandardForm(kernel.WithPositiveWeights(conditions), region, conditions);

        // The edges of strips are constant, so ends that move stay in the kernel.
        DrawMethod? Cells(Conditions conditions) => region.Moves
            ? tables.TypicalCells(kernel.Unpeeled(conditions), new Axis(kernel.Declared.Outer, reach))
            : tables.TypicalCells(kernel.WithPositiveWeights(conditions), new Axis(region.Outer, reach));
    }

    /// <summary>For a density that asks for one uniform a draw.</summary>
    public void AddClosedForm()
    {
        if (!region.IsDiscrete && Add(Closed)) return;
        throw new NeedsInstanceException("inversion needs its tables. Remove Method, or add a [Quantile]");

        DrawMethod? Closed(Conditions conditions) =>
            Family(conditions) is ByFormula { Variate: Variate.Uniform } formula ? formula : null;
    }

    /// <summary>A mixture whose weights are not all positive is split as it stands.</summary>
    public void AddSplitting()
    {
        Add(conditions => Splitting(kernel.WithPositiveWeights(conditions)));
        if (!LastServesAll) Add(_ => Splitting(kernel.LogKernel));
    }

    private DrawMethod? Family(Conditions conditions) =>
        new KnownFamilies(region, leaves, conditions).Recognise(kernel.LogKernel);

    private ByFormula? LogNormal(Conditions conditions)
    {
        if (region is not { Moves: false, Outer: { Lo: 0, Hi: double.PositiveInfinity } }) return null;
        var (logKernel, domain) = InLogOfX(conditions);
        DrawMethod? ofLog = new KnownFamilies(domain, leaves, conditions).Recognise(logKernel);
        return ofLog is ByFormula { Variate: Variate.Normal } normal
            ? normal with { Description = "from a log-normal law", Formula = Algebra.Exp(normal.Formula) }
            : null;
    }

    /// <summary>y = log x has the density of x times eʸ.</summary>
    private (Expr LogKernel, Region Domain) InLogOfX(Conditions conditions)
    {
        Expr atExp = Parts.At(kernel.WithPositiveWeights(conditions), Algebra.Exp(Expr.X));
        var domain = new Region(region.Outer.Log());
        return (domain.Simplify(new LogDomain().Stabilize(atExp) + Expr.X), domain);
    }

    private BySplitting Splitting(Expr logKernel)
    {
        IEnumerable<Expr> poles =
            from node in logKernel.Nodes()
            where node.Op is Op.Log or Op.Product && !region.IsDiscrete
            from argument in node.Args.Where((_, i) => node.Op == Op.Log || node.Weights[i] < 0)
            let line = Line.OfSize(argument)
            where line is { IsCoefficient: true } && !line.Root.Is(0) && region.SideOf(line.Root) == 0
            select line.Root;
        return new(logKernel, [.. poles.Distinct().Take(MostPoles)]);
    }

    private void AddTangents()
    {
        bool isConcave = Add(conditions => Concave(kernel.WithPositiveWeights(conditions), region, conditions));
        if ((isConcave && LastServesAll) || region.IsDiscrete || !(region.Outer.Lo >= 0)) return;
        Add(conditions =>
        {
            var (logKernel, domain) = InLogOfX(conditions);
            return Concave(logKernel, domain, conditions, isInLogOfX: true);
        });
    }

    private UnderTangents? Concave(Expr logKernel, Region domain, Conditions conditions, bool isInLogOfX = false)
    {
        bool isProven = new CurvatureProver(new(domain, conditions, cancellation)).IsConcave(logKernel)
            && Magnitudes.Require([logKernel], leaves, conditions);
        return isProven ? new(logKernel, isInLogOfX) : null;
    }

    private bool Add(Func<Conditions, DrawMethod?> plan)
    {
        var conditions = new Conditions(known);
        if (plan(conditions) is not { } method) return false;
        Chosen.Add(method with { When = conditions.Needed });
        return true;
    }
}
