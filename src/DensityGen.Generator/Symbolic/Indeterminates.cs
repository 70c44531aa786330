using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Finds where a log kernel may be 0 × ∞ or ∞ - ∞, as k log k is at 0. One such point of the reals has no mass, but
/// an instance refuses such an integer.
/// </summary>
internal sealed class Indeterminates
{
    private static readonly Infinities Finite = new(0, 0);

    private readonly Dictionary<Expr, Infinities> infinities = [];

    /// <summary>Positive at each such point, and perhaps at others.</summary>
    public static Expr In(Expr logKernel) => new Rewriter(new Indeterminates().Rule).Rewrite(logKernel);

    private static Expr IsAtMostZero(Expr e) => IfPositive(e.IsWhole ? e - 0.5 : e, 0, 1);

    private Expr Rule(Expr e, Func<Expr, Expr> inPart) => e.Op switch
    {
        _ when e.IsFixed() => 0,
        Op.Fold => 0,
        Op.Loop => Loop(e.Coordinate, inPart(e.Args[0]), e.Args[1]),
        Op.IfPositive => IfPositive(e.Args[0], inPart(e.Args[1]), inPart(e.Args[2])),
        _ => e.Args.Aggregate(InOperation(e), (sum, argument) => sum + inPart(argument)),
    };

    private Expr InOperation(Expr e)
    {
        if (e.Op == Op.Sum && !e.IsScaledTerm) return IfPositive(Of(e).Above, Of(e).Below, 0);

        // A fixed factor of 0 drops its term, in an instance too.
        bool hasTwoThatMove = e.Op == Op.Product && e.Args.Count(factor => !factor.IsFixed()) > 1;
        return hasTwoThatMove ? Of(e).Above : 0;
    }

    private Infinities Of(Expr e)
    {
        if (infinities.TryGetValue(e, out Infinities? known)) return known;
        return infinities[e] = e.Op switch
        {
            _ when e.IsFixed() => Finite,
            Op.Log => new(Of(e.Args[0]).Above, IsAtMostZero(e.Args[0])),
            Op.Log1p => new(Of(e.Args[0]).Above, IsAtMostZero(1 + e.Args[0])),
            Op.LogGamma => new(IsAtMostZero(e.Args[0]), 0),
            Op.Exp or Op.Expm1 => new(Of(e.Args[0]).Above, 0),
            Op.Abs => new(Of(e.Args[0]).Either, 0),
            Op.Sum => OfSum(e),
            Op.Product => OfProduct(e),
            Op.Loop => Of(e.Args[0]).Map(inPass => Loop(e.Coordinate, inPass, e.Args[1])),
            Op.IfPositive => Infinities.Branch(e.Args[0], Of(e.Args[1]), Of(e.Args[2])),
            _ => Finite,
        };
    }

    private Infinities OfSum(Expr sum)
    {
        Infinities[] terms = [.. sum.Args.Select((term, i) => sum.Weights[i] > 0 ? Of(term) : Of(term).Negated)];
        return terms.Aggregate((a, b) => new(a.Above + b.Above, a.Below + b.Below));
    }

    /// <summary>The sign is followed for a coefficient times one factor, and else taken to be either.</summary>
    private Infinities OfProduct(Expr product)
    {
        var (coefficient, shape) = Parts.Factors(product);
        if (!coefficient.Is(1)) return Infinities.Branch(coefficient, Of(shape), Of(shape).Negated);

        Expr isInfinite = product.Args
            .Select((factor, i) => product.Weights[i] > 0 ? Of(factor).Either : IsAtMostZero(Abs(factor)))
            .Aggregate((a, b) => a + b);
        bool isPositive = product.IsNonNegative || product is { Args.Length: 1, Weights: [< 0] };
        return new(isInfinite, isPositive ? 0 : isInfinite);
    }

    /// <summary>Positive where an expression may be +∞, and where it may be -∞.</summary>
    private sealed record Infinities(Expr Above, Expr Below)
    {
        public Expr Either => Above + Below;

        public Infinities Negated => new(Below, Above);

        public static Infinities Branch(Expr test, Infinities then, Infinities otherwise) =>
            new(IfPositive(test, then.Above, otherwise.Above), IfPositive(test, then.Below, otherwise.Below));

        public Infinities Map(Func<Expr, Expr> map) => new(map(Above), map(Below));
    }
}
