using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

/// <summary>Takes what is fixed in an expression apart from what moves with x.</summary>
internal static class Parts
{
    /// <summary>The factors that are picked, and the rest.</summary>
    public static (Expr Picked, Expr Others) Factors(Expr e, Func<Expr, bool> isPicked)
    {
        if (isPicked(e)) return (e, 1);
        if (e.IsScaledTerm)
        {
            var (picked, others) = Factors(e.Args[0], isPicked);
            return (e.Weights[0] * picked, others);
        }
        if (e.Op != Op.Product) return (1, e);
        ProductBuilder first = new(), second = new();
        for (int i = 0; i < e.Args.Length; i++)
        {
            (isPicked(e.Args[i]) ? first : second).Multiply(e.Args[i], e.Weights[i]);
        }
        return (first.Build(), second.Build());
    }

    public static (Expr Fixed, Expr Moving) Factors(Expr e) => Factors(e, Dependence.IsFixed);

    /// <summary>The constant and the terms that are picked.</summary>
    public static Expr Terms(Expr e, Func<Expr, bool> isPicked)
    {
        var sum = new SumBuilder().Add(1, Algebra.ConstantTerm(e));
        foreach (var (term, weight) in Algebra.Terms(e))
        {
            if (isPicked(term)) sum.Add(weight, term);
        }
        return sum.Build();
    }

    public static Expr FixedTerms(Expr e) => Terms(e, Dependence.IsFixed);

    /// <summary>The terms that move, each with its fixed factors.</summary>
    public static List<(Expr Coefficient, Expr Shape)> MovingTerms(Expr e) =>
    [
        .. from entry in Algebra.Terms(e)
           where !entry.Term.IsFixed()
           let factors = Factors(entry.Term)
           select (entry.Weight * factors.Fixed, factors.Moving),
    ];

    /// <summary>A log kernel without the terms that only scale the density, in its loops too.</summary>
    /// <param name="e">The log kernel.</param>
    /// <param name="dropped">Gets those terms.</param>
    public static Expr WithoutFixedTerms(Expr e, List<Expr> dropped)
    {
        dropped.Add(FixedTerms(e));
        var sum = new SumBuilder();
        foreach (var (coefficient, shape) in MovingTerms(e))
        {
            Expr kept = shape.Op switch
            {
                Op.Loop => Algebra.Loop(shape.Coordinate, WithoutFixedTerms(shape.Args[0], dropped), shape.Args[1]),

                // x - a keeps its digits, where x alone would not.
                Op.Sum when Line.Of(shape) is null => WithoutFixedTerms(shape, dropped),
                _ => shape,
            };
            sum.Add(1, coefficient * kept);
        }
        return sum.Build();
    }

    /// <summary>A number as ±1 and the rest, whose written form has no minus in front.</summary>
    public static (int Sign, Expr Size) Signed(Expr e)
    {
        bool isNegative = e.IsConstant ? e.Value < 0 : e.Op == Op.Sum && e.Value <= 0 && e.Weights.All(w => w < 0);
        return isNegative ? (-1, -e) : (1, e);
    }

    /// <summary>
    /// A number whose given power is e. It takes no root where the exponents divide, and may be negative.
    /// </summary>
    public static Expr Root(Expr e, double degree)
    {
        if (e is { IsScaledTerm: true, Weights: [> 0 and var weight] })
        {
            return Algebra.Power(weight, 1 / degree) * Root(e.Args[0], degree);
        }
        if (e.Op != Op.Product || e.Weights.Any(power => power % degree != 0)) return Algebra.Power(e, 1 / degree);
        var root = new ProductBuilder();
        for (int i = 0; i < e.Args.Length; i++) root.Multiply(e.Args[i], e.Weights[i] / degree);
        return root.Build();
    }

    /// <summary>An expression with another in place of x.</summary>
    public static Expr At(Expr e, Expr x) => Rewriter.Substitute(e, variable => x + variable.Value);
}
