using DensityGen.Engine.Basics;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Generator.Symbolic;

/// <summary>Proves that a quantile function rises, by the rules of composition.</summary>
internal sealed class RiseProver(SignProver signs)
{
    // Tunes: what checking a part with no parameters counts as.
    private const int StepsPerCheck = 300;

    // Guards: where two pieces meet, they may step back by this share of their value, which is rounding.
    private const double StepSlack = 64 * Doubles.Ulp;

    public bool Rises(Expr quantile) => !quantile.IsFixed() && Moves(quantile, way: 1);

    private bool Moves(Expr e, int way)
    {
        if (e.IsFixed()) return true;
        if (!signs.Step()) return false;
        return signs.Conditions.Try(() => ByComposition(e, way)) || (!e.HasParameters() && PassesChecks(way * e));
    }

    private bool ByComposition(Expr e, int way) => e.Op switch
    {
        Op.Variable => way > 0,
        Op.Sum or Op.Product => Parts.MovingTerms(e).TrueForAll(term => OfTerm(term.Coefficient, term.Shape, way)),
        Op.Exp or Op.Expm1 or Op.Log or Op.Log1p or Op.Atan or Op.Erf => Moves(e.Args[0], way),
        Op.LogErfc => Moves(e.Args[0], -way),
        Op.IfPositive when e.Args[0].IsFixed() => !e.Args[1].IsFixed() && !e.Args[2].IsFixed()
            && Moves(e.Args[1], way) && Moves(e.Args[2], way),
        Op.IfPositive => OfPieces(e, way),
        _ => false,
    };

    private bool OfTerm(Expr coefficient, Expr shape, int way) => signs.WithSign(coefficient, Test.Positive, sign =>
    {
        if (shape.Op != Op.Product) return Moves(shape, sign * way);
        return signs.Conditions.Try(() => OfFactors(shape, sign * way))
            || (!shape.HasParameters() && PassesChecks(sign * way * shape));
    });

    /// <summary>Factors that keep their signs and all grow in size, or all shrink.</summary>
    private bool OfFactors(Expr product, int way)
    {
        if (product.Weights is [> 0 and var power] && Signs.IsOdd(power)) return Moves(product.Args[0], way);
        int[] ownSigns = [.. product.Args.Select(f => signs.IsNonNegative(f) ? 1 : signs.IsNonNegative(-f) ? -1 : 0)];
        int sign = ownSigns.Where((_, i) => Signs.IsOdd(product.Weights[i])).Aggregate(1, (a, b) => a * b);
        return !ownSigns.Contains(0) && Enumerable.Range(0, ownSigns.Length)
            .All(i => Moves(product.Args[i], way * sign * ownSigns[i] * Math.Sign(product.Weights[i])));
    }

    /// <summary>Two pieces that meet at a fixed u, with no step back between them.</summary>
    private bool OfPieces(Expr e, int way)
    {
        if (Line.Of(e.Args[0]) is not { Slope.IsConstant: true, IsCoefficient: true } test) return false;
        Expr joint = test.Root;
        var (left, right) = test.Slope.Value > 0 ? (e.Args[2], e.Args[1]) : (e.Args[1], e.Args[2]);
        Expr before = Parts.At(left, joint), step = way * (Parts.At(right, joint) - before);
        if (!step.IsConstant) step += StepSlack * Algebra.Abs(before);
        return !left.IsFixed() && !right.IsFixed()
            && On(signs.Region.Below(joint), left) && On(signs.Region.Above(joint), right)
            && signs.Conditions.Require(step, Test.NonNegative);

        bool On(Region part, Expr piece) => signs.Step(StepsPerCheck)
            && new RiseProver(new(part, signs.Conditions, signs.Cancellation)).Moves(part.Simplify(piece), way);
    }

    /// <summary>The checks that an instance makes of a whole quantile.</summary>
    private bool PassesChecks(Expr quantile)
    {
        if (!signs.Step(StepsPerCheck)) return false;
        try
        {
            QuantileChecks.Require(new Formula(quantile), Interval.All, signs.Cancellation);
            return true;
        }
        catch (DensityException)
        {
            return false;
        }
    }
}
