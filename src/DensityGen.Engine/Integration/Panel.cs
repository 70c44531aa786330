using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Integration;

/// <summary>
/// The mass of one cell, and how it is spread: by a Chebyshev series where the kernel is smooth, else as the cell's
/// bounds are.
/// </summary>
internal sealed class Panel
{
    // Guards: a fit that misses by more than this share is not used, since its residual no longer tells its error.
    private const double WorstResidual = 1e-3;

    // Guards: a curve whose enclosure at a point is wider than this may be smooth and still wrong, so its nodes are
    // enclosed too. No greater residual is put down to the noise of single values.
    private const double SuspectNoise = 1e-5;

    // Guards: a residual is put down to those enclosures only if they leave this many times as much open.
    private const double BoundedNoisePerResidual = 8;

    // Guards: the rounding of a fit itself, as a share of its height.
    private const double FitRounding = 1e-15;

    // Guards: bounds this close are exact but for rounding: they leave no room for a needle, or for another power law.
    private const double ExactGap = 1e-13;

    // Guards: where the values are all rounding, the mass is off by at most this many times what they leave open.
    private const double SwampedError = 4;

    // Tunes: no guess between loose bounds is greater. Such a panel is split, or its error refuses the integral.
    private const double GreatestGuess = 1e6;

    // Guards: Newton's method doubles its digits, so a step this short leaves only rounding. Bisection alone would also
    // have ended within so many steps.
    private const double LastStep = 1e-9;
    private const int MostSteps = 60;

    private double[]? density, integral;
    private double total;

    /// <param name="curve">The log kernel.</param>
    /// <param name="cell">Where to integrate it.</param>
    /// <param name="logUnit">The log of the unit in which masses are given.</param>
    /// <param name="negligible">A mass below which the cell's bounds are good enough.</param>
    public Panel(Curve curve, Cell cell, double logUnit, double negligible)
    {
        Cell = cell;
        if (cell.Upper == -Infinity) return;
        double span = cell.LogSpan - logUnit;
        double upper = Elementary.Exp(cell.Upper + span);
        SureMass = cell.Lower == -Infinity ? 0 : Elementary.Exp(cell.Lower + span);
        Mass = Math.Min(upper, GreatestGuess) / 2 + SureMass / 2;
        Error = upper - SureMass;
        if (cell.Kind != CellKind.Linear)
        {
            double rounding = Math.Min(2 * curve.Noise(cell.Chart, cell.Edge), Limits.WorstNoise);
            IsExactPower = cell.Gap < 2 * ExactGap + rounding;
            if (IsExactPower) (Noise, Error) = (Error, 0);
            return;
        }

        // Without a fit the mass is spread evenly, which a sloping cell's is not.
        Error += upper * Math.Min(1, Math.Abs(cell.Slope) * cell.Width);
        if (upper <= negligible) return;
        if (cell.Gap < ExactGap || curve.IsResolved(cell)) Fit(curve, logUnit);
    }

    public Cell Cell { get; }

    public double Mass { get; private set; }

    /// <summary>The part of <see cref="Mass"/> that is no mere guess between loose bounds.</summary>
    public double SureMass { get; private set; }

    /// <summary>The error of the mass that splitting would reduce.</summary>
    public double Error { get; private set; }

    /// <summary>The error of the mass that comes from the kernel's rounding.</summary>
    public double Noise { get; private set; }

    /// <summary>Whether this is an end cell on which the kernel is a power law, up to rounding.</summary>
    public bool IsExactPower { get; }

    /// <summary>
    /// Both errors, with the noise weighed so that <see cref="Limits.WorstError"/> is the limit of the sum.
    /// </summary>
    public double Doubt => Error + Noise * (Limits.WorstError / Limits.WorstNoise);

    /// <summary>The share of the mass below t, or above it.</summary>
    public double Share(double t, bool above)
    {
        if (t <= Cell.Lo) return above ? 1 : 0;
        if (t >= Cell.Hi) return above ? 0 : 1;
        if (Cell.Kind != CellKind.Linear)
        {
            double logDeeper = -Cell.Decay * Cell.Depth(t);
            return IsDeeperSide(above) ? Elementary.Exp(logDeeper) : -Elementary.Expm1(logDeeper);
        }
        if (integral is null) return (above ? Cell.Hi - t : t - Cell.Lo) / Cell.Width;
        double below = Clamp(Chebyshev.Evaluate(integral, 2 * (t - Cell.Middle) / Cell.Width) / total, 0, 1);
        return above ? 1 - below : below;
    }

    /// <summary>The inverse of <see cref="Share"/>.</summary>
    public double Locate(double share, bool above)
    {
        if (share >= 1) return above ? Cell.Lo : Cell.Hi;
        if (Cell.Kind != CellKind.Linear)
        {
            double logDeeper = IsDeeperSide(above) ? Elementary.Log(share) : Elementary.Log1p(-share);
            return Cell.AtDepth(-logDeeper / Cell.Decay);
        }
        if (integral is null) return above ? Cell.Hi - share * Cell.Width : Cell.Lo + share * Cell.Width;
        double s = Solve((above ? 1 - share : share) * total);
        return Clamp(Cell.Middle + s * Cell.Width / 2, Cell.Lo, Cell.Hi);
    }

