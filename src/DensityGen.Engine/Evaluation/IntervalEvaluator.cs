using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>Encloses a tape, and its derivative, over a box. It keeps scratch space, so it belongs to one thread.</summary>
internal sealed class IntervalEvaluator(Tape tape)
{
    private Interval[]? slopes, middles;
    private double[]? atPoint;

    public Tape Tape => tape;

    /// <summary>The range of each step over the box last enclosed.</summary>
    public Interval[] Values { get; } = new Interval[tape.Size];

    public static Interval Apply(Op op, Interval x) => op switch
    {
        Op.Abs => x.Abs(),
        Op.Exp => x.Exp(),
        Op.Expm1 => x.Expm1(),
        Op.Log => x.Log(),
        Op.Log1p => x.Log1p(),
        Op.Sin => x.Sin(),
        Op.Cos => x.Cos(),
        Op.Atan => x.Atan(),
        Op.Erf => x.Erf(),
        Op.LogErfc => x.LogErfc(),
        Op.LogGamma => x.LogGamma(),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static Interval Derivative(Op op, Interval x) => op switch
    {
        Op.Abs => x.Lo >= 0 ? 1 : x.Hi <= 0 ? -1 : new Interval(-1, 1),
        Op.Exp or Op.Expm1 => x.Exp(),
        Op.Log => x.Lo > 0 ? x.Reciprocal() : Interval.All,
        Op.Log1p => x.Lo > -1 ? (1 + x).Reciprocal() : Interval.All,
        Op.Sin => x.Cos(),
        Op.Cos => -x.Sin(),
        Op.Atan => (1 + x.Power(2)).Reciprocal(),
        Op.Erf => Interval.Around(ErrorFunction.TwoOverRootPi, ErrorFunction.TwoOverRootPi, Ulp) * (-x.Power(2)).Exp(),
        Op.LogErfc => -x.Hazard(),
        Op.LogGamma => x.Lo > 0 ? x.Digamma() : Interval.All,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public Interval Enclose(ReadOnlySpan<Interval> box) => Enclose(box, Values);

    /// <summary>The rounding error at a point: its enclosure, with each step taken as <see cref="PointEvaluator"/> takes it.</summary>
    public Interval EncloseRounding(params double[] point)
    {
        Instruction[] steps = tape.Steps;
        Interval[] v = Values, box = Array.ConvertAll(point, x => (Interval)x);
        double[] computed = atPoint ??= new double[steps.Length];
        PointEvaluator.Run(tape, point, computed);
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction s = ref steps[i];
            v[i] = s.Op switch
            {
                Op.IfPositive => v[computed[s.A] > 0 ? s.B : s.C],
                Op.Floor or Op.Rounded => computed[i],
                _ => ValueOf(s, v, box),
            };
        }
        return v[steps.Length - 1];
    }

    /// <summary>The derivative along one coordinate, over the box last enclosed. It is unbounded where there may be a jump.</summary>
    public Interval Slope(int coordinate)
    {
        Instruction[] steps = tape.Steps;
        Interval[] d = slopes ??= new Interval[steps.Length];
        for (int i = 0; i < steps.Length; i++) d[i] = SlopeOf(steps[i], Values[i], Values, d, coordinate);
        return d[steps.Length - 1];
    }

    /// <summary>
    /// The range and the slope on a bounded stretch of one coordinate, and the value at its middle. Every sum on the way
    /// is narrowed by its centred form, so that terms which nearly cancel, as in sin x - x cos x, do not swamp it.
    /// </summary>
    public (Interval Range, Interval Slope, Interval AtMiddle) EncloseAroundMiddle(Interval x)
    {
        Instruction[] steps = tape.Steps;
        Interval[] v = Values, d = slopes ??= new Interval[steps.Length], m = middles ??= new Interval[steps.Length];
        Interval atMiddle = Enclose([x.Middle], m), offset = x - x.Middle;
        ReadOnlySpan<Interval> box = [x];
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction s = ref steps[i];
            v[i] = ValueOf(s, v, box);
            d[i] = SlopeOf(s, v[i], v, d, 0);
            if (s.Op == Op.Sum && d[i].Magnitude * offset.Width < 0.75 * v[i].Width && m[i].IsBounded) v[i] = v[i].Clip(m[i] + d[i] * offset);
        }
        return (v[steps.Length - 1], d[steps.Length - 1], atMiddle);
    }

