using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>The mass of one cell, and how it is spread: by a Chebyshev series where the kernel is smooth, else as the cell's bounds are.</summary>
internal sealed class Panel
{
    // A fit that misses by more than this share is not used.
    private const double WorstResidual = 1e-3;

    // A curve whose enclosure at a point is wider than this may be smooth and still wrong, so its nodes are enclosed too.
    private const double SuspectNoise = 1e-5;

    // The rounding of a fit itself, as a share of its height.
    private const double FitRounding = 1e-15;

    private readonly double[]? density, integral;
    private readonly double total;

    /// <param name="curve">The log kernel.</param>
    /// <param name="cell">Where to integrate it.</param>
    /// <param name="logUnit">The log of the unit in which masses are given.</param>
    /// <param name="negligible">A mass below which the cell's bounds are good enough.</param>
    public Panel(Curve curve, Cell cell, double logUnit, double negligible)
    {
        Cell = cell;
        if (cell.Upper == -Infinity) return;
        double span = cell.LogSpan - logUnit, upper = Elementary.Exp(cell.Upper + span);
        SureMass = cell.Lower == -Infinity ? 0 : Elementary.Exp(cell.Lower + span);
        Mass = Math.Min(upper, 1e6) / 2 + SureMass / 2;
        Error = upper - SureMass;
        if (cell.Kind != CellKind.Linear)
        {
            IsExactPower = cell.Gap < 2e-13 + 2 * Math.Min(curve.Noise(cell.Chart, cell.Edge), Limits.WorstNoise / 2);
            if (IsExactPower) (Noise, Error) = (Error, 0);
            return;
        }

        // Without a fit the mass is spread evenly, which a sloping cell's is not. Tight bounds leave no room for a needle.
        Error += upper * Math.Min(1, Math.Abs(cell.Slope) * (cell.Hi - cell.Lo));
        if (upper <= negligible || !(cell.Gap < 1e-13 || curve.IsResolved(cell))) return;

        double half = (cell.Hi - cell.Lo) / 2;
        double[] nodes = Array.ConvertAll(Chebyshev.Nodes, s => cell.Middle + half * s), values = Array.ConvertAll(nodes, t => curve.At(cell.Chart, t));
        double top = values.Max();
        if (top == Infinity || values.Any(double.IsNaN)) return;
        double[] series = Chebyshev.Fit(Array.ConvertAll(values, value => top == -Infinity ? 0 : Elementary.Exp(value - top)));
        double residual = Chebyshev.Residual(series), highest = nodes[Array.IndexOf(values, top)];
        double logScale = Elementary.Log(half) - logUnit, scale = Elementary.Exp(top + logScale);
        bool fits = top > -Infinity && residual <= WorstResidual;
        double bounded = cell.Gap > SuspectNoise && curve is ProvenCurve proven ? BoundedNoise(proven, highest, nodes, logScale) : 0;
        if (!fits)
        {
            // Splitting cannot help where the values are all rounding. Their enclosures bound the mass, if the cell's do no better.
            if (!(bounded > 0 && bounded >= scale)) return;

            // The values are still the better guess. Some mass stays, since a panel with none would lose its doubt too.
            double guess = Clamp(2 * scale, Limits.WorstNoise * bounded, bounded);
            (Mass, Error, Noise) = (Math.Min(Mass, guess), 0, Math.Min(Error, 4 * bounded));
            return;
        }
        (density, integral) = (series, Chebyshev.Integrate(series));
        total = Chebyshev.Evaluate(integral, 1);
        SureMass = Mass = scale * total;
        bool isNoise = residual < 4 * FitRounding || scale * residual < bounded / 8 || (residual < 1e-5 && residual < curve.NoiseIn(cell, highest, residual) / 4);

        // Even an exact fit rounds in proportion to its mass, which matters next to a much lighter tail.
        Error = scale * (isNoise ? FitRounding : Math.Max(residual, FitRounding));
        Noise = Math.Max(bounded, isNoise ? scale * residual : 0);
    }

    public Cell Cell { get; }

    public double Mass { get; }

    /// <summary>The part of <see cref="Mass"/> that is no mere guess between loose bounds.</summary>
    public double SureMass { get; }

    /// <summary>The error of the mass that splitting would reduce.</summary>
    public double Error { get; }

    /// <summary>The error of the mass that comes from the kernel's rounding.</summary>
    public double Noise { get; }

