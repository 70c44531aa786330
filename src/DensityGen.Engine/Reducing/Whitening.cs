using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Reducing;

/// <summary>A summand in coordinates that are about independent at its mode, with the spread of each.</summary>
/// <remarks>
/// No new coordinate is larger than the largest distance from the mode, so the doubles in them reach as far as the
/// doubles in the old.
/// </remarks>
internal sealed record Whitening(Summand Summand, double[] Spreads)
{
    // Tunes: a coordinate with a bound within so many deviations of the mode is kept, so that the bound stays a face.
    private const double NearBound = 2.5;

    /// <summary>Null where no mode is found before the effort reaches a limit.</summary>
    public static Whitening? Of(Summand summand, int[] axes, Effort effort, long limit)
    {
        if (ModeSearch.Run(summand, axes, effort, limit) is not { } search) return null;
        Marginal[] marginals = [.. axes.Select((axis, i) => new Marginal(search, i, axis, summand.Box[axis]))];
        marginals = [.. marginals.OrderByDescending(marginal => marginal.IsKept)];
        double[][] correlations = [.. marginals.Select(a => marginals.Select(a.CorrelationWith).ToArray())];
        return Triangles.Factor(correlations) is { } factor ? Change(summand, marginals, factor) : null;
    }

    private static Whitening? Change(Summand summand, Marginal[] marginals, double[][] factor)
    {
        var x = new Expr?[summand.Box.Length];
        var normals = new Expr[marginals.Length];
        Interval[] box = [.. summand.Box];
        double[] spreads = new double[box.Length];
        List<Expr> conditions = [.. summand.Conditions];
        double logJacobian = 0;
        for (int i = 0; i < marginals.Length; i++)
        {
            Marginal own = marginals[i];
            Expr explained = Enumerable.Range(0, i).Aggregate((Expr)0, (sum, j) => sum + factor[i][j] * normals[j]);
            double spread = spreads[own.Axis] = own.IsKept ? own.Deviation : Spread(i);
            if (spread is not (> ProductBuilder.LeastCoefficient and < ProductBuilder.GreatestCoefficient)) return null;
            if (own.IsKept)
            {
                normals[i] = (Expr.Variable(own.Axis, -own.Mode) / own.Deviation - explained) / factor[i][i];
                continue;
            }
            normals[i] = Expr.Variable(own.Axis) / spread;
            x[own.Axis] = own.Mode + own.Deviation * (explained + factor[i][i] * normals[i]);
            logJacobian += Elementary.Log(factor[i][i] * (own.Deviation / spread));
            box[own.Axis] = Interval.All;
            conditions.AddRange(own.Bounds);
        }

        int changed = marginals.Sum(own => own.IsKept ? 0 : 1 << own.Axis);
        Summand unbounded = summand with { Box = box, Conditions = [.. conditions] };
        return new(Pruning.Tidy(unbounded.Changed(Axes.Substitution(x), changed, logJacobian)), spreads);

        // One over the sum of the sizes in a row of the inverse map.
        double Spread(int row) => 1 / marginals.Select((marginal, column) =>
        {
            double[] unit = [.. marginals.Select((_, at) => at == column ? 1.0 : 0)];
            return Math.Abs(Triangles.Solve(factor, unit)[row]) / marginal.Deviation;
        }).Sum();
    }

    private sealed class Marginal
    {
        private readonly double[] loadings;
        private readonly Interval side;

        public Marginal(ModeSearch search, int index, int axis, Interval side)
        {
            (Axis, Mode, this.side) = (axis, search.Mode[index], side);
            double[] parts = Array.ConvertAll(search.Directions, direction => direction[index]);
            double largest = parts.Max(Math.Abs);
            Deviation = largest * Math.Sqrt(parts.Sum(part => part / largest * (part / largest)));
            loadings = Array.ConvertAll(parts, part => part / Deviation);
        }

        public int Axis { get; }

        public double Mode { get; }

        public double Deviation { get; }

        public bool IsKept => Math.Min(Mode - side.Lo, side.Hi - Mode) < NearBound * Deviation;

        public IEnumerable<Expr> Bounds => Restrictions.OfEnds(Axis, side, Interval.PlusOrMinus(double.MaxValue));

        public double CorrelationWith(Marginal other) => loadings.Zip(other.loadings, (a, b) => a * b).Sum();
    }
}
