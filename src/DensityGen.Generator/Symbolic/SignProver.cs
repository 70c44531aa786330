using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Proves signs on a region from an expression's structure, and collects what that asks of the parameters. A failure
/// shows nothing.
/// </summary>
internal sealed class SignProver(Region region, Conditions conditions, CancellationToken cancellation)
{
    // Tunes: the steps after which every proof fails, and what a search by intervals counts as.
    private const int MostSteps = 3_000, StepsPerSearch = 150;

    private int steps;

    public Region Region => region;

    public Conditions Conditions => conditions;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Counts a step of a proof; false once there have been too many.</summary>
    public bool Step(int cost = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        return (steps += cost) <= MostSteps;
    }

    /// <param name="e">The expression.</param>
    /// <param name="test">What is asked of its fixed factors. If positive, it is 0 at single points at most.</param>
    public bool IsNonNegative(Expr e, Test test = Test.NonNegative)
    {
        if (e.IsFixed()) return conditions.Require(e, test);
        if (!Step()) return false;
        double least = region.RangeOf(e).Lo;
        if (least > 0 || (test == Test.NonNegative && (least == 0 || e.IsNonNegative))) return true;
        if (Line.Of(e) is { } line) return conditions.Try(() => OfLine(e, line, test));
        if (Band.Of(e) is { } band && region.SideOf(band.Lo) > 0 && region.SideOf(band.Hi) < 0)
        {
            return conditions.Require(-band.Steepness, Test.Positive);
        }
        return conditions.Try(() => ByStructure(e, test)) || (test == Test.NonNegative && BySearch(e));
    }

    /// <summary>Whether a sum of conditions, each 0 or positive, is 0 everywhere.</summary>
    public bool Never(Expr fault)
    {
        if (fault.IsConstant) return fault.Value <= 0;
        if (!Step()) return false;
        return region.RangeOf(fault).Hi <= 0 || fault.Op switch
        {
            Op.Sum => fault.Value <= 0 && conditions.Try(() => fault.Args.All(Never)),
            Op.Loop => Never(fault.Args[0]),
            Op.IfPositive => NeverInBranch(fault.Args[0], fault.Args[1], fault.Args[2]),
            _ => IsNonNegative(-fault),
        };
    }

    /// <summary>Proves something of a term whose coefficient has one sign, or failing that the other.</summary>
    public bool WithSign(Expr coefficient, Test test, Func<int, bool> proof)
    {
        int written = Parts.Signed(coefficient).Sign;
        return Attempt(written) || Attempt(-written);

        bool Attempt(int sign) => conditions.Try(() => conditions.Require(sign * coefficient, test) && proof(sign));
    }

    private bool NeverInBranch(Expr test, Expr then, Expr otherwise)
    {
        bool canPassOverZeros = test.IsFixed() || !region.IsDiscrete;
        return conditions.Try(() => Never(then) && Never(otherwise))
            || conditions.Try(() => Never(otherwise) && IsNonNegative(-test))
            || conditions.Try(() => Never(then) && canPassOverZeros && IsNonNegative(test, Test.Positive));
    }

    private bool OfLine(Expr e, Line line, Test test)
    {
        int side = region.SideOf(line.Root);
        if (side == 0 && !region.Moves && test == Test.NonNegative)
        {
            return AtEnd(region.Outer.Lo, -line.Slope) && AtEnd(region.Outer.Hi, line.Slope);
        }
        if (side != 0) return conditions.Require(side * line.Slope, test);
        return WithSign(line.Slope, Test.Positive, sign =>
            conditions.Require(sign > 0 ? region.Min - line.Root : line.Root - region.Max, Test.NonNegative));

        bool AtEnd(double end, Expr outwardSlope) =>
            conditions.Require(Doubles.IsFinite(end) ? Parts.At(e, end) : outwardSlope, Test.NonNegative);
    }

    private bool ByStructure(Expr e, Test test)
    {
        var (coefficient, shape) = Parts.Factors(e);
        if (shape.Op == Op.Sum && e.Op == Op.Sum && !e.IsScaledTerm) return OfSum(e, test);
        return WithSign(coefficient, test, sign => HasSign(shape, sign, test));
    }

    private bool HasSign(Expr shape, int sign, Test test)
    {
        if (shape.IsNonNegative && test == Test.NonNegative) return sign > 0;
        return shape.Op switch
        {
            Op.Product => OfFactors(shape, 0, sign, test),
            Op.Exp => sign > 0,
            Op.Abs => sign > 0 && Line.Of(shape.Args[0]) is { } line && conditions.Require(line.Slope, Test.NonZero),
            Op.Expm1 or Op.Log1p or Op.Atan or Op.Erf => IsNonNegative(sign * shape.Args[0], test),
            Op.Log => IsNonNegative(sign * (shape.Args[0] - 1), test),
            Op.Loop => test == Test.NonNegative && IsNonNegative(sign * shape.Args[0]),
            Op.IfPositive => IsNonNegative(sign * shape.Args[1], test) && IsNonNegative(sign * shape.Args[2], test),
            Op.Sum or Op.Variable => IsNonNegative(sign * shape, test),
            _ => test == Test.NonNegative && (region.RangeOf(sign * shape).Lo >= 0 || BySearch(sign * shape)),
        };
    }

    private bool OfFactors(Expr product, int at, int sign, Test test)
    {
        if (at == product.Args.Length) return sign > 0;
        Expr factor = product.Args[at];
        bool isOdd = Signs.IsOdd(product.Weights[at]);
        if (!isOdd && test == Test.NonNegative) return OfFactors(product, at + 1, sign, test);
        return Attempt(1) || Attempt(-1);

        bool Attempt(int own) => conditions.Try(() =>
            IsNonNegative(own * factor, test) && OfFactors(product, at + 1, isOdd ? own * sign : sign, test));
    }

    /// <summary>A term that is bounded for all parameters lowers the fixed part by the most that it can.</summary>
    private bool OfSum(Expr sum, Test test)
    {
        Expr least = Parts.FixedTerms(sum);
        foreach (var (coefficient, shape) in Parts.MovingTerms(sum))
        {
            var range = region.RangeOf(shape);
            bool hasOneSign = range.Lo >= 0 || range.Hi <= 0;
            if (range.IsBounded && !(hasOneSign && least.Is(0)))
            {
                least += range.Lo == -range.Hi
                    ? -range.Hi * Algebra.Abs(coefficient)
                    : Comparisons.Smaller(range.Lo * coefficient, range.Hi * coefficient);
            }
            else if (!IsNonNegative(coefficient * shape))
            {
                return false;
            }
        }
        return conditions.Require(least, test);
    }

    private bool BySearch(Expr e) => !e.HasParameters() && Step(StepsPerSearch)
        && FaultSearch.ForPositive(-e).Find([region.Outer], cancellation, out bool isUndecided) is null && !isUndecided;
}
