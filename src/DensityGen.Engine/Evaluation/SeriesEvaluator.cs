using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>Runs a tape on <see cref="Series"/>, to bound it next to a pole or out to infinity.</summary>
internal static class SeriesEvaluator
{
    // Stand-ins for "faster than any power", tried in turn.
    private static readonly double[] SteepPowers = [24, 6, 3];

    public static Series Run(Tape tape, params Series[] x)
    {
        var v = new Series[tape.Size];
        for (int i = 0; i < v.Length; i++)
        {
            Instruction s = tape.Steps[i];
            v[i] = s.Op switch
            {
                Op.Constant => s.K,
                Op.Variable => s.K == 0 ? x[s.A] : x[s.A] + s.K,
                Op.Sum => v[s.A] + v[s.B].Scale(s.K),
                Op.Scale => v[s.A].Scale(s.K),
                Op.Product => v[s.A] * v[s.B],
                Op.Divide => v[s.A] * Power(v[s.B], -1),
                Op.Power => Power(v[s.A], s.K),
                Op.IfPositive => SignOf(v[s.A]) switch { 1 => v[s.B], -1 => v[s.C], _ => v[s.B].Hull(v[s.C]) },
                Op.Floor => Floor(v[s.A] * Power(v[s.B], -1)),
                Op.Rounded => AsRounded((Rounded)s.K, v[s.A], v[s.B], v[s.C]),
                Op.LogAddExp => LogAddExp(v[s.A], v[s.B]),
                _ => Apply(s.Op, v[s.A]),
            };
        }
        return v[v.Length - 1];
    }

    /// <summary>1 if above 0 throughout, -1 if nowhere above 0, else 0.</summary>
    private static int SignOf(Series x)
    {
        Interval range = x.Range, leading = x.OverLeadingBasis().Range;
        return range.Lo > 0 || leading.Lo > 0 ? 1 : range.Hi <= 0 || leading.Hi <= 0 ? -1 : 0;
    }

    private static Series Apply(Op op, Series x) => op switch
    {
        Op.Abs => Abs(x),
        Op.Log => Log(x),
        Op.Exp => Exp(x),
        Op.Expm1 when x.Grows => Exp(x) - 1,
        Op.Log1p when x.Grows || x.Range.Lo <= -1 => Log(x + 1),
        Op.Atan when x.Grows && SignOf(x) != 0 => Interval.Around(Math.PI / 2, Math.PI / 2, Ulp) * (Series)SignOf(x) - Apply(op, Power(x, -1)),
        Op.Erf when x.Grows && SignOf(x) != 0 => (1 - Exp(Apply(Op.LogErfc, Abs(x)))).Scale(SignOf(x)),
        Op.LogErfc when x.Grows && SignOf(x) == 1 => LogErfcOfLarge(x),
        Op.LogGamma when x.Grows && SignOf(x) == 1 =>
            (x - 0.5) * Log(x) - x + Interval.Around(GammaFunction.HalfLogTwoPi, GammaFunction.HalfLogTwoPi, Ulp) + new Interval(0, 0.084) * Power(x, -1),
        Op.LogGamma when !x.Grows && x.Range.Lo == 0 => Apply(op, x + 1) - Log(x),
        Op.Sin or Op.Expm1 or Op.Log1p or Op.Atan when !x.Grows && x.Coefficient(0, 0).IsZero && x.Range.Magnitude < 0.25 => Taylor(op, x),
        _ => MeanValue(x, range => IntervalEvaluator.Apply(op, range), range => IntervalEvaluator.Derivative(op, range)),
    };

    /// <summary>f(c + δ) = f(c) + f′(ξ) δ, where δ holds the terms that vanish.</summary>
    private static Series MeanValue(Series x, Func<Interval, Interval> f, Func<Interval, Interval> derivative)
    {
        Interval range = x.Range, constant = x.Coefficient(0, 0), whole = f(range);
        if (x.Grows) return whole;
        Interval slope = derivative(range.Hull(constant));
        if (!slope.IsBounded) return whole;
        Series expanded = f(constant) + slope * x.Without(0, 0);

        // A wide cell makes the expansion looser than the plain range; a vanishing value must keep its order, though.
        return expanded.Range.Width > 2 * whole.Width && (range.Width > 1 || !expanded.Coefficient(0, 0).IsZero) ? whole : expanded;
    }

