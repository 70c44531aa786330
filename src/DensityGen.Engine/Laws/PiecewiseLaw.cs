using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Segments;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Laws;

/// <summary>The law of a kernel in many pieces. Its time and memory are linear in their number.</summary>
internal sealed class PiecewiseLaw : Law
{
    // Guards: the log of a share of the mass that changes no promised digit of the least probability.
    private const double LogNegligible = -265;

    // Guards: keeps a probability that falls on a gap in the support, but for rounding, on the near side of it.
    private const double GapSlack = 1e-14;

    // Tunes: a greater probability is no tail, and the check of the whole kernel's rounding serves it.
    private const double GreatestTail = 0.01;

    // Guards: the share of a tail that intervals may leave to rounding. They overstate it some thirty times.
    private const double QuietTail = 30 * Limits.WorstError;

    // Guards: a probability may also be that of an x this many doubles away.
    private const int BackwardUlps = 16;

    private const string FewDigits = "the kernel has too few digits in that tail";

    private readonly Func<Problem> kernel;
    private readonly CancellationToken cancellation;
    private readonly SegmentBounds bounds;
    private readonly double[] starts;
    private readonly double offset, logHeaviest;
    private readonly Lazy<MassTable> masses, areas;
    private readonly Lazy<Expr?> logExpression;
    private readonly Lazy<TailNoise> noise;

    /// <param name="kernel">Gives the kernel as one expression.</param>
    /// <param name="segments">Its pieces with mass, in order.</param>
    /// <param name="offset">The log of a factor that was taken out of them to keep their digits.</param>
    /// <param name="support">What was declared.</param>
    /// <param name="cancellation">Ends the work.</param>
    public PiecewiseLaw(
        Func<Problem> kernel, Segment[] segments, double offset, Interval support, CancellationToken cancellation)
        : base(cancellation)
    {
        (this.kernel, this.offset, this.cancellation) = (kernel, offset, cancellation);
        bounds = new(segments, cancellation);
        if (Segments.Count == 0) throw DensityException.ZeroMass(support.ToString());

        starts = [.. Segments.Select(segment => segment.Span.Lo)];
        logHeaviest = bounds.LogAreas.Max();
        areas = new(() => new([.. bounds.LogAreas.Select(Relative)]));
        masses = new(() => new([.. Segments.Select(MassOf)]));
        logExpression = new(() => kernel().LogExpression());
        noise = new(() => new(Segments, LogMassWithoutOffset));
    }

    public override Interval Support => new(starts[0], Segments[Segments.Count - 1].Span.Hi);

    public override Expr? LogExpression => logExpression.Value;

    public override double LogNormalizer => offset + LogMassWithoutOffset;

    public override double CheckedLogNormalizer => OrNaN(() => LogNormalizer);

    /// <summary>NaN where the kernel cannot be integrated.</summary>
    public double AcceptanceRate => OrNaN(() => Masses.Total / areas.Value.Total);

    private IReadOnlyList<Segment> Segments => bounds.Segments;

    private MassTable Masses => masses.Value;

    private double LogMassWithoutOffset => logHeaviest + Elementary.Log(Masses.Total);

    /// <summary>The law of a kernel that was read.</summary>
    public static PiecewiseLaw Of(Problem problem, CancellationToken cancellation)
    {
        Expr kernel = problem.Kernel!.Expression!;
        double offset = problem.IsLogKernel ? Algebra.FiniteConstantTerm(kernel) : 0;
        var (segments, logDoubt) = KernelSegments.Of(kernel - offset, problem, cancellation);
        var law = new PiecewiseLaw(() => problem, segments, offset, problem.Support[0], cancellation);
        if (law.Relative(logDoubt) <= Limits.WorstError * law.areas.Value.Total) return law;
        throw DensityException.Unresolved(law.Support.ToString(), "its curved pieces are only a few doubles wide");
    }

    /// <summary>Builds what a sampler draws from.</summary>
    public TriangleTable Triangles()
    {
        var table = new TriangleTableBuilder(logHeaviest, Segments.Count);
        for (int i = 0; i < Segments.Count; i++)
        {
            if (Segments[i] is LineSegment line) table.Add(line);
            else if (Segments[i] is CurvedSegment curve) table.Add(curve, bounds.BandsOf[i]!);
            else table.Add(BoxTableBuilder.Build(((CoveredSegment)Segments[i]).Law.Cover), Segments[i].LogMass);
        }
        return table.Build(Support);
    }

    /// <summary>The law on a part of the support, with the log of that part's probability.</summary>
    /// <exception cref="DensityException">It has no mass.</exception>
    public (PiecewiseLaw Law, Func<double> LogProbability) Within(Interval part)
    {
        Segment[] kept = [.. Segments.Select(Clipped).OfType<Segment>()];
        var cut = new PiecewiseLaw(() => Restrict(part), kept, offset, part, cancellation);
        return (cut, () => cut.LogMassWithoutOffset - LogMassWithoutOffset);

        Segment? Clipped(Segment segment)
        {
            Interval span = segment.Span.Clip(part);
            if (span.Lo == segment.Span.Lo && span.Hi == segment.Span.Hi) return segment;
            return span.IsPoint ? null : segment.Within(span);
        }
    }