    /// <summary>Whether this is an end cell on which the kernel is a power law, up to rounding.</summary>
    public bool IsExactPower { get; }

    /// <summary>Both errors, with the noise weighed so that <see cref="Limits.WorstError"/> is the limit of the sum.</summary>
    public double Doubt => Error + Noise * (Limits.WorstError / Limits.WorstNoise);

    private bool DeepensLeftward => Cell.Edge == Cell.Hi;

    /// <summary>The share of the mass below t, or above it.</summary>
    public double Share(double t, bool above)
    {
        if (t <= Cell.Lo || t >= Cell.Hi) return t <= Cell.Lo == above ? 1 : 0;
        if (Cell.Kind != CellKind.Linear)
        {
            double logDeeper = -Cell.Decay * Cell.Depth(t);
            return DeepensLeftward != above ? Elementary.Exp(logDeeper) : -Elementary.Expm1(logDeeper);
        }
        if (integral is null) return (above ? Cell.Hi - t : t - Cell.Lo) / (Cell.Hi - Cell.Lo);
        double below = Clamp(Chebyshev.Evaluate(integral, 2 * (t - Cell.Middle) / (Cell.Hi - Cell.Lo)) / total, 0, 1);
        return above ? 1 - below : below;
    }

    /// <summary>The inverse of <see cref="Share"/>.</summary>
    public double Locate(double share, bool above)
    {
        if (share >= 1) return above ? Cell.Lo : Cell.Hi;
        if (Cell.Kind != CellKind.Linear) return Cell.AtDepth(-(DeepensLeftward != above ? Elementary.Log(share) : Elementary.Log1p(-share)) / Cell.Decay);
        double width = Cell.Hi - Cell.Lo;
        if (integral is null) return above ? Cell.Hi - share * width : Cell.Lo + share * width;

        // Newton's method, inside a bracket that bisection falls back on.
        double target = (above ? 1 - share : share) * total, low = -1, high = 1, s = 2 * target / total - 1;
        for (int step = 0; step < 60; step++)
        {
            double excess = Chebyshev.Evaluate(integral, s) - target;
            if (excess > 0) high = s;
            else low = s;
            double next = s - excess / Chebyshev.Evaluate(density!, s);
            bool isInside = next >= low && next <= high, hasConverged = isInside && Math.Abs(next - s) < 1e-9;
            s = isInside ? next : (low + high) / 2;
            if (hasConverged) break;
        }
        return Clamp(Cell.Middle + s * width / 2, Cell.Lo, Cell.Hi);
    }

    /// <summary>The mean of t within the panel, and its standard deviation. Either is infinite where a tail is too heavy.</summary>
    public (double Mean, double Deviation) Moments()
    {
        if (Cell.Kind != CellKind.Linear)
        {
            double decay = Cell.Decay, step = Cell.IsTail ? -1 : 1;
            double mean = decay + step > 0 ? Cell.Edge * decay / (decay + step) : Cell.Edge * Infinity;
            return (mean, decay + 2 * step > 0 ? Math.Abs(mean) / Math.Sqrt(decay * (decay + 2 * step)) : Infinity);
        }
        double half = (Cell.Hi - Cell.Lo) / 2;
        if (density is null) return (Cell.Middle, half / Math.Sqrt(3));

        // With I(k) the integral of T(k): s T(k) = (T(k + 1) + T(k - 1)) / 2, and s² T(k) follows from it.
        double first = 0, second = 0;
        for (int k = 0; k < density.Length; k++)
        {
            first += density[k] * (Area(k + 1) + Area(k - 1)) / (2 * total);
            second += density[k] * (Area(k + 2) + 2 * Area(k) + Area(k - 2)) / (4 * total);
        }
        return (Cell.Middle + half * first, half * Math.Sqrt(Math.Max(0, second - first * first)));

        static double Area(int k) => k % 2 == 0 ? 2.0 / (1 - k * k) : 0;
    }

    /// <summary>The mass that rounding leaves open by the enclosures at the nodes; 0 where the curve has digits enough.</summary>
    private double BoundedNoise(ProvenCurve curve, double highest, double[] nodes, double logScale)
    {
        Interval atHighest = curve.Rounding(Cell.Chart, highest);
        if (atHighest.IsBounded && atHighest.Width <= SuspectNoise) return 0;
        return 2 * Elementary.Exp(logScale + nodes.Max(t => curve.Rounding(Cell.Chart, t).LogSpread()));
    }
}
