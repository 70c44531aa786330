using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Symbolic;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.PerDraw;

/// <summary>Recognises the families that have a formula, whatever their parameters are.</summary>
internal sealed class KnownFamilies(Region region, Leaves leaves, Conditions conditions)
{
    // Guards: a formula is left to another method where it would be a difference of numbers this much larger than
    // itself, or where an exponent beyond this or below its reciprocal would magnify rounding as much.
    private const double WorstCancellation = 1e3;

    // Guards: a root of a higher degree than this may take a uniform, or a small gamma draw, out of the doubles.
    private const double HighestRoot = 8;

    // Guards: an exponential must rise or fall by at least the first over its support, and rise by at most the second.
    private const double LeastRise = 1e-100, MostRise = 300;

    // Guards: the distances from a root to the ends, so that their powers up to the highest root stay in range.
    private const double NearestEnd = 1e-30, FarthestEnd = 1e30;

    private readonly Expr min = region.Min, max = region.Max;

    private static Expr U => Expr.X;

    private bool IsOpenBelow => min.Is(-Doubles.Infinity);

    private bool IsOpenAbove => max.Is(Doubles.Infinity);

    /// <summary>Null for a kernel of no such family.</summary>
    public DrawMethod? Recognise(Expr logKernel)
    {
        if (KernelTerms.Of(logKernel, conditions) is not { } terms) return null;
        bool isLevel = terms.Slope.Is(0);
        return (terms.Logs, terms.Squares, terms.Powers) switch
        {
            ([], [], []) when isLevel => Closed("uniform", Uniform(min, max)),
            ([], [], []) => Closed("exponential", Exponential(terms.Slope, min, max)),
            ([], [_, ..], []) => Normal(terms),
            ([var log], [], []) when isLevel => Closed("power law", PowerLaw(log.Root, log.Weight + 1)),
            ([var log], [], []) => GeneralisedGamma(log, (log.Root, terms.Slope, 1)),
            ([var log], [var square], []) when isLevel => GeneralisedGamma(log, (square.Root, square.Weight, 2)),
            ([var log], [], [var power]) when isLevel => GeneralisedGamma(log, power),
            ([], [], [var power]) when isLevel => GeneralisedGamma((power.Root, 0), power),
            ([var first, var second], [], []) when isLevel => Beta(first, second),
            _ => null,
        };
    }

    private static ByFormula? Closed(string family, Expr? quantile) =>
        quantile is null ? null : new($"by inverting the CDF in closed form ({family})", quantile, Variate.Uniform);

    private bool Need(Expr value, Test test, double limit = 0) => conditions.Require(value, test, limit);

    private bool HasOrdinaryRoot(Expr degree) => Need(degree - 1 / HighestRoot, Test.Positive);

    private bool AreInRange(params Expr[] coefficients) => Magnitudes.Require(coefficients, leaves, conditions);

    private Expr? Uniform(Expr from, Expr to) =>
        Need(to - from, Test.AtMost, double.MaxValue) ? from + (to - from) * U : null;

    /// <summary>The quantile of exp(slope × y) between two ends.</summary>
    private Expr? Exponential(Expr slope, Expr from, Expr to)
    {
        if (slope.Is(0)) return Uniform(from, to);
        if (!AreInRange(1 / slope)) return null;
        if (from.Is(-Doubles.Infinity))
        {
            return Need(to, Test.AtMost, Doubles.Farthest) && Need(slope, Test.Positive) ? to + Log(U) / slope : null;
        }
        if (!Need(from, Test.AtMost, Doubles.Farthest)) return null;
        if (to.Is(Doubles.Infinity)) return Need(-slope, Test.Positive) ? from + Log(1 - U) / slope : null;

        Expr rise = slope * (to - from);
        bool isOrdinary = Need(Abs(rise) - LeastRise, Test.Positive) && Need(MostRise - rise, Test.Positive);
        return isOrdinary ? from + Apply(Op.Log1p, U * Apply(Op.Expm1, rise)) / slope : null;
    }

    /// <summary>The distance from the root, to the given power, is uniform.</summary>
    private Expr? PowerLaw(Expr root, Expr power)
    {
        int side = region.SideOf(root) is not 0 and var known ? known : IsOpenBelow ? -1 : 1;
        Expr near = side * ((side > 0 ? min : max) - root), far = side * ((side > 0 ? max : min) - root);
        if (!AreInRange(root, power) || !Need(power, Test.AtMost, WorstCancellation)) return null;
        if (!Need(WorstCancellation * (max - min) - near, Test.NonNegative)) return null;

        // The quantile must rise, so below the root the distance falls.
        Expr? distance = Distance(near, far, power);
        return distance is null ? null : root + side * (side > 0 ? distance : Parts.At(distance, 1 - U));
    }