    /// <summary>The plain range, narrowed by the centred form. <paramref name="swings"/> gets how much each coordinate can move the value.</summary>
    public Interval EncloseTightly(Interval[] box, Span<double> swings)
    {
        Interval range = Enclose(box), change = 0;
        for (int axis = 0; axis < box.Length; axis++)
        {
            Interval swing = box[axis].IsBounded ? Slope(axis) * (box[axis] - box[axis].Middle) : Interval.All;
            swings[axis] = swing.Width;
            change += swing;
        }
        return change.IsBounded && range.Hi > -Infinity ? range.Clip(Enclose(Array.ConvertAll(box, side => (Interval)side.Middle)) + change) : range;
    }

    private Interval Enclose(ReadOnlySpan<Interval> box, Interval[] v)
    {
        Instruction[] steps = tape.Steps;
        for (int i = 0; i < steps.Length; i++) v[i] = ValueOf(steps[i], v, box);
        return v[steps.Length - 1];
    }

    private static Interval ValueOf(in Instruction s, Interval[] v, ReadOnlySpan<Interval> box) => s.Op switch
    {
        Op.Constant => s.K,
        Op.Variable => box[s.A] + s.K,
        Op.Sum => v[s.A] + s.K * v[s.B],
        Op.Scale => s.K * v[s.A],
        Op.Product => v[s.A] * v[s.B],
        Op.Divide => v[s.A] / v[s.B],
        Op.Power => v[s.A].Power(s.K),
        Op.IfPositive => v[s.A].Lo > 0 ? v[s.B] : v[s.A].Hi <= 0 ? v[s.C] : Undecided((Choice)s.K, v[s.B], v[s.C]),
        Op.Floor => v[s.A].FloorOfQuotient(v[s.B]),
        Op.Rounded => ((Rounded)s.K).Over(v[s.A], v[s.B], v[s.C]),
        Op.LogAddExp => v[s.A].LogAddExp(v[s.B]),
        _ => Apply(s.Op, v[s.A]),
    };

    private static Interval SlopeOf(in Instruction s, Interval value, Interval[] v, Interval[] d, int coordinate) => s.Op switch
    {
        Op.Constant => 0,
        Op.Variable => s.A == coordinate ? 1 : 0,
        Op.Sum => d[s.A] + s.K * d[s.B],
        Op.Scale => s.K * d[s.A],
        Op.Product => d[s.A] * v[s.B] + v[s.A] * d[s.B],
        Op.Divide => v[s.B].Contains(0) ? Interval.All : (d[s.A] - value * d[s.B]) / v[s.B],
        Op.Power => PowerDerivative(v[s.A], value, s.K) * d[s.A],
        Op.IfPositive => v[s.A].Lo > 0 ? d[s.B] : v[s.A].Hi <= 0 ? d[s.C] : (Choice)s.K == Choice.Either ? Interval.All : d[s.B].Hull(d[s.C]),
        Op.Floor or Op.Rounded => value.Lo == value.Hi ? 0 : Interval.All,
        Op.LogAddExp => Blend(v[s.A], v[s.B], d[s.A], d[s.B]),
        Op.Exp => value * d[s.A],
        _ => Derivative(s.Op, v[s.A]) * d[s.A],
    };

    private static Interval Undecided(Choice choice, Interval a, Interval b) => choice switch
    {
        Choice.Larger => new(Math.Max(a.Lo, b.Lo), Math.Max(a.Hi, b.Hi)),
        Choice.Smaller => new(Math.Min(a.Lo, b.Lo), Math.Min(a.Hi, b.Hi)),
        _ => a.Hull(b),
    };

    private static Interval PowerDerivative(Interval x, Interval power, double p)
    {
        if (IsInteger(p) && p > 0) return p * x.Power(p - 1);
        return x.Lo > 0 || (x.Hi < 0 && IsInteger(p)) ? p * (power / x) : Interval.All;
    }

    /// <summary>The derivative of log(eᵃ + eᵇ): a weighted mean of the two derivatives.</summary>
    private static Interval Blend(Interval a, Interval b, Interval slopeA, Interval slopeB)
    {
        if (a.Hi == -Infinity) return slopeB;
        if (b.Hi == -Infinity) return slopeA;
        if (a.Hi < b.Hi) return Blend(b, a, slopeB, slopeA);
        Interval weight = (1 + (a - b).Exp()).Reciprocal();
        return (slopeA + weight * (slopeB - slopeA)).Clip(slopeA.Hull(slopeB));
    }
}
