using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>The law of a kernel: covered, then integrated.</summary>
internal sealed class KernelLaw : Law
{
    // Tunes: the tails are refined to the first probability, which serves down to the second. Only a smaller one has
    // them refined further, in two steps. Each answer is checked against its own error.
    private const double FirstRefinement = 1e-20, NearTail = 1e-18;
    private const double SecondRefinement = 1e-101, LastRefinement = 1e-295;

    // Guards: a probability may also be that of an x this many doubles away.
    private const int BackwardUlps = 16;

    // Guards: a larger logarithm has lost the digits that the ratio of two masses needs.
    private const double LargestLogMass = 1e6;

    // Guards: in a smaller tail, the absolute error of a table or a formula would be too great a share.
    private const double LeastTabulated = 1e-5;

    // Guards: a 0/0 at an anchor takes the value at this share of the way into its cell.
    private const double NextToAnchor = 1e-12;

    // Tunes: the quantiles at which two densities are compared, until one is not on a pole.
    private static readonly double[] TrialShares = [0.5, 0.1, 0.9, 0.001, 0.999];

    // A curve has scratch space, so only one of its users may be at work at a time.
    private readonly object gate = new();
    private readonly CallBudget calls = new();
    private readonly CancellationToken cancellation;
    private readonly Lazy<Cover> cover;
    private readonly Lazy<Interval> support;
    private readonly Lazy<Quadrature> integral, withTails, withFarTails;
    private readonly Lazy<ClosedForm?> closedForm;
    private readonly Lazy<Tape?> closedQuantile;

    public KernelLaw(Problem problem, CancellationToken cancellation) : base(cancellation)
    {
        (Problem, this.cancellation) = (problem, cancellation);
        FaultSearch? undecided = FaultSearch.CheckKernel(problem, cancellation);
        LogExpression = problem.LogExpression();
        closedForm = new(() => LogExpression is null ? null : ClosedForm.Recognise(LogExpression, problem.Support[0]));
        closedQuantile = new(() => ClosedForm is { } form ? Tape.Of(form.Quantile) : null);
        cover = new(() => BuildCover(undecided));
        support = new(() => ClosedForm?.Support ?? Alone(Cover, SupportEnds.Of));
        integral = new(() => Alone(Cover, cover => Quadrature.Of(cover, cancellation)));
        withTails = new(() => Refined(Integral.Accurate(), FirstRefinement).Accurate());
        withFarTails = new(() => Refined(Refined(withTails.Value, SecondRefinement), LastRefinement).Accurate());
    }

    public Problem Problem { get; }

    public override Expr? LogExpression { get; }

    public ClosedForm? ClosedForm => closedForm.Value;

    public Cover Cover => cover.Value;

    /// <summary>Accurate in absolute terms, where the kernel allows that.</summary>
    public Quadrature Integral => integral.Value;

    public override Interval Support => support.Value;

    public override double LogNormalizer => Integral.LogMass;

    public override double CheckedLogNormalizer => Integral.IsAccurate ? LogNormalizer : double.NaN;

    public double LogKernelAt(double x) => CurveAt(x) + Cover.Curve.Offset;

    public override double LogPdf(double x) => CurveAt(x) - Unbroken(Integral).Accurate().LogMassWithoutOffset;

    public override double Tail(double x, bool above)
    {
        double p = withTails.Value.Tail(x, above);
        return p > NearTail ? p : withFarTails.Value.Tail(x, above);
    }

    public override double CheckedTail(double x, bool above)
    {
        double p = Unbroken(withTails.Value).Tail(x, above);
        if (p > NearTail && IsSure(withTails.Value, x, above, p)) return p;
        p = withFarTails.Value.Tail(x, above);
        if (IsSure(withFarTails.Value, x, above, p)) return p;
        return TailAlone(x, above) ?? throw TailRefusal(NameOfTail(x, above));
    }

    public override double Invert(double p, bool above) =>
        Invert(p > NearTail ? withTails.Value : withFarTails.Value, p, above);

    public override double RoughQuantile(double p) => closedQuantile.Value?.At(p) ?? Cover.Outline.RoughQuantile(p);

    public override double FastQuantile(double p)
    {
        if (Math.Min(p, 1 - p) is < LeastTabulated or 0.5) return CheckedQuantile(p);
        bool isSmooth = true;
        double x = closedQuantile.Value is { } formula ? formula.At(p) : Unbroken(Table).At(p, out isSmooth);
        return isSmooth && !double.IsNaN(x) ? x : Quantile(p);
    }

    public override Problem Restrict(Interval part) =>
        new(part) { Kernel = Problem.Kernel!.Trusted(), IsLogKernel = Problem.IsLogKernel };

    /// <summary>The ratio of the two densities at one point, in which the kernel's scale cancels.</summary>
    public override double LogShareOf(Func<double, double> logPdf, Func<double> logNormalizer)
    {
        foreach (double p in TrialShares)
        {
            double x = Integral.Invert(p, above: false);
            double logShare = logPdf(x) - LogPdf(x);
            if (IsFinite(logShare)) return logShare;
        }
        return base.LogShareOf(logPdf, logNormalizer);
    }

