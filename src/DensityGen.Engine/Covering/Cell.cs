using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

internal enum CellKind
{
    /// <summary>The bounds are lines in t, given by their values at the middle.</summary>
    Linear,

    /// <summary>One end is t = 0 or infinite. The bounds are lines in the depth |log(t / edge)|: power laws.</summary>
    Power,

    /// <summary>An end cell whose mass is shown to be infinite.</summary>
    Divergent,
}

/// <summary>A stretch [Lo, Hi] of one chart, on which a curve lies between two parallel lines.</summary>
internal readonly struct Cell(int chart, double lo, double hi, CellKind kind, double lower, double upper, double slope)
{
    public readonly double Lo = lo, Hi = hi, Lower = lower, Upper = upper, Slope = slope;
    public readonly int Chart = chart;
    public readonly CellKind Kind = kind;

    // Guards: a cell that is narrower than this share of its place has no double left to be cut at.
    private const double LeastWidth = 4 * Ulp;

    // Tunes: a cell whose ends differ by more than this factor is cut at their geometric mean.
    private const double WidestHalved = 8;

    // Tunes: an end cell is cut so many powers of two from its edge, or by a quarter of the exponent if that is more.
    private const int LeastStride = 2, ExponentPerStride = 4;

    // Guards: keeps a cut among the normal doubles.
    private const int GreatestExponent = 1000;

    public bool IsTail => !IsFinite(Lo) || !IsFinite(Hi);

    public bool TouchesAnchor => Lo == 0 || Hi == 0;

    public bool IsEnd => IsTail || TouchesAnchor;

    public double Middle => Lo / 2 + Hi / 2;

    public double Width => Hi - Lo;

    /// <summary>The greatest |t|.</summary>
    public double Magnitude => Math.Max(-Lo, Hi);

    public Interval Bounds => new(Lower, Upper);

    public double Gap => Upper == Lower ? 0 : Upper - Lower;

    /// <summary>The end of a power cell that is neither 0 nor infinite.</summary>
    public double Edge => Lo == 0 || !IsFinite(Lo) ? Hi : Lo;

    /// <summary>A point inside the cell, at which the curve can be evaluated.</summary>
    public double Inside => IsTail ? 2 * Edge : Middle;

    /// <summary>The slope in depth from which an end cell has infinite mass: that of 1 / |t|.</summary>
    public double CriticalSlope => IsTail ? -1 : 1;

    /// <summary>The rate at which a power cell's mass falls with depth.</summary>
    public double Decay => CriticalSlope - Slope;

    /// <summary>The highest value of the upper line, for a linear cell.</summary>
    public double Peak => Slope == 0 ? Upper : Upper + Math.Abs(Slope) * Width / 2;

    /// <summary>The log of the area under exp(line), for a line of height 0.</summary>
    public double LogSpan
    {
        get
        {
            // A power law has the area |edge| / decay.
            if (Kind != CellKind.Linear)
            {
                return Decay > 0 ? Elementary.Log(Math.Abs(Edge)) - Elementary.Log(Decay) : Infinity;
            }
            double rise = Slope * Width;
            return Elementary.Log(Width) + (Slope == 0 ? 0 : Elementary.LogMeanExp(rise) - rise / 2);
        }
    }

    public double LogUpperMass => Upper == -Infinity ? Upper : Upper + LogSpan;

    public bool CanSplit => IsTail
        ? Math.Abs(Edge) < Farthest
        : Width > (TouchesAnchor ? Nearest : LeastWidth * Magnitude);

    /// <summary>
    /// Halves a narrow cell. A wide one is cut in its exponent, so any scale is reached in a few dozen steps.
    /// </summary>
    public double SplitPoint
    {
        get
        {
            double near = Math.Min(Math.Abs(Lo), Math.Abs(Hi)), far = Magnitude;
            double sign = Hi > 0 ? 1 : -1;
            if (!IsEnd) return far > WidestHalved * near ? sign * Math.Sqrt(near) * Math.Sqrt(far) : Middle;

            int exponent = Exponent(Math.Abs(Edge));
            int stride = Math.Max(LeastStride, Math.Abs(exponent) / ExponentPerStride);
            exponent += IsTail ? stride : -stride;
            return sign * PowerOfTwo(Math.Max(-GreatestExponent, Math.Min(GreatestExponent, exponent)));
        }
    }

    /// <summary>A cell that has no bounds yet.</summary>
    public static Cell Stretch(int chart, double lo, double hi) => new(chart, lo, hi, CellKind.Linear, 0, 0, 0);

    /// <summary>The same stretch between two lines in t.</summary>
    public Cell Linear(Interval bounds, double slope = 0) =>
        new(Chart, Lo, Hi, CellKind.Linear, bounds.Lo, bounds.Hi, slope);

    /// <summary>The same stretch between two power laws.</summary>
    public Cell Power(Interval bounds, double slope) => new(Chart, Lo, Hi, CellKind.Power, bounds.Lo, bounds.Hi, slope);

    public Cell Divergent() => new(Chart, Lo, Hi, CellKind.Divergent, -Infinity, Infinity, 0);

    /// <summary>The same lines, moved up.</summary>
    public Cell Raised(Interval by)
    {
        Interval bounds = Bounds + by;
        return new(Chart, Lo, Hi, Kind, bounds.Lo, bounds.Hi, Slope);
    }

    /// <summary>How far the lines rise from where <see cref="Lower"/> and <see cref="Upper"/> are given to t.</summary>
    public double Rise(double t) => Slope == 0 ? 0 : Slope * (Kind == CellKind.Linear ? t - Middle : Depth(t));

    /// <summary>The same bounds, on a part of the cell.</summary>
    public Cell Within(double lo, double hi)
    {
        var part = new Cell(Chart, lo, hi, Kind, Lower, Upper, Slope);
        if (Kind == CellKind.Linear) return part.Raised(Rise(part.Middle));
        if (part.IsEnd) return part.Raised(Rise(part.Edge));

        // A power law is monotone, so away from the end its values at the two sides bound it.
        return part.Linear(Bounds + Interval.Between(Rise(lo), Rise(hi)));
    }

    public double Depth(double t) => Math.Abs(Elementary.Log(t / Edge));

    public double AtDepth(double depth) => HeldFinite(Edge * Elementary.Exp(IsTail ? depth : -depth));
}