    /// <summary>
    /// The mean of t within the panel, and its standard deviation. Either is infinite where a tail is too heavy.
    /// </summary>
    public (double Mean, double Deviation) Moments()
    {
        if (Cell.Kind != CellKind.Linear) return MomentsOfPowerLaw();
        double half = Cell.Width / 2;
        if (density is null) return (Cell.Middle, half / Math.Sqrt(3));

        // s Tₖ = (Tₖ₊₁ + Tₖ₋₁) / 2, and s² Tₖ follows from it.
        double first = 0, second = 0;
        for (int k = 0; k < density.Length; k++)
        {
            first += density[k] * (Area(k + 1) + Area(k - 1)) / (2 * total);
            second += density[k] * (Area(k + 2) + 2 * Area(k) + Area(k - 2)) / (4 * total);
        }
        return (Cell.Middle + half * first, half * Math.Sqrt(Math.Max(0, second - first * first)));

        // The integral of Tₖ.
        static double Area(int k) => k % 2 == 0 ? 2.0 / (1 - k * k) : 0;
    }

    private bool IsDeeperSide(bool above) => above ? Cell.Edge != Cell.Hi : Cell.Edge == Cell.Hi;

    /// <summary>
    /// The depth is exponential, so E tⁿ = edgeⁿ × decay / (decay ± n): plus at a pole, minus in a tail.
    /// </summary>
    private (double Mean, double Deviation) MomentsOfPowerLaw()
    {
        double decay = Cell.Decay, sign = Cell.IsTail ? -1 : 1;
        double mean = decay + sign > 0 ? Cell.Edge * decay / (decay + sign) : Cell.Edge * Infinity;
        double deviation = decay + 2 * sign > 0 ? Math.Abs(mean) / Math.Sqrt(decay * (decay + 2 * sign)) : Infinity;
        return (mean, deviation);
    }

    /// <summary>
    /// Where the integral reaches a target: by Newton's method, inside a bracket that bisection falls back on.
    /// </summary>
    private double Solve(double target)
    {
        double low = -1, high = 1, s = 2 * target / total - 1;
        for (int step = 0; step < MostSteps; step++)
        {
            double excess = Chebyshev.Evaluate(integral!, s) - target;
            if (excess > 0) high = s;
            else low = s;
            double next = s - excess / Chebyshev.Evaluate(density!, s);
            bool isInside = next >= low && next <= high;
            if (isInside && Math.Abs(next - s) < LastStep) return next;
            s = isInside ? next : (low + high) / 2;
        }
        return s;
    }

    /// <summary>Replaces the figures from the cell's bounds by those of a series, if one fits.</summary>
    private void Fit(Curve curve, double logUnit)
    {
        double half = Cell.Width / 2;
        double[] nodes = Array.ConvertAll(Chebyshev.Nodes, s => Cell.Middle + half * s);
        double[] values = Array.ConvertAll(nodes, t => curve.At(Cell.Chart, t));
        double top = values.Max();
        if (top == Infinity || values.Any(double.IsNaN)) return;

        double[] heights = Array.ConvertAll(values, value => top == -Infinity ? 0 : Elementary.Exp(value - top));
        double[] series = Chebyshev.Fit(heights);
        double residual = Chebyshev.Residual(series);
        double highest = nodes[Array.IndexOf(values, top)];
        double logHalf = Elementary.Log(half) - logUnit, scale = Elementary.Exp(top + logHalf);
        double bounded = curve is ProvenCurve proven ? BoundedNoise(proven, highest, nodes, logHalf) : 0;
        if (top == -Infinity || !(residual <= WorstResidual))
        {
            if (bounded > 0 && bounded >= scale) GiveUpSplitting(2 * scale, bounded);
            return;
        }

        (density, integral) = (series, Chebyshev.Integrate(series));
        total = Chebyshev.Evaluate(integral, 1);
        SureMass = Mass = scale * total;
        bool isNoise = residual < Chebyshev.NoisePerResidual * FitRounding
            || scale * residual < bounded / BoundedNoisePerResidual
            || IsWithinNoise(curve, highest, residual);

        // Even an exact fit rounds in proportion to its mass, which matters next to a much lighter tail.
        Error = scale * (isNoise ? FitRounding : Math.Max(residual, FitRounding));
        Noise = Math.Max(bounded, isNoise ? scale * residual : 0);
    }

    private bool IsWithinNoise(Curve curve, double t, double residual) =>
        residual < SuspectNoise && residual < curve.NoiseIn(Cell, t, residual) / Chebyshev.NoisePerResidual;

    /// <summary>
    /// Splitting cannot help where the values are all rounding. Their enclosures bound the mass, if the cell's do no
    /// better.
    /// </summary>
    private void GiveUpSplitting(double massOfValues, double bounded)
    {
        // The values are still the better guess. Some mass stays, since a panel with none would lose its doubt too.
        Mass = Math.Min(Mass, Clamp(massOfValues, Limits.WorstNoise * bounded, bounded));
        Noise = Math.Min(Error, SwampedError * bounded);
        Error = 0;
    }

    /// <summary>
    /// The mass that rounding leaves open by the enclosures at the nodes; 0 where the curve has digits enough.
    /// </summary>
    private double BoundedNoise(ProvenCurve curve, double highest, double[] nodes, double logHalf)
    {
        if (!(Cell.Gap > SuspectNoise)) return 0;
        if (curve.Rounding(Cell.Chart, highest) is { IsBounded: true, Width: <= SuspectNoise }) return 0;
        return 2 * Elementary.Exp(logHalf + nodes.Max(t => curve.Rounding(Cell.Chart, t).LogSpread()));
    }
}
