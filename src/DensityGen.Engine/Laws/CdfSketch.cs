using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>
/// Polynomials that follow a probed CDF to within its own noise. Tables and moments use them, and so call it no more.
/// </summary>
internal sealed class CdfSketch : IInvertible
{
    // Tunes: a CDF that needs more polynomials is refused.
    private const int MostFits = 2 * Limits.Cells;

    // Guards: a fit is exact if it misses by no more than this share of the CDF, and of x; or by less than any uniform.
    private const double Rounding = 8 * Ulp, BelowAnyUniform = Ulp * Ulp;

    // Guards: halving cuts the miss of a smooth piece by far more than this, and of a kink in one half only. Noise
    // stays in both.
    private const double NoisePlateau = 8;

    // Guards: the most noise that may stay as the CDF goes to 0, as in 1 less a long sum. It is within the promise.
    private const double CancellationNoise = Limits.WorstError / 10;

    // Guards: the noise that any CDF is taken to have.
    private const double LeastNoise = 1e-14;

    // Guards: a tail is followed to this probability, or to so many times the noise, and is a power law from there on,
    // whose exponent is measured over this ratio of probabilities.
    private const double LeastTail = 1e-12, TailPerNoise = 1e4, TailRatio = 16;

    // Guards: a moment diverges if the tail's exponent is steady to within this, and no further below the critical one.
    private const double ExponentNoise = 2e-3;

    private readonly Func<double, double> cdf;
    private readonly CancellationToken cancellation;
    private readonly List<Piece> pieces = [];

    // The part of the noise that does not shrink with the CDF, as that of 1 - exp(-x) does not.
    private double floor;
    private int fits;

    public CdfSketch(Func<double, double> cdf, double[] knots, Interval support, CancellationToken cancellation)
    {
        (this.cdf, this.cancellation, Support) = (cdf, cancellation, support);

        // The first knot may be an atom, so the sketch starts just before it.
        double start = Math.Max(Step(knots.Min(), -1), support.Lo);
        double[] ends = [.. knots.Append(start).Distinct().OrderBy(x => x)];
        for (int i = 1; i < ends.Length; i++) Follow(Fit(ends[i - 1], ends[i]));
        if (pieces.Count > 0) return;
        throw new DensityException(
            Ids.BadInverse,
            $"The CDF is already 1 at {Show.Point([ends[0]])}, so it has no density. Check its parameters.");
    }

    public Interval Support { get; }

    public double Noise { get; private set; } = LeastNoise;

    public double Tail(double x, bool above)
    {
        Piece piece = pieces[Bisection.First(pieces.Count, i => x <= pieces[i].Hi)];
        double below = Clamp(piece.At(x), 0, 1);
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
        double median = Invert(0.5, above: false);
        return WeightedMass.Moments(median, mean: null, (order, above) => SteadyMoment(order, above, median));
    }

    /// <summary>A moment that comes out alike wherever the power law takes over.</summary>
    private double SteadyMoment(int order, bool above, double centre)
    {
        double tail = Math.Max(LeastTail, TailPerNoise * Noise);
        var (deep, deepGrowth) = Moment(order, above, centre, tail);
        var (shallow, shallowGrowth) = Moment(order, above, centre, TailRatio * tail);
        bool hasSteadyExponent = Math.Abs(deepGrowth - shallowGrowth) < ExponentNoise * deepGrowth;
        if (hasSteadyExponent && deepGrowth > 1 - ExponentNoise) return Infinity;
        bool converges = deepGrowth < 1 && shallowGrowth < 1;
        if (converges && Math.Abs(deep - shallow) <= Limits.WorstNoise * deep) return deep;
        throw DensityException.Unresolved(Support.ToString(), "its tail does not settle to a power law");
    }

