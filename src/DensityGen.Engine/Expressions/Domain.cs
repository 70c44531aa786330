using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Where an expression is NaN, because an argument lies outside the domain of its function.</summary>
internal static class Domain
{
    /// <summary>Positive where the expression is NaN, else 0.</summary>
    /// <param name="e">The expression.</param>
    /// <param name="integers">
    /// Whether only whole coordinates count, at which log Γ is taken to have poles and no NaN.
    /// </param>
    public static Expr Outside(Expr e, bool integers = false) =>
        !e.CanBeNaN ? 0 : new Rewriter((node, outside) => Rule(node, outside, integers)).Rewrite(e);

    public static bool CanBeLeft(Expr e)
    {
        for (int i = 0; i < e.Args.Length; i++)
        {
            if (e.Args[i].CanBeNaN || (HasLowerEnd(e, i) && !e.Args[i].IsNonNegative)) return true;
        }
        return double.IsNaN(e.Value) || DividesByZero(e) || HasGaps(e);
    }

    /// <summary>
    /// A quotient of levels can be 0 / 0 on a whole stretch, or at an integer, where a real one would be so at a point.
    /// </summary>
    private static bool DividesByZero(Expr e)
    {
        if (e.Op != Op.Rounded || (Rounded)e.Value is not (Rounded.Divide or Rounded.Remainder)) return false;
        return !e.Args[1].IsConstant || e.Args[1].Is(0);
    }

    /// <summary>Below this a first argument gives NaN.</summary>
    /// <param name="op">The operation.</param>
    /// <param name="exponent">For a power.</param>
    public static double LeastArgument(Op op, double exponent) => op switch
    {
        Op.Log or Op.LogGamma or Op.LogReducedK => 0,
        Op.Log1p => -1,
        Op.Power when !Doubles.IsInteger(exponent) => 0,
        _ => -Doubles.Infinity,
    };

    private static bool HasGaps(Expr e) => e is { Op: Op.Element, Table.CanBeNaN: true };

    private static bool HasLowerEnd(Expr e, int argument) => e.Op switch
    {
        Op.Log or Op.Log1p => true,
        Op.LogReducedK => argument == 0,
        Op.LogGamma => !e.Args[0].IsWhole,
        Op.Product => !Doubles.IsInteger(e.Weights[argument]),
        _ => false,
    };

    private static Expr Rule(Expr e, Func<Expr, Expr> outside, bool integers)
    {
        if (!e.CanBeNaN) return 0;
        if (double.IsNaN(e.Value)) return 1;
        if (e is { Op: Op.IfPositive, Args: [var test, var then, var otherwise] })
        {
            return outside(test) + IfPositive(test, outside(then), outside(otherwise));
        }
        if (e.Op is Op.Loop or Op.Fold)
        {
            Expr inSeed = e.Op == Op.Fold ? outside(e.Args[2]) : 0;
            return inSeed + Loop(e.Coordinate, outside(e.Args[0]), e.Args[1]);
        }

        var sum = new SumBuilder();
        for (int i = 0; i < e.Args.Length; i++)
        {
            Expr arg = e.Args[i];
            sum.Add(1, outside(arg));
            if (!HasLowerEnd(e, i) || arg.IsNonNegative || (e.Op == Op.LogGamma && integers)) continue;
            sum.Add(1, Signs.IsNegative(e.Op == Op.Log1p ? 1 + arg : arg));
        }
        if (HasGaps(e)) sum.Add(1, LookUps.Element(e.Table!.Gaps, e.Args[0], e.Args[1]));
        if (DividesByZero(e))
        {
            // a / 0 is NaN only for a = 0, and a % 0 always.
            Expr atZero = (Rounded)e.Value == Rounded.Divide ? IfPositive(Abs(e.Args[0]), 0, 1) : 1;
            sum.Add(1, IfPositive(Abs(e.Args[1]), 0, atZero));
        }
        return sum.Build();
    }
}
