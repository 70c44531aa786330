using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>Polynomials that follow a probed CDF to within its own noise. Tables and moments use them, and so call it no more.</summary>
internal sealed class CdfSketch : IInvertible
{
    private const int MostFits = 2 * Limits.Cells;

    // A fit is exact if it misses by no more than this share of the CDF.
    private const double Rounding = 8 * Ulp;

    // Halving cuts the miss of a smooth piece by far more than this, and of a kink in one half only. Noise stays in both.
    private const double NoisePlateau = 8;

    // A tail is followed to this probability, or to so many times the noise, and is a power law from there on.
    private const double LeastTail = 1e-12, TailPerNoise = 1e4, TailRatio = 16;

    // A moment diverges if the tail's exponent is steady to within this, and no further below the critical one.
    private const double ExponentNoise = 2e-3;

    private readonly Func<double, double> cdf;
    private readonly CancellationToken cancellation;
    private readonly List<Piece> pieces = [];

    // The noise that has been met; and its part that does not shrink with the CDF, as that of 1 - exp(-x) does not.
    private double noise = 1e-14, floor;
    private int fits;

    public CdfSketch(Func<double, double> cdf, double[] knots, Interval support, CancellationToken cancellation)
    {
        (this.cdf, this.cancellation, Support) = (cdf, cancellation, support);

        // The first knot may be an atom, so the sketch starts just before it.
        double[] ends = [.. knots.Append(Math.Max(Step(knots.Min(), -1), support.Lo)).Distinct().OrderBy(x => x)];
        for (int i = 1; i < ends.Length; i++) Follow(Fit(ends[i - 1], ends[i]));
        if (pieces.Count == 0) throw new DensityException(Ids.BadInverse, $"The CDF is already 1 at {Show.Point([ends[0]])}, so it has no density. Check its parameters.");
    }

    public Interval Support { get; }

    public double Noise => noise;

    public double Tail(double x, bool above)
    {
        double below = Clamp(pieces[Bisection.First(pieces.Count, i => x <= pieces[i].Hi)].At(x), 0, 1);
        return above ? 1 - below : below;
    }

    public double Invert(double p, bool above)
    {
        double u = above ? 1 - p : p;
        Piece piece = pieces[Bisection.First(pieces.Count, i => pieces[i].Reached >= u)];
        return Least(piece.Lo, piece.Hi, x => piece.At(x) >= u);
    }

    public (double Mean, double Variance) Moments()
    {
        double median = Invert(0.5, above: false), tail = Math.Max(LeastTail, TailPerNoise * noise);
        return WeightedMass.Moments(median, null, (order, above) =>
        {
            var (deep, deepGrowth) = Moment(order, above, median, tail);
            var (shallow, shallowGrowth) = Moment(order, above, median, TailRatio * tail);
            if (deepGrowth > 1 - ExponentNoise && Math.Abs(deepGrowth - shallowGrowth) < ExponentNoise * deepGrowth) return Infinity;
            bool isSteady = deepGrowth < 1 && shallowGrowth < 1 && Math.Abs(deep - shallow) <= Limits.WorstNoise * deep;
            return isSteady ? deep : throw DensityException.Unresolved(Support.ToString(), "its tail does not settle to a power law");
        });
    }

    /// <summary>E |X - centre|ᵏ on one side, by parts; and k γ, where the quantile grows as p to the power -γ. From 1 on it diverges.</summary>
    private (double Value, double Growth) Moment(int order, bool above, double centre, double tail)
    {
        double end = Invert(tail, above), reach = Math.Abs(end - centre), nearer = Math.Abs(Invert(TailRatio * tail, above) - centre);
        double growth = nearer > 0 ? order * Elementary.Log(reach / nearer) / Elementary.Log(TailRatio) : 0;
        Interval side = ((Interval)centre).Hull(end);
        var sum = default(CompensatedSum);
        foreach (Piece piece in pieces)
        {
            Interval part = new Interval(piece.Lo, piece.Hi).Clip(side);
            if (part.Width == 0) continue;
            double[] values = Array.ConvertAll(Chebyshev.Nodes, s => Integrand(piece, part.Middle + part.Width / 2 * s));
            sum.Add(part.Width / 2 * Chebyshev.Evaluate(Chebyshev.Integrate(Chebyshev.Fit(values)), 1));
        }
        return (sum.Value + tail * Elementary.Power(reach, order) * growth / (1 - growth), growth);

        double Integrand(Piece piece, double x) => (order == 1 ? 1 : 2 * Math.Abs(x - centre)) * (above ? 1 - piece.At(x) : piece.At(x));
    }

    private void Follow(Piece piece)
    {
        // Where x is coarse, the nodes themselves are rounded.
        double rise = Math.Abs(piece.Reached - piece.Start), blur = rise * 8 * Ulp * Math.Max(-piece.Lo, piece.Hi) / (piece.Hi - piece.Lo);
        double cut = Boxes.Cut(new(piece.Lo, piece.Hi));
        if (piece.Miss <= Rounding * piece.Reached + blur + Ulp * Ulp || !(cut > piece.Lo && cut < piece.Hi))
        {
            Keep(piece);
            return;
        }
        Piece left = Fit(piece.Lo, cut), right = Fit(cut, piece.Hi);
        bool isNoise = piece.Miss <= Limits.WorstNoise * piece.Reached + Rounding && Math.Min(left.Miss, right.Miss) > piece.Miss / NoisePlateau;
        foreach (Piece half in (Piece[])[left, right])
        {
            if (isNoise) noise = Math.Max(noise, 2 * half.Miss);
            if (isNoise && half.Miss > Rounding * half.Reached && half.Miss <= Rounding) floor = Rounding;
            if (isNoise || half.Miss <= noise * half.Reached + floor) Keep(half);
            else Follow(half);
        }
    }

    /// <summary>Noise may make the CDF fall a little, but the search among pieces needs it not to.</summary>
    private void Keep(Piece piece) => pieces.Add(pieces.Count == 0 ? piece : piece with { Reached = Math.Max(piece.Reached, pieces[pieces.Count - 1].Reached) });

    private Piece Fit(double lo, double hi)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++fits > MostFits) throw DensityException.Unresolved(Show.Range(lo, hi), $"its CDF cannot be read, and needs more than {Show.Count(MostFits)} polynomials");
        double start = cdf(lo), reached = cdf(hi), middle = lo / 2 + hi / 2, half = hi / 2 - lo / 2;

        // The series is of the rise alone, so that a flat stretch is exact.
        double[] series = Chebyshev.Fit(Array.ConvertAll(Chebyshev.Nodes, s => cdf(Clamp(middle + half * s, lo, hi)) - start));
        double atEnds = Math.Max(Math.Abs(Chebyshev.Evaluate(series, -1)), Math.Abs(Chebyshev.Evaluate(series, 1) - (reached - start)));
        double miss = Math.Max(Chebyshev.Residual(series), atEnds);
        return double.IsNaN(miss)
            ? throw new DensityException(Ids.BadInverse, $"The CDF is NaN on {Show.Range(lo, hi)}. Correct it, or narrow the support with Min and Max.")
            : new(lo, hi, start, reached, series, miss);
    }

    private sealed record Piece(double Lo, double Hi, double Start, double Reached, double[] Rise, double Miss)
    {
        public double At(double x) => x >= Hi ? Reached : x <= Lo ? Start : Start + Chebyshev.Evaluate(Rise, (x - (Lo / 2 + Hi / 2)) / (Hi / 2 - Lo / 2));
    }
}
