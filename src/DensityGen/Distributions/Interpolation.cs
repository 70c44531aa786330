namespace DensityGen.Distributions;

/// <summary>How a <see cref="Tabulated"/> density runs from one point to the next.</summary>
public enum Interpolation
{
    /// <summary>A straight line.</summary>
    Linear,

    /// <summary>Each y holds until the next x, so the last y is not used.</summary>
    Step,

    /// <summary>log y is linear in log x: a power law. Every x and y must be positive.</summary>
    LogLog,

    /// <summary>log y is linear in x: an exponential. Every y must be positive.</summary>
    LogLinear,

    /// <summary>y is linear in log x. Every x must be positive.</summary>
    LinearLog,

    /// <summary>A smooth cubic that never overshoots its two points, with the slopes of SciPy's PCHIP.</summary>
    MonotoneCubic,
}
