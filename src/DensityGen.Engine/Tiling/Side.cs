using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// One coordinate of a tile: Origin + t, for t from Lo to Hi. It spans the charts First to Last of its
/// <see cref="Ruler"/>, and within one the origin is that chart's anchor.
/// </summary>
internal readonly record struct Side(double Origin, double Lo, double Hi, int First, int Last)
{
    public double Width => Hi - Lo;

    /// <summary>The t that is nearest to 0.</summary>
    public double Home => Doubles.Clamp(0, Lo, Hi);

    public double Magnitude => Math.Max(-Lo, Hi);

    public bool SpansCharts => First < Last;

    public Interval Closed => new(Lo, Hi);

    public bool TouchesOrigin => Lo == 0 || Hi == 0;

    /// <summary>The range of t, less the origin itself, at which a pole or a 0 / 0 may lie.</summary>
    public Interval Range => new(Lo == 0 ? double.Epsilon : Lo, Hi == 0 ? -double.Epsilon : Hi);
}
