using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>The mass of one cell, and how it is spread: by a Chebyshev series where the kernel is smooth, else as the cell's bounds are.</summary>
internal sealed class Panel
{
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
            if (cell.Gap < 2e-13 + 2 * curve.Noise(cell.Chart, cell.Edge)) Error = 0;
            return;
        }

        // Without a fit the mass is spread evenly, which a sloping cell's is not. Tight bounds leave no room for a needle.
        Error += upper * Math.Min(1, Math.Abs(cell.Slope) * (cell.Hi - cell.Lo));
        if (upper <= negligible || !(cell.Gap < 1e-13 || curve.IsResolved(cell))) return;

        double half = (cell.Hi - cell.Lo) / 2;
        double[] values = Array.ConvertAll(Chebyshev.Nodes, s => curve.At(cell.Chart, cell.Middle + half * s));
        double top = values.Max();
        if (!IsFinite(top) || values.Any(double.IsNaN)) return;
        double[] series = Chebyshev.Fit(Array.ConvertAll(values, value => Elementary.Exp(value - top)));
        double residual = Chebyshev.Residual(series), scale = Elementary.Exp(top + Elementary.Log(half) - logUnit);
        if (residual > 1e-3) return;
        (density, integral) = (series, Chebyshev.Integrate(series));
        total = Chebyshev.Evaluate(integral, 1);
        SureMass = Mass = scale * total;
        bool isNoise = residual < 4e-15 || (residual < 1e-5 && residual < curve.Noise(cell.Chart, cell.Middle + half * Chebyshev.Nodes[Array.IndexOf(values, top)]) / 4);

        // Even an exact fit rounds in proportion to its mass, which matters next to a much lighter tail.
        Error = scale * (isNoise ? 1e-15 : Math.Max(residual, 1e-15));
    }

    public Cell Cell { get; }

    public double Mass { get; }

    /// <summary>The part of <see cref="Mass"/> that is no mere guess between loose bounds.</summary>
    public double SureMass { get; }

    public double Error { get; }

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
            double mean = decay + step > 1e-9 ? Cell.Edge * decay / (decay + step) : Cell.Edge * Infinity;
            return (mean, decay + 2 * step > 1e-9 ? Math.Abs(mean) / Math.Sqrt(decay * (decay + 2 * step)) : Infinity);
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
}