    public override Problem Restrict(Interval part)
    {
        Problem whole = kernel();
        return new(part) { Kernel = whole.Kernel!.Trusted(), IsLogKernel = whole.IsLogKernel };
    }

    public override double LogPdf(double x) =>
        Holding(x) is { } at ? Segments[at].LogAt(x) - LogMassWithoutOffset : -Doubles.Infinity;

    /// <summary>The log of the height that draws are thrown under, on the scale of <see cref="LogPdf"/>.</summary>
    public double LogEnvelope(double x)
    {
        if (Holding(x) is not { } at || bounds.BandsOf[at] is not { } bands) return LogPdf(x);
        Band band = bands[Bisection.First(bands.Length, i => x <= bands[i].Span.Hi)];
        double height = band.Floor((x - band.Span.Lo) / band.Span.Width) + band.Gap;
        return ((CurvedSegment)Segments[at]).LogScale + Elementary.Log(height) - LogMassWithoutOffset;
    }

    public override double Tail(double x, bool above)
    {
        int at = Nearest(x);
        Interval span = Segments[at].Span;
        double mass = Masses.Masses[at];
        double share = span.Surrounds(x) && mass > 0 ? Segments[at].Share(x, above) : x <= span.Lo == above ? 1 : 0;
        return Math.Min(1, Beyond(at, above) + mass * share);
    }

    public override double CheckedTail(double x, bool above)
    {
        double p = Tail(x, above);
        if (HasDigits(x, above, p, QuietTail)) return p;
        return TailByCover(x, above) ?? throw DensityException.Inaccurate(NameOfTail(x, above), FewDigits);
    }

    public override double FastQuantile(double p)
    {
        double x = Quantile(p), tail = Math.Min(p, 1 - p);
        if (tail < Limits.LeastProbability || HasDigits(x, above: p > 0.5, tail, Limits.WorstNoise)) return x;
        throw DensityException.Inaccurate($"The quantile of {Show.Exact(p)}", FewDigits);
    }

    public override double Invert(double p, bool above)
    {
        int at = above
            ? Bisection.First(Masses.Last + 1, i => Masses.After(i) < p * (1 + GapSlack))
            : Masses.Find(p * (1 - GapSlack));
        double share = (p - Beyond(at, above)) / Masses.Masses[at];
        if (share > 0 && share < 1) return Segments[at].Locate(share, above);
        return Doubles.HeldFinite(share > 0 == above ? Segments[at].Span.Lo : Segments[at].Span.Hi);
    }

    public override double RoughQuantile(double p)
    {
        MassTable rough = areas.Value;
        int at = rough.Find(p);
        double share = Doubles.Clamp((p - rough.Before(at)) / rough.Masses[at], 0, 1);
        if (Segments[at] is CoveredSegment covered) return covered.Law.RoughQuantile(share);

        // Kept off the knots, where rounding picks the piece.
        Interval span = Segments[at].Span;
        return span.Lo + span.Width * (share + Doubles.OffRoundNumbers) / 2;
    }

    protected override (double Mean, double Variance) ComputeMoments()
    {
        // Distances from the median keep their digits, however narrow the density is.
        double origin = Invert(0.5, above: false);
        double[] weights = [.. Masses.Masses.Select((mass, i) => IsTail(i) ? Math.Max(mass, Doubles.Nearest) : mass)];
        var (mean, variance) = Pooling.Moments(weights, i => Segments[i].Moments(origin));
        return (origin + mean, variance);

        // However light it is, a tail can make a moment diverge.
        bool IsTail(int i) => !Segments[i].Span.IsBounded;
    }

    private static double OrNaN(Func<double> figure)
    {
        try
        {
            return figure();
        }
        catch (DensityException refusal) when (refusal.BlamesMethod)
        {
            return double.NaN;
        }
    }

    private bool HasDigits(double x, bool above, double p, double tolerance)
    {
        if (p > GreatestTail) return true;
        double error = noise.Value.Beyond(Nearest(x), x, above);
        if (error <= tolerance * p || p + error < Limits.LeastProbability) return true;
        return error <= Tail(Doubles.Step(x, above ? -BackwardUlps : BackwardUlps), above) - p;
    }

    /// <summary>A cover of the one piece has a series at its zero. Null if the doubt lies in other pieces.</summary>
    private double? TailByCover(double x, bool above)
    {
        int at = Nearest(x);
        if (Segments[at] is not CurvedSegment { AsProblem: { } piece }) return null;
        double p = Beyond(at, above) + Masses.Masses[at] * new KernelLaw(piece, cancellation).CheckedTail(x, above);
        return noise.Value.Beyond(at, above) <= Limits.WorstNoise * p ? p : null;
    }

    private int Nearest(double x) => Math.Max(0, Bisection.CountUpTo(starts, x) - 1);

    private double Relative(double logMass) => Elementary.Exp(logMass - logHeaviest);

    private double MassOf(Segment segment, int i) =>
        segment is CurvedSegment && bounds.LogAreas[i] < logHeaviest + LogNegligible ? 0 : Relative(segment.LogMass);

    private double Beyond(int at, bool above) => above ? Masses.After(at) : Masses.Before(at);

    private int? Holding(double x) =>
        Bisection.CountUpTo(starts, x) - 1 is >= 0 and var at && x <= Segments[at].Span.Hi ? at : null;
}