    protected override (double Mean, double Variance) ComputeMoments()
    {
        var (mean, variance) = Unbroken(withTails.Value).Moments();
        if (mean is not null && variance is not null) return (mean.Value, variance.Value);

        // What the panels cannot vouch for is integrated on its own.
        double median = Quantile(0.5);
        double constant = LogExpression is null ? 0 : Algebra.ConstantTerm(LogExpression);
        double logMass = Cover.Curve.Offset - constant + Integral.LogMassWithoutOffset;
        return WeightedMass.Moments(median, mean, (order, above) =>
        {
            if (!(Math.Abs(logMass) < LargestLogMass)) throw DensityException.Swamped(Support.ToString());
            Interval side = SideOf(median, above);
            return side.IsPoint ? 0 : Elementary.Exp(LogWeightedMass(side, order, median, constant) - logMass);
        });
    }

    private static bool IsSure(Quadrature integral, double x, bool above, double p)
    {
        double error = integral.TailError(x, above);
        if (Limits.IsAccurate(p, error)) return true;
        double moved = integral.Tail(Step(x, above ? -BackwardUlps : BackwardUlps), above) - p;
        return error <= moved;
    }

    private static DensityException TailRefusal(string figure) =>
        DensityException.Inaccurate(figure, "the kernel has too many steps in that tail, or too few digits");

    private Interval SideOf(double x, bool above) => above ? new(x, Support.Hi) : new(Support.Lo, x);

    private double Invert(Quadrature integral, double p, bool above) =>
        Clamp(integral.Invert(p, above), Support.Lo, Support.Hi);

    private double LogWeightedMass(Interval side, int order, double centre, double constant)
    {
        if (LogExpression is { } e)
        {
            return WeightedMass.Log(WeightedMass.LogKernel(e - constant, order, centre), side, cancellation);
        }
        Func<double, double> logKernel = LogProbe();
        double Weighted(double x) => logKernel(x) + order * Elementary.Log(Math.Abs(x - centre));
        return WeightedMass.Log(() => Probed(Weighted, side), Limits.WorstError, cancellation);
    }

    /// <summary>
    /// A tail that the whole integral leaves in doubt gets a cover and a budget of its own. Null if that fails too.
    /// </summary>
    private double? TailAlone(double x, bool above)
    {
        try
        {
            var part = new KernelLaw(Restrict(SideOf(x, above)), cancellation);
            return Math.Min(1, Elementary.Exp(part.LogShareOf(LogPdf, () => LogNormalizer)));
        }
        catch (DensityException refusal)
        {
            return refusal.Mass == 0 ? 0 : null;
        }
    }

    private double CheckedQuantile(double p)
    {
        bool above = p > 0.5;
        double tail = above ? 1 - p : p;
        double x = Quantile(p);
        if (tail < Limits.LeastProbability || IsSure(Unbroken(withTails.Value), x, above, tail)) return x;
        x = Invert(withFarTails.Value, tail, above);
        return IsSure(withFarTails.Value, x, above, tail) ? x : throw TailRefusal($"The quantile of {Show.Exact(p)}");
    }

    private ProbedCurve Probed(Func<double, double> logKernel, Interval span) =>
        new(logKernel, span.Lo, span.Hi, Problem.Kernel!.Landmarks, calls);

    private Func<double, double> LogProbe() => new Formula(null, Problem.LogProbe()).ToDelegate();

    /// <summary>Refuses once a probed kernel has been caught above the bounds on which the value rests.</summary>
    private T Unbroken<T>(T value) => LogExpression is null && Cover.Outline.Fault is { } fault
        ? throw new DensityException(fault.Id, fault.Reason)
        : value;

    private Quadrature Refined(Quadrature coarse, double smallest) =>
        Alone(coarse, integral => integral.WithTailsDownTo(smallest, cancellation));

    private TResult Alone<T, TResult>(T input, Func<T, TResult> work)
    {
        lock (gate) return work(input);
    }

    private Cover BuildCover(FaultSearch? undecided)
    {
        Interval declared = Problem.Support[0];
        Curve curve = LogExpression is { } e
            ? ProvenCurve.Of(e, declared.Lo, declared.Hi)
            : Probed(LogProbe(), declared);
        var built = Cover.Of(curve, cancellation);
        if (undecided is null) return built;

        // The search for faults did not know where the mass is; the cover does.
        Interval inside = declared.Widened(-FaultSearch.RoundingUlps);
        foreach (Cell cell in built.Outline.Cells)
        {
            double x = built.Curve.Inside(cell);
            if (inside.Surrounds(x)) undecided.RequireNoFaultAt([x]);
        }
        return built;
    }

    private double CurveAt(double x)
    {
        if (!Problem.Support[0].Contains(x) || double.IsInfinity(x)) return double.IsNaN(x) ? x : -Infinity;
        Outline outline = Cover.Outline;
        Cell cell = outline.Cells[outline.Find(x)];
        double t = x - outline.Anchors[cell.Chart];
        double value = outline.At(cell.Chart, t);
        if (!double.IsNaN(value)) return value;

        // A 0/0 takes its limit; far out, where the written form overflows, the bounds stand in.
        if (t == 0 && cell is { Kind: CellKind.Power, Slope: not 0 }) return cell.Slope * Infinity;
        if (t == 0) value = outline.At(cell.Chart, cell.Inside * NextToAnchor);
        return double.IsNaN(value) ? cell.Bounds.Middle + cell.Rise(t) : value;
    }
}
