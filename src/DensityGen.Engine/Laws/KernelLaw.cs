using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>The law of a kernel: covered, then integrated.</summary>
internal sealed class KernelLaw : Law
{
    private const double WorstError = 1e-9;

    // A curve has scratch space, so only one of its users may be at work at a time.
    private readonly object gate = new();
    private readonly Lazy<Cover> cover;
    private readonly Lazy<Interval> support;
    private readonly Lazy<Quadrature> integral, withTails, withFarTails;
    private readonly Lazy<ClosedForm?> closedForm;
    private readonly Lazy<Tape?> closedQuantile;

    public KernelLaw(Problem problem, CancellationToken cancellation) : base(cancellation)
    {
        Problem = problem;
        FaultSearch? undecided = problem.CheckKernel(cancellation);
        LogExpression = problem.LogExpression();
        closedForm = new(() => LogExpression is null ? null : ClosedForm.Recognise(LogExpression, problem.Support[0]));
        closedQuantile = new(() => ClosedForm is { } form ? Tape.Of(form.Quantile) : null);
        cover = new(() => BuildCover(undecided, cancellation));
        support = new(() => ClosedForm?.Support ?? Alone(Cover, SupportEnds.Of));
        integral = new(() => Alone(Cover, cover => Quadrature.Of(cover, cancellation)));
        withTails = new(() => Alone(Accurate(Integral), coarse => Accurate(coarse.WithTailsDownTo(1e-20, cancellation))));
        withFarTails = new(() => Alone(withTails.Value, coarse => Accurate(coarse.WithTailsDownTo(1e-101, cancellation).WithTailsDownTo(1e-295, cancellation))));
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

    public double LogKernelAt(double x) => CurveAt(x) + Cover.Curve.Offset;

    public override double LogPdf(double x) => CurveAt(x) - Accurate(Integral).LogMassWithoutOffset;

    public override double Tail(double x, bool above) => withTails.Value.Tail(x, above) is var p && p > 1e-18 ? p : withFarTails.Value.Tail(x, above);

    public override double Invert(double p, bool above) => Clamp((p > 1e-18 ? withTails : withFarTails).Value.Invert(p, above), Support.Lo, Support.Hi);

    public override double FastQuantile(double p)
    {
        if (Math.Min(p, 1 - p) is < 1e-5 or 0.5) return Quantile(p);
        double x = closedQuantile.Value is { } formula ? formula.At(p) : Table.At(p, out bool isSmooth) is var value && isSmooth ? value : double.NaN;
        return double.IsNaN(x) ? Quantile(p) : x;
    }

    public override Problem Restrict(Interval part) => new(part) { Kernel = Problem.Kernel, IsLogKernel = Problem.IsLogKernel };

    protected override (double Mean, double Variance) ComputeMoments() => withFarTails.Value.Moments();

    private static Quadrature Accurate(Quadrature integral) => integral.Error <= WorstError ? integral : throw new DensityException(
        Ids.BadMass,
        $"The kernel varies too fast on {integral.WorstRegion} to be integrated: its CDF would be off by up to {Show.Number(integral.Error, 2)}. Rejection sampling is not affected. Narrow the support to get the distribution functions.");

    private TResult Alone<T, TResult>(T input, Func<T, TResult> work)
    {
        lock (gate) return work(input);
    }

    private Cover BuildCover(FaultSearch? undecided, CancellationToken cancellation)
    {
        Interval declared = Problem.Support[0];
        Curve curve = LogExpression is { } e ? ProvenCurve.Of(e, declared.Lo, declared.Hi) : new ProbedCurve(new Formula(null, Problem.LogProbe()).ToDelegate(), declared.Lo, declared.Hi);
        var built = Cover.Of(curve, cancellation);

        // The search for faults did not know where the mass is; the cover does.
        foreach (Cell cell in undecided is null ? [] : built.Outline.Cells)
        {
            double[] point = [built.Curve.Anchors[cell.Chart] + cell.Inside];
            if (point[0] > Step(declared.Lo, 64) && point[0] < Step(declared.Hi, -64) && undecided!.IsFaultAt(point)) throw FaultSearch.Refusal(point, undecided.Describe(point));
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
