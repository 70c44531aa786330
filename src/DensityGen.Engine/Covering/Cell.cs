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

    public bool IsTail => !IsFinite(Lo) || !IsFinite(Hi);

    public double Middle => Lo / 2 + Hi / 2;

    /// <summary>The end of a power cell that is neither 0 nor infinite.</summary>
    public double Edge => Lo == 0 || !IsFinite(Lo) ? Hi : Lo;

    /// <summary>A point inside the cell, at which the curve can be evaluated.</summary>
    public double Inside => IsTail ? 2 * Edge : Middle;

    /// <summary>The rate at which a power cell's mass falls with depth.</summary>
    public double Decay => (IsTail ? -1 : 1) - Slope;

    public double Gap => Upper == Lower ? 0 : Upper - Lower;

    /// <summary>The highest value of the upper line, for a linear cell.</summary>
    public double Peak => Slope == 0 ? Upper : Upper + Math.Abs(Slope) * (Hi - Lo) / 2;

    /// <summary>The log of the area under exp(line), for a line of height 0.</summary>
    public double LogSpan => Kind == CellKind.Linear
        ? Elementary.Log(Hi - Lo) + (Slope == 0 ? 0 : Elementary.LogMeanExp(Slope * (Hi - Lo)) - Slope * (Hi - Lo) / 2)
        : Decay > 0 ? Elementary.Log(Math.Abs(Edge)) - Elementary.Log(Decay) : Infinity;

    public double LogUpperMass => Upper == -Infinity ? Upper : Upper + LogSpan;

    public bool CanSplit => IsTail ? Math.Abs(Edge) < 1e300
        : Lo == 0 || Hi == 0 ? Hi - Lo > 1e-300
        : Hi - Lo > 4 * Ulp * Math.Max(-Lo, Hi);

    /// <summary>Halves a narrow cell. A wide one is cut in its exponent, so any scale is reached in a few dozen steps.</summary>
    public double SplitPoint
    {
        get
        {
            double near = Math.Min(Math.Abs(Lo), Math.Abs(Hi)), far = Math.Max(-Lo, Hi), sign = Hi > 0 ? 1 : -1;
            if (near > 0 && !IsTail) return far > 8 * near ? sign * Math.Sqrt(near) * Math.Sqrt(far) : Middle;
            int exponent = Exponent(Math.Abs(Edge)), stride = Math.Max(2, Math.Abs(exponent) / 4);
            return sign * PowerOfTwo(Math.Max(-1000, Math.Min(1000, IsTail ? exponent + stride : exponent - stride)));
        }
    }

    /// <summary>How far the lines rise from where <see cref="Lower"/> and <see cref="Upper"/> are given to t.</summary>
    public double Rise(double t) => Slope == 0 ? 0 : Slope * (Kind == CellKind.Linear ? t - Middle : Depth(t));

    /// <summary>The same bounds, on one of the two parts into which the cell is split.</summary>
    public Cell Within(double lo, double hi)
    {
        var part = new Cell(Chart, lo, hi, Kind, 0, 0, Slope);
        bool staysLinear = Kind == CellKind.Linear, staysAtEnd = part.IsTail || lo == 0 || hi == 0;
        Interval rise = staysLinear ? Rise(part.Middle) : staysAtEnd ? Rise(part.Edge) : ((Interval)Rise(lo)).Hull(Rise(hi));
        Interval level = new Interval(Lower, Upper) + rise;
        return staysLinear || staysAtEnd ? new(Chart, lo, hi, Kind, level.Lo, level.Hi, Slope) : new(Chart, lo, hi, CellKind.Linear, level.Lo, level.Hi, 0);
    }

    public double Depth(double t) => Math.Abs(Elementary.Log(t / Edge));

    public double AtDepth(double depth) => Clamp(Edge * Elementary.Exp(IsTail ? depth : -depth), -double.MaxValue, double.MaxValue);
}
