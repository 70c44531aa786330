using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Segments;

namespace DensityGen.Engine.Laws;

/// <summary>A segment with a tail, a pole or a needle, which gets a cover of its own.</summary>
internal sealed class CoveredSegment(KernelLaw law) : Segment(law.Support)
{
    public KernelLaw Law => law;

    public override double LogMass { get; } = law.Integral.Accurate().LogMass;

    /// <summary>Null where it has no mass.</summary>
    public static CoveredSegment? Of(Problem problem, CancellationToken cancellation)
    {
        try
        {
            return new(new KernelLaw(problem, cancellation));
        }
        catch (DensityException refusal) when (refusal.Mass == 0)
        {
            return null;
        }
    }

    public override double LogAt(double x) => law.LogKernelAt(x);

    public override double Share(double x, bool above) => law.CheckedTail(x, above);

    public override double Locate(double share, bool above) =>
        share > 0.5 ? law.Invert(1 - share, !above) : law.Invert(share, above);

    public override (double Mean, double Deviation) Moments(double origin) =>
        (law.Moments.Mean - origin, Math.Sqrt(law.Moments.Variance));

    public override Segment? Within(Interval part) => Of(law.Restrict(part), CancellationToken.None);
}