    /// <summary>
    /// E |X - centre|ᵏ on one side, by parts; and k γ, where the quantile grows as p to the power -γ. From 1 on it
    /// diverges.
    /// </summary>
    private (double Value, double Growth) Moment(int order, bool above, double centre, double tail)
    {
        double end = Invert(tail, above);
        double reach = Math.Abs(end - centre), nearer = Math.Abs(Invert(TailRatio * tail, above) - centre);
        double growth = nearer > 0 ? order * Elementary.Log(reach / nearer) / Elementary.Log(TailRatio) : 0;
        var sum = default(CompensatedSum);
        foreach (Piece piece in pieces)
        {
            Interval part = new Interval(piece.Lo, piece.Hi).Clip(Interval.Between(centre, end));
            if (part.IsPoint) continue;
            double[] series = Chebyshev.Fit(s => Integrand(piece, part.Middle + part.Width / 2 * s));
            sum.Add(part.Width / 2 * Chebyshev.Evaluate(Chebyshev.Integrate(series), 1));
        }
        double beyond = tail * Elementary.Power(reach, order) * growth / (1 - growth);
        return (sum.Value + beyond, growth);

        double Integrand(Piece piece, double x) =>
            (order == 1 ? 1 : 2 * Math.Abs(x - centre)) * (above ? 1 - piece.At(x) : piece.At(x));
    }

    private void Follow(Piece piece)
    {
        double cut = Boxes.Cut(new(piece.Lo, piece.Hi));
        if (piece.IsExact || !(cut > piece.Lo && cut < piece.Hi))
        {
            Keep(piece);
            return;
        }

        Piece left = Fit(piece.Lo, cut), right = Fit(cut, piece.Hi);
        bool mayBeNoise = piece.Miss <= Limits.WorstNoise * piece.Reached + WorstFloor(piece);
        bool isNoise = mayBeNoise && Math.Min(left.Miss, right.Miss) > piece.Miss / NoisePlateau;
        foreach (Piece half in (Piece[])[left, right])
        {
            if (isNoise) NoteNoise(half);
            if (isNoise || half.Miss <= Noise * half.Reached + floor) Keep(half);
            else Follow(half);
        }
    }

    private void NoteNoise(Piece piece)
    {
        Noise = Math.Max(Noise, 2 * piece.Miss);
        if (piece.Miss > Rounding * piece.Reached && piece.Miss <= Rounding) floor = Math.Max(floor, Rounding);
        if (piece.Miss > Limits.WorstNoise * piece.Reached) floor = Math.Max(floor, 2 * piece.Miss);
    }

    private static double WorstFloor(Piece piece) => piece.IsOfFloats ? Limits.WorstNoise : CancellationNoise;

    /// <summary>Noise may make the CDF fall a little, but the search among pieces needs it not to.</summary>
    private void Keep(Piece piece) =>
        pieces.Add(pieces is [.., var last] ? piece with { Reached = Math.Max(piece.Reached, last.Reached) } : piece);

    private Piece Fit(double lo, double hi)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++fits > MostFits)
        {
            string cause = $"its CDF cannot be read, and needs more than {Show.Count(MostFits)} polynomials";
            throw DensityException.Unresolved(Show.Range(lo, hi), cause);
        }

        // The series is of the rise alone, so that a flat stretch is exact.
        double start = cdf(lo), reached = cdf(hi);
        double middle = lo / 2 + hi / 2, half = hi / 2 - lo / 2;
        double[] series = Chebyshev.Fit(s => cdf(Clamp(middle + half * s, lo, hi)) - start);
        double atStart = Math.Abs(Chebyshev.Evaluate(series, -1));
        double atEnd = Math.Abs(Chebyshev.Evaluate(series, 1) - (reached - start));
        double miss = Math.Max(Chebyshev.Residual(series), Math.Max(atStart, atEnd));
        if (!double.IsNaN(miss)) return new(lo, hi, start, reached, series, miss);
        throw new DensityException(
            Ids.BadInverse,
            $"The CDF is NaN on {Show.Range(lo, hi)}. Correct it, or narrow the support with Min and Max.");
    }

    private sealed record Piece(double Lo, double Hi, double Start, double Reached, double[] Rise, double Miss)
    {
        public bool IsExact => Miss <= Rounding * Reached + Blur + BelowAnyUniform;

        public bool IsOfFloats => (float)Start == Start && (float)Reached == Reached && Reached > 0 && Start < 1;

        /// <summary>Where x is coarse, the nodes themselves are rounded.</summary>
        private double Blur => Math.Abs(Reached - Start) * Rounding * Math.Max(-Lo, Hi) / (Hi - Lo);

        public double At(double x)
        {
            if (x >= Hi) return Reached;
            if (x <= Lo) return Start;
            return Start + Chebyshev.Evaluate(Rise, (x - (Lo / 2 + Hi / 2)) / (Hi / 2 - Lo / 2));
        }
    }
}
