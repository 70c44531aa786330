using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>The line on which a draw with no setup is made: the reals, or the integers.</summary>
/// <param name="support">Its ends, which are included.</param>
/// <param name="reach">For integers: up to this size they can be drawn. It is NaN for the reals.</param>
internal readonly struct Axis(Interval support, double reach = double.NaN)
{
    /// <summary>Guards: the share of an envelope that may lie beyond the reach, and is then never drawn.</summary>
    public const double MostBeyondReach = 1e-7;

    public readonly Interval Support = support;

    public bool IsDiscrete => !double.IsNaN(reach);

    public double Reach => IsDiscrete ? reach : double.MaxValue;

    /// <summary>An integer owns the reals that round to it, so edges lie this far from the points.</summary>
    public double Margin => IsDiscrete ? 0.5 : 0;

    /// <summary>The point that owns a real.</summary>
    public double Point(double y) => IsDiscrete ? Math.Floor(y + 0.5) : y;

    public bool Holds(double x) => Support.Contains(x) && Math.Abs(x) <= Reach;
}

/// <summary>A part of an <see cref="Axis"/> between two edges, which knows where it is best cut.</summary>
internal readonly struct Stretch(double lo, double hi, double stride = Stretch.FirstStride)
{
    /// <summary>
    /// Tunes: the factor by which a cut first moves toward 0 or infinity. It is squared each time, to reach any scale.
    /// </summary>
    public const double FirstStride = 2;

    public readonly double Lo = lo, Hi = hi;

    // Tunes: the stride grows no further than this, and ends that differ by more than the second are cut in ratio.
    private const double LongestStride = 1e20, WidestHalved = 8;

    public bool IsTail => Lo == -Infinity || Hi == Infinity;

    /// <summary>The finite edge of a tail.</summary>
    public double Edge => Hi == Infinity ? Lo : Hi;

    public Interval Points(in Axis axis) => new(Lo + axis.Margin, Hi - axis.Margin);

    /// <summary>False where no edge is left between its own.</summary>
    public bool TrySplit(in Axis axis, out Stretch left, out Stretch right)
    {
        double cut = Cut(Math.Min(axis.Reach, Farthest));
        if (axis.IsDiscrete) cut = Clamp(Math.Floor(cut) + axis.Margin, Lo + 1, Hi - 1);
        double next = Math.Min(stride * stride, LongestStride);
        left = new(Lo, cut, Lo is 0 or -Infinity ? next : FirstStride);
        right = new(cut, Hi, Hi is 0 or Infinity ? next : FirstStride);
        bool isInReach = Math.Abs(cut) <= axis.Reach + axis.Margin;
        return Lo < cut && cut < Hi && isInReach && (cut == 0 || Math.Abs(cut) > Nearest);
    }

    private double Cut(double farthest)
    {
        if (Lo < 0 && Hi > 0) return 0;
        double near = Math.Min(Math.Abs(Lo), Math.Abs(Hi)), far = Math.Max(-Lo, Hi);
        double side = Hi > 0 ? 1 : -1;
        if (far == Infinity) return side * Math.Min(farthest, Math.Max(near, 1) * stride);
        if (near == 0) return side * far / stride;
        return far > WidestHalved * near ? side * Math.Sqrt(near) * Math.Sqrt(far) : Lo / 2 + Hi / 2;
    }
}