    /// <summary>Three terms and a remainder, for |x| below 1/4, so that x - sin x keeps its order.</summary>
    private static Series Taylor(Op op, Series x)
    {
        Series square = x.Square(), cube = square * x;
        Interval third = Interval.Around(1.0 / 3, 1.0 / 3, Ulp), sixth = 0.5 * third;
        return op switch
        {
            Op.Sin => x - sixth * cube + new Interval(0.008, 0.0084) * cube * square,
            Op.Atan => x - third * cube + new Interval(0.19, 0.21) * cube * square,
            Op.Expm1 => x + square.Scale(0.5) + sixth * cube + new Interval(0.039, 0.044) * square.Square(),
            _ => x - square.Scale(0.5) + third * cube - new Interval(0.2, 0.32) * square.Square(),
        };
    }

    private static Series Abs(Series x) => SignOf(x) switch
    {
        1 => x,
        -1 => -x,
        _ => Series.Term(x.OverLeadingBasis().Range.Abs(), x.Terms[0].P, x.Terms[0].K),
    };

    private static Series Floor(Series x)
    {
        Interval range = x.Range.FloorOfQuotient(1);
        return x.Grows ? x + new Interval(-1, 0) : range;
    }

    private static Series AsRounded(Rounded operation, Series a, Series b, Series mathematics)
    {
        if (!mathematics.Grows || operation == Rounded.Remainder) return operation.Over(a.Range, b.Range, mathematics.Range);
        if (operation == Rounded.Round) return a + new Interval(-0.5, 0.5);

        // Within the rounding of a float, or an underflow, of its mathematics.
        return Interval.Around(1, 1, 1e-7) * mathematics + new Interval(-1e-40, 1e-40);
    }

    private static Series Power(Series x, double p)
    {
        if (p == 2) return x.Square();
        if (p is 3 or 4 or 5 or 6) return p % 2 == 0 ? Power(x, p / 2).Square() : Power(x, p - 1) * x;
        if (x.Terms.Length == 0) return ((Interval)0).Power(p);
        Series rest = x.OverLeadingBasis();
        if (p < 0 && x.Grows && rest.Range.Contains(0) && !x.Range.Contains(0)) return x.Range.Power(p);
        return Series.Term(1, x.Terms[0].P * p, x.Terms[0].K * p)
            * MeanValue(rest, range => range.Power(p), range => range.Contains(0) ? Interval.All : p * (range.Power(p) / range));
    }

    private static Series Log(Series x)
    {
        if (x.Terms.Length == 0) return -Infinity;
        SeriesTerm leading = x.Terms[0];
        Series rest = MeanValue(x.OverLeadingBasis(), range => range.Log(), range => IntervalEvaluator.Derivative(Op.Log, range));

        // 0 ≤ log λ ≤ 0.74 √λ.
        return rest - Series.Depth.Scale(leading.P) + Series.Term(leading.K * new Interval(0, 0.74), 0, 0.5);
    }

    private static Series Exp(Series x)
    {
        if (!x.Grows) return MeanValue(x, range => range.Exp(), range => range.Exp());
        Interval rate = x.Coefficient(0, 1);
        Series rest = x.Without(0, 1) + rate;
        if (!rest.Grows && rate.Width <= 256 * Ulp * rate.Magnitude && rate.IsBounded) return Series.Term(1, -rate.Middle) * Exp(rest);
        foreach (double power in SteepPowers.Concat(rate.IsBounded ? [Math.Abs(rate.Middle) * 0.98] : []))
        {
            Interval falling = (x + Series.Depth.Scale(power)).Range, rising = (x - Series.Depth.Scale(power)).Range;
            if (falling.Hi < Infinity) return Series.Term(falling.Exp(), power);
            if (rising.Lo > -Infinity) return Series.Term(rising.Exp(), -power);
        }
        return x.Range.Exp();
    }

    private static Series LogAddExp(Series a, Series b)
    {
        if (a.IsLogOfZero || b.IsLogOfZero) return a.IsLogOfZero ? b : a;
        Interval lead = (b - a).Range;
        if (lead.Hi > -lead.Lo) (a, b, lead) = (b, a, -lead);
        return lead.Hi < 30 ? a + Apply(Op.Log1p, Exp(b - a)) : a.Hull(b) + new Interval(0, 0.7);
    }

    /// <summary>Abramowitz and Stegun 7.1.13.</summary>
    private static Series LogErfcOfLarge(Series x) =>
        Interval.Around(0.12078223763524522, 0.12078223763524522, Ulp) - x.Square() - Log(x + Power(x.Square() + new Interval(1.273, 2), 0.5));
}
