using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>What an <see cref="InversionTable"/> is fitted to, and checked against.</summary>
internal interface IInvertible
{
    Interval Support { get; }

    /// <summary>The absolute rounding error of <see cref="Tail"/>.</summary>
    double Noise { get; }

    /// <summary>P(X ≤ x), or P(X &gt; x).</summary>
    double Tail(double x, bool above);

    /// <summary>The inverse of <see cref="Tail"/>, for p up to 1/2.</summary>
    double Invert(double p, bool above);
}
