using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Symbolic differentiation in one variable.</summary>
internal static class Calculus
{
    /// <summary>log Γ and the Bessel functions have no derivative among the primitives.</summary>
    public static bool CanDifferentiate(Expr e) =>
        !e.Nodes().Exists(node => (node.Op is Op.LogGamma or Op.Fold || node.Op.IsBessel()) && !node.IsFixed());

    /// <summary>The derivative wherever e is smooth; jumps leave no trace.</summary>
    public static Expr Derivative(Expr e) => new Rewriter(Rule).Rewrite(e);

    private static Expr Rule(Expr e, Func<Expr, Expr> derivative)
    {
        if (e.IsFixed() || e.Op.IsStepwise()) return 0;
        switch (e.Op)
        {
            case Op.Variable: return 1;
            case Op.Loop: return Loop(e.Coordinate, derivative(e.Args[0]), e.Args[1]);
            case Op.IfPositive: return IfPositive(e.Args[0], derivative(e.Args[1]), derivative(e.Args[2]));
            case Op.LogAddExp:
                return Exp(e.Args[0] - e) * derivative(e.Args[0]) + Exp(e.Args[1] - e) * derivative(e.Args[1]);
            case Op.Sum or Op.Product:
                var sum = new SumBuilder();
                for (int i = 0; i < e.Args.Length; i++)
                {
                    // A factor fᵖ of a product e adds p e f′ / f.
                    Expr inner = derivative(e.Args[i]);
                    sum.Add(e.Weights[i], e.Op == Op.Sum ? inner : e / e.Args[i] * inner);
                }
                return sum.Build();
            default: return Outer(e, e.Args[0]) * derivative(e.Args[0]);
        }
    }

    private static Expr Outer(Expr e, Expr x) => e.Op switch
    {
        Op.Abs => IfPositive(x, 1, -1),
        Op.Exp or Op.Expm1 => Exp(x),
        Op.Log => 1 / x,
        Op.Log1p => 1 / (1 + x),
        Op.Sin => Apply(Op.Cos, x),
        Op.Cos => -Apply(Op.Sin, x),
        Op.Atan => 1 / (1 + x * x),
        Op.Erf => ErrorFunction.TwoOverRootPi * Exp(-x * x),
        Op.LogErfc => -ErrorFunction.TwoOverRootPi * Exp(-x * x) / Exp(e),
        _ => throw new InvalidOperationException($"{e.Op} has no derivative."),
    };
}
