using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Segments;

/// <summary>A kernel between two of its knots. Threads may share it.</summary>
internal abstract class Segment(Interval span)
{
    public Interval Span => span;

    /// <summary>The log of the kernel's integral over it.</summary>
    public abstract double LogMass { get; }

    /// <summary>The log of the kernel.</summary>
    public abstract double LogAt(double x);

    /// <summary>The share of its mass below an x between its ends, or above it.</summary>
    public abstract double Share(double x, bool above);

    /// <summary>The inverse of <see cref="Share"/>, for a share between 0 and 1.</summary>
    public abstract double Locate(double share, bool above);

    /// <summary>The mean less an origin, and the standard deviation.</summary>
    public abstract (double Mean, double Deviation) Moments(double origin);

    /// <summary>The same kernel on a part that has some width. Null if it is 0 there.</summary>
    public abstract Segment? Within(Interval part);
}