    private Expr? Distance(Expr near, Expr far, Expr power)
    {
        if (near.Is(0))
        {
            bool hasPole = HasOrdinaryRoot(power) && IsOrdinary(far);
            return hasPole ? far * Raised(U, 1 / power) : null;
        }
        if (!IsOrdinary(near)) return null;
        if (far.Is(Doubles.Infinity))
        {
            return HasOrdinaryRoot(-power) ? near * Raised(1 - U, 1 / power) : null;
        }
        if (!IsOrdinary(far)) return null;
        if (power.IsConstant && Math.Abs(power.Value) is >= 1 / HighestRoot and <= HighestRoot)
        {
            // For a negative power, this form needs one division in place of three.
            double size = Math.Abs(power.Value);
            Expr ofNear = Power(near, size), ofFar = Power(far, size);
            return power.Value > 0
                ? Power((1 - U) * ofNear + U * ofFar, 1 / size)
                : near * far / Power((1 - U) * ofFar + U * ofNear, 1 / size);
        }
        return Exponential(power, 0, Log(far / near)) is { } logRatio ? near * Exp(logRatio) : null;

        bool IsOrdinary(Expr end) => Need(end - NearestEnd, Test.Positive) && Need(FarthestEnd - end, Test.Positive);
    }

    private static Expr Raised(Expr basis, Expr exponent)
    {
        if (exponent.IsConstant) return Power(basis, exponent.Value);
        Expr logarithm = exponent * Log(basis);
        return logarithm is { Op: Op.Log, Args: [{ IsNonNegative: true } size] } ? size : Exp(logarithm);
    }

    /// <summary>The squares are gathered about the first root, where the mean keeps its digits.</summary>
    private DrawMethod? Normal(KernelTerms terms)
    {
        Expr first = terms.Squares[0].Root, bend = 0, pull = -terms.Slope / 2;
        foreach (var (root, weight) in terms.Squares)
        {
            bend += weight;
            pull += weight * (root - first);
        }
        Expr mean = first + pull / bend, deviation = Abs(Parts.Root(1 / (-2 * bend), 2));
        if (!Need(-bend, Test.Positive) || !AreInRange(mean, deviation)) return null;
        return IsOpenBelow && IsOpenAbove
            ? new ByFormula("from a normal law", Expr.X, Variate.Normal, mean, deviation)
            : new FromTruncatedNormal(mean, deviation);
    }

    /// <summary>(x - r)ᵃ exp(w (x - r)ᵏ) from r up, whose power (x - r)ᵏ has a gamma law.</summary>
    private ByFormula? GeneralisedGamma((Expr Root, Expr Weight) log, (Expr Root, Expr Weight, Expr Exponent) power)
    {
        Expr root = log.Root, rate = -power.Weight, degree = power.Exponent;
        Expr shape = Scaling.Ratio(log.Weight + 1, degree);
        if (!root.Equals(power.Root) || !IsOpenAbove || !Need(min - root, Test.Zero)) return null;
        if (!Need(rate, Test.Positive) || !Need(shape, Test.Positive)) return null;
        Expr scale = Raised(rate, -1 / degree);
        if (!AreInRange(root, scale, shape)) return null;
        if (degree.Is(1)) return new("from a gamma law", root + Expr.X, Variate.Gamma, shape, rate);

        if (!HasOrdinaryRoot(Abs(degree)) || !Need(degree, Test.AtMost, WorstCancellation)) return null;
        if (shape.Is(1) && Need(degree, Test.Positive))
        {
            return Closed(degree.Is(2) ? "Rayleigh" : "Weibull", root + scale * Raised(-Log(1 - U), 1 / degree));
        }
        if (!HasOrdinaryRoot(shape) || !HasOrdinaryRoot(Abs(shape * degree))) return null;
        return new("as a power of a gamma draw", root + scale * Raised(Expr.X, 1 / degree), Variate.Gamma, shape, 1);
    }

    private ByFormula? Beta((Expr Root, Expr Weight) first, (Expr Root, Expr Weight) second)
    {
        var (low, high) = region.SideOf(first.Root) < 0 ? (second, first) : (first, second);
        Expr a = low.Weight + 1, b = high.Weight + 1;
        bool isWhole = Need(min - low.Root, Test.Zero) && Need(max - high.Root, Test.Zero);
        if (!isWhole || !Need(a, Test.Positive) || !Need(b, Test.Positive) || !AreInRange(a, b, low.Root, high.Root))
        {
            return null;
        }
        return new("from a beta law", low.Root + (high.Root - low.Root) * Expr.X, Variate.Beta, a, b);
    }
}
