using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// The primitives on an <see cref="Asymptote"/>. One with no rule of its own is enclosed by its range.
/// </summary>
internal static class AsymptoteFunctions
{
    // Guards: slopes that differ by less are one slope and its rounding.
    private const double SameSlope = 1e-13;

    // Guards: from here on log Γ(z) / z rises.
    private const double LogGammaOutgrowsFrom = 2;

    /// <summary>Runs a tape whose first coordinate is x, and whose others keep within the sides of a box.</summary>
    public static Asymptote Along(this Tape tape, in Asymptote x, Interval[] box)
    {
        var values = new Asymptote[tape.Size];
        for (int i = 0; i < values.Length; i++)
        {
            Instruction step = tape.Steps[i];
            if (step.Op == Op.Variable) values[i] = (step.A == 0 ? x : box[step.A]) + (Interval)step.K;
            else values[i] = Run(step, values[step.A], values[step.B], values[step.C]);
        }
        return values[values.Length - 1];
    }

    public static Asymptote Apply(this in Asymptote a, Op op)
    {
        if (op == Op.Abs) return a.Abs();
        if (a.Settles && a.Exponent != 0 && IntervalRules.Derivative(op, a.Range) is { IsBounded: true } slope)
        {
            return a.NearLimit(IntervalRules.Value(op, a.Constant), slope);
        }
        return op switch
        {
            Op.Exp => a.Exp(),
            Op.Expm1 when !a.Settles => a.Exp() - (Interval)1,
            Op.Log => a.Log(),
            Op.Log1p => (a + (Interval)1).Log(),

            // The hazard of erfc lies between 2z and 2z + 2.
            Op.LogErfc when a.Grows && a.IsPositive => new Interval(-2, 0) * a - a.Power(2),
            Op.LogGamma => a.LogGamma(),
            _ => IntervalRules.Value(op, a.Range),
        };
    }

    public static Asymptote Power(this in Asymptote a, double power)
    {
        if (a.Settles && a.Exponent != 0 && !a.Constant.IsZero)
        {
            Interval range = a.Range;
            Interval slope = IntervalRules.PowerDerivative(range, range.Power(power), power);
            if (slope.IsBounded) return a.NearLimit(a.Constant.Power(power), slope);
        }
        if (power == 2 && !a.Grows && !a.LogFactor.IsZero) return a * a;
        var (factor, exponent) = a.AsPower();
        return new(0, factor.Power(power), exponent * power);
    }

    public static Asymptote LogAddExp(this in Asymptote a, in Asymptote b)
    {
        if (a.Constant.Hi == -Infinity) return b;
        if (b.Constant.Hi == -Infinity) return a;
        Interval lead = (a - b).Range;
        if (lead.Hi < Infinity && lead.Hi <= -lead.Lo) return b + lead.LogAddExp(0);
        if (lead.Lo > -Infinity) return a + (-lead).LogAddExp(0);
        return a.Hull(b) + Interval.Around(0, Elementary.Ln2, Ulp);
    }

    public static Asymptote IfPositive(this in Asymptote test, in Asymptote then, in Asymptote otherwise)
    {
        if (test.IsPositive) return then;
        return test.Range.Hi <= 0 ? otherwise : then.Hull(otherwise);
    }

    public static Asymptote FloorOfQuotient(this in Asymptote a, in Asymptote b)
    {
        Asymptote quotient = a * b.Power(-1);

        // The quotient is rounded before its floor is taken.
        return quotient.Grows ? Interval.Around(1) * quotient + new Interval(-1, 0) : a.Range.FloorOfQuotient(b.Range);
    }

    /// <summary>For the operations that IEEE 754 defines.</summary>
    public static Asymptote AsRounded(this in Asymptote a, Rounded operation, in Asymptote b) => operation switch
    {
        _ when a.Settles && b.Settles => operation.Over(a.Range, b.Range, Interval.All),
        Rounded.Add => Interval.Around(1) * (a + b),
        Rounded.Subtract => Interval.Around(1) * (a - b),
        Rounded.Multiply => Interval.Around(1) * (a * b),
        Rounded.Divide => Interval.Around(1) * (a * b.Power(-1)),
        _ => operation.Over(a.Range, b.Range, Interval.All),
    };

    /// <summary>
    /// log Γ(z + d) - log Γ(z) is d ψ(ξ), for a ξ between z and z + d; and ψ(ξ) lies within 1 / ξ below log ξ.
    /// </summary>
    public static Asymptote LogGammaRatio(this in Asymptote z, Interval step)
    {
        Asymptote between = z + step.Hull(0);
        if (!between.Grows || !between.IsPositive) return (z + step).LogGamma() - z.LogGamma();
        return step * (between.Log() - between.Range.Reciprocal().Hull(0));
    }

    private static Asymptote Run(in Instruction step, in Asymptote a, in Asymptote b, in Asymptote c) => step.Op switch
    {
        Op.Constant => (Interval)step.K,
        Op.Sum => a + (Interval)step.K * b,
        Op.Scale => (Interval)step.K * a,
        Op.Product => a * b,
        Op.Divide => a * b.Power(-1),
        Op.Power => a.Power(step.K),
        Op.IfPositive => a.IfPositive(b, c),
        Op.Floor => a.FloorOfQuotient(b),
        Op.Rounded => a.AsRounded((Rounded)step.K, b),
        Op.LogAddExp => a.LogAddExp(b),
        _ => a.Apply(step.Op),
    };

    /// <summary>The mean value theorem about the constant, which keeps a zero there exact.</summary>
    private static Asymptote NearLimit(this in Asymptote a, Interval atLimit, Interval slope) =>
        new(atLimit, slope * a.Factor, a.Exponent);

    private static Asymptote Abs(this in Asymptote a)
    {
        var (factor, exponent) = a.AsPower();
        return factor.Lo >= 0 ? a : factor.Hi <= 0 ? -a : new(0, factor.Abs(), exponent);
    }

    private static Asymptote Log(this in Asymptote a)
    {
        var (factor, exponent) = a.AsPower();
        return new(factor.Log(), 0, 0, exponent);
    }

    /// <summary>A power from both lines where they are parallel, and else from the one that tells more.</summary>
    private static Asymptote Exp(this in Asymptote a)
    {
        var (upper, upperSlope) = a.UpperLine;
        var (lower, lowerSlope) = a.LowerLine;
        bool hasUpper = upper < Infinity && upperSlope < Infinity;
        bool hasLower = lower > -Infinity && lowerSlope > -Infinity;
        if (hasUpper && hasLower && upperSlope - lowerSlope <= SameSlope * Math.Abs(upperSlope))
        {
            return new(0, new Interval(lower, upper).Exp(), upperSlope);
        }
        if (hasUpper && !(hasLower && lowerSlope > 0))
        {
            return new(0, new Interval(-Infinity, upper).Exp(), HeldFinite(upperSlope));
        }
        if (!hasLower) return IntervalFunctions.NonNegative;
        return new(0, new Interval(lower, Infinity).Exp(), HeldFinite(lowerSlope));
    }

    private static Asymptote LogGamma(this in Asymptote z)
    {
        Interval range = z.Range;
        if (z.Grows && range.Lo >= LogGammaOutgrowsFrom)
        {
            Interval first = range.Lo;
            return new Interval((first.LogGamma() / first).Lo, Infinity) * z;
        }

        // Γ(z) = Γ(z + 1) / z.
        return z.Settles && z.Constant.IsZero && z.IsPositive ? (range + 1).LogGamma() - z.Log() : range.LogGamma();
    }
}
