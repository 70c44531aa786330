using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

/// <summary>Proves an expression concave, by the rules of composition or else by its second derivative.</summary>
internal sealed class CurvatureProver(SignProver signs)
{
    private const int Convex = 1, Concave = -1;

    // Tunes: a longer expression is not differentiated.
    private const int MostDifferentiated = 40;

    public bool IsConcave(Expr e) => Bends(e, Concave);

    private bool Bends(Expr e, int way)
    {
        if (e.IsFixed() || Line.Of(e) is not null) return true;
        if (!signs.Step()) return false;
        return signs.Conditions.Try(() => ByComposition(e, way)) || signs.Conditions.Try(() => ByDerivative(e, way));
    }

    private bool ByComposition(Expr e, int way) => e.Op switch
    {
        Op.Sum or Op.Product => Parts.MovingTerms(e).TrueForAll(term => OfTerm(term.Coefficient, term.Shape, way)),
        Op.Loop => Bends(e.Args[0], way),
        Op.Exp or Op.Expm1 => way == Convex && Bends(e.Args[0], Convex),
        Op.LogAddExp => way == Convex && e.Args.All(side => Bends(side, Convex)),
        Op.Log => way == Concave && IsConcaveAndNonNegative(e.Args[0]),
        Op.Log1p => way == Concave && IsConcaveAndNonNegative(1 + e.Args[0]),
        Op.LogErfc => way == Concave && Bends(e.Args[0], Convex),
        Op.LogGamma => way == Convex && Line.Of(e.Args[0]) is not null && signs.IsNonNegative(e.Args[0]),
        Op.Abs => (way == Convex && Line.Of(e.Args[0]) is not null) || OfSize(e.Args[0], way),
        Op.IfPositive => (e.Args[0].IsFixed() || (Choice)e.Value == (way == Convex ? Choice.Larger : Choice.Smaller))
            && Bends(e.Args[1], way) && Bends(e.Args[2], way),
        _ => false,
    };

    private bool OfTerm(Expr coefficient, Expr shape, int way)
    {
        if (Line.Of(shape) is not null) return true;
        return signs.WithSign(coefficient, Test.NonNegative, sign => shape.Op == Op.Product
            ? signs.Conditions.Try(() => OfPower(shape, sign * way)) || ByDerivative(shape, sign * way)
            : Bends(shape, sign * way));
    }

    private bool OfPower(Expr product, int way)
    {
        if (product is not { Args: [var basis], Weights: [var exponent] }) return false;
        if (basis.Op == Op.Exp) return way == Convex && Bends(exponent * basis.Args[0], Convex);
        if (exponent is > 0 and < 1) return way == Concave && IsConcaveAndNonNegative(basis);
        if (way == Concave) return false;
        if (exponent < 0) return IsConcaveAndNonNegative(basis);
        bool isEvenPowerOfLine = exponent % 2 == 0 && Line.Of(basis) is not null;
        return isEvenPowerOfLine || (signs.IsNonNegative(basis) && Bends(basis, Convex));
    }

    /// <summary>Such a function is 0 only at an end, so its logarithm has no gap.</summary>
    private bool IsConcaveAndNonNegative(Expr e) =>
        e.Op == Op.Abs ? OfSize(e.Args[0], Concave) : signs.IsNonNegative(e) && Bends(e, Concave);

    private bool OfSize(Expr e, int way) =>
        signs.Conditions.Try(() => signs.IsNonNegative(e) && Bends(e, way))
        || signs.Conditions.Try(() => signs.IsNonNegative(-e) && Bends(-e, way));

    private bool ByDerivative(Expr e, int way)
    {
        List<Expr> nodes = e.Nodes();
        if (nodes.Count > MostDifferentiated || !Calculus.CanDifferentiate(e)) return false;
        if (!nodes.TrueForAll(IsSmooth)) return false;
        return signs.IsNonNegative(way * Calculus.Derivative(Calculus.Derivative(e)));
    }

    /// <summary>A derivative shows neither a step nor a pole inside the support.</summary>
    private bool IsSmooth(Expr node) => node.IsFixed() || node.Op switch
    {
        Op.Abs or Op.Floor or Op.Rounded or Op.Fold => false,
        Op.IfPositive => node.Args[0].IsFixed(),
        Op.Log => HasNoZeroInside(node.Args[0]),
        Op.Log1p => HasNoZeroInside(1 + node.Args[0]),
        Op.Product => node.Args
            .Where((_, i) => node.Weights[i] < 0 || !Doubles.IsInteger(node.Weights[i]))
            .All(HasNoZeroInside),
        _ => true,
    };

    private bool HasNoZeroInside(Expr e)
    {
        if (e.IsFixed() || e.Op == Op.Exp || !signs.Region.RangeOf(e).Contains(0)) return true;
        if (Line.Of(e) is null) return false;
        return signs.IsNonNegative(e, Test.Positive) || signs.IsNonNegative(-e, Test.Positive);
    }
}
