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
    // Down to here the first refinement of the tails serves; the second is made only when it is needed.
    private const double NearTail = 1e-18;

    // A probability may also be that of an x this many doubles away.
    private const int BackwardUlps = 16;

    // A larger logarithm has lost the digits that the ratio of two masses needs.
    private const double LargestLogMass = 1e6;

    // A curve has scratch space, so only one of its users may be at work at a time.
    private readonly object gate = new();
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
        withTails = new(() => Alone(Integral.Accurate(), coarse => coarse.WithTailsDownTo(1e-20, cancellation).Accurate()));
        withFarTails = new(() => Alone(withTails.Value, coarse => coarse.WithTailsDownTo(1e-101, cancellation).WithTailsDownTo(1e-295, cancellation).Accurate()));
    }

    public Problem Problem { get; }

    /// <summary>Null where the kernel cannot be read.</summary>
    public Expr? LogExpression { get; }

    public ClosedForm? ClosedForm => closedForm.Value;

    public Cover Cover => cover.Value;

    /// <summary>Accurate in absolute terms, where the kernel allows that.</summary>
    public Quadrature Integral => integral.Value;

    public override Interval Support => support.Value;

    public override double LogNormalizer => Integral.LogMass;

    public override double CheckedLogNormalizer => Integral.IsAccurate ? LogNormalizer : double.NaN;

    public double LogKernelAt(double x) => CurveAt(x) + Cover.Curve.Offset;

    public override double LogPdf(double x) => CurveAt(x) - Unbroken(Integral).Accurate().LogMassWithoutOffset;

    public override double Tail(double x, bool above) => withTails.Value.Tail(x, above) is var p && p > NearTail ? p : withFarTails.Value.Tail(x, above);

    public override double CheckedTail(double x, bool above)
    {
        double p = Unbroken(withTails.Value).Tail(x, above);
        if (p > NearTail && IsSure(withTails.Value, x, above, p)) return p;
        p = withFarTails.Value.Tail(x, above);
        if (IsSure(withFarTails.Value, x, above, p)) return p;
        return TailAlone(x, above) ?? throw TailRefusal($"The probability {(above ? "above" : "below")} {Show.Point([x])}");
    }

    public override double Invert(double p, bool above) => Clamp((p > NearTail ? withTails : withFarTails).Value.Invert(p, above), Support.Lo, Support.Hi);

    public override double RoughQuantile(double p) => closedQuantile.Value?.At(p) ?? Cover.Outline.RoughQuantile(p);

    public override double FastQuantile(double p)
    {
        if (Math.Min(p, 1 - p) is < 1e-5 or 0.5) return CheckedQuantile(p);
        double x = closedQuantile.Value is { } formula ? formula.At(p) : Unbroken(Table).At(p, out bool isSmooth) is var value && isSmooth ? value : double.NaN;
        return double.IsNaN(x) ? Quantile(p) : x;
    }

    public override Problem Restrict(Interval part) => new(part) { Kernel = Problem.Kernel!.Trusted(), IsLogKernel = Problem.IsLogKernel };

    /// <summary>The log of the probability of a part: the ratio of the two densities at one point, in which the kernel's scale cancels.</summary>
    /// <param name="logPdf">Of the whole.</param>
    /// <param name="logNormalizer">Of the whole, for a part whose mass all rounds onto a pole.</param>
    public double LogShareOf(Func<double, double> logPdf, Func<double> logNormalizer)
    {
        foreach (double p in (double[])[0.5, 0.1, 0.9, 0.001, 0.999])
        {
            double x = Integral.Invert(p, above: false), logShare = logPdf(x) - LogPdf(x);
            if (IsFinite(logShare)) return logShare;
        }
        return LogNormalizer - logNormalizer();
    }

    protected override (double Mean, double Variance) ComputeMoments()
    {
        var (mean, variance) = Unbroken(withTails.Value).Moments();
        if (mean is not null && variance is not null) return (mean.Value, variance.Value);
        double median = Quantile(0.5), constant = LogExpression is null ? 0 : Algebra.ConstantTerm(LogExpression);
        double logMass = Cover.Curve.Offset - constant + Integral.LogMassWithoutOffset;
        return WeightedMass.Moments(median, mean, (order, above) =>
        {
            if (!(Math.Abs(logMass) < LargestLogMass)) throw DensityException.Swamped(Support.ToString());
            Interval side = above ? new(median, Support.Hi) : new(Support.Lo, median);
            return side.Width == 0 ? 0 : Elementary.Exp(WeightedMass.Log(() => Weighted(side, order, median, constant), Limits.WorstError, cancellation) - logMass);
        });
    }

    private Curve Weighted(Interval side, int order, double centre, double constant)
    {
        if (LogExpression is { } e) return ProvenCurve.Of(WeightedMass.LogKernel(e - constant, order, centre), side.Lo, side.Hi);
        Func<double, double> logKernel = LogProbe();
        return new ProbedCurve(x => logKernel(x) + order * Elementary.Log(Math.Abs(x - centre)), side.Lo, side.Hi);
    }

    private static bool IsSure(Quadrature integral, double x, bool above, double p)
    {
        double error = integral.TailError(x, above);
        if (error <= Limits.WorstError * p || p + error < Limits.LeastProbability) return true;
        double moved = integral.Tail(Step(x, above ? -BackwardUlps : BackwardUlps), above) - p;
        return error <= moved;
    }

    /// <summary>A tail that the whole integral leaves in doubt gets a cover and a budget of its own. Null if that fails too.</summary>
    private double? TailAlone(double x, bool above)
    {
        try
        {
            var part = new KernelLaw(Restrict(above ? new(x, Support.Hi) : new(Support.Lo, x)), cancellation);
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
        double tail = above ? 1 - p : p, x = Quantile(p);
        if (tail < Limits.LeastProbability || IsSure(Unbroken(withTails.Value), x, above, tail)) return x;
        x = Clamp(withFarTails.Value.Invert(tail, above), Support.Lo, Support.Hi);
        return IsSure(withFarTails.Value, x, above, tail) ? x : throw TailRefusal($"The quantile of {Show.Exact(p)}");
    }

    private static DensityException TailRefusal(string figure) => DensityException.Inaccurate(figure, "the kernel has too many steps in that tail, or too few digits");

    private Func<double, double> LogProbe() => new Formula(null, Problem.LogProbe()).ToDelegate();

    /// <summary>Refuses once a probed kernel has been caught above the bounds on which the value rests.</summary>
    private T Unbroken<T>(T value) => LogExpression is null && Cover.Outline.Fault is { } fault ? throw new DensityException(fault.Id, fault.Reason) : value;

    private TResult Alone<T, TResult>(T input, Func<T, TResult> work)
    {
        lock (gate) return work(input);
    }

    private Cover BuildCover(FaultSearch? undecided)
    {
        Interval declared = Problem.Support[0];
        Curve curve = LogExpression is { } e ? ProvenCurve.Of(e, declared.Lo, declared.Hi) : new ProbedCurve(LogProbe(), declared.Lo, declared.Hi);
        var built = Cover.Of(curve, cancellation);

        // The search for faults did not know where the mass is; the cover does.
        foreach (Cell cell in undecided is null ? [] : built.Outline.Cells)
        {
            double[] point = [built.Curve.Anchors[cell.Chart] + cell.Inside];
            if (point[0] > Step(declared.Lo, 64) && point[0] < Step(declared.Hi, -64)) undecided!.RequireNoFaultAt(point);
        }
        return built;
    }

    private double CurveAt(double x)
    {
        if (!Problem.Support[0].Contains(x) || double.IsInfinity(x)) return double.IsNaN(x) ? x : -Infinity;
        Outline outline = Cover.Outline;
        Cell cell = outline.Cells[outline.Find(x)];
        double t = x - outline.Anchors[cell.Chart], value = outline.At(cell.Chart, t);
        if (!double.IsNaN(value)) return value;

        // A 0/0 takes its limit; far out, where the written form overflows, the bounds stand in.
        if (t == 0 && cell.Slope != 0 && cell.Kind == CellKind.Power) return cell.Slope * Infinity;
        if (t == 0) value = outline.At(cell.Chart, cell.Inside * 1e-12);
        return double.IsNaN(value) ? cell.Lower / 2 + cell.Upper / 2 + cell.Rise(t) : value;
    }
}
