using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Where an expression is NaN, because an argument lies outside the domain of its function.</summary>
internal static class Domain
{
    /// <summary>Positive where the expression is NaN, else 0.</summary>
    /// <param name="e">The expression.</param>
    /// <param name="integers">Whether only whole coordinates count, at which log Γ is taken to have poles and no NaN.</param>
    public static Expr Outside(Expr e, bool integers = false) =>
        !e.CanBeNaN ? 0 : new Rewriter((node, outside) => Rule(node, outside, integers)).Rewrite(e);

    public static bool CanBeLeft(Expr e)
    {
        for (int i = 0; i < e.Args.Length; i++)
        {
            if (e.Args[i].CanBeNaN || (HasLowerEnd(e, i) && !e.Args[i].IsNonNegative)) return true;
        }
        return double.IsNaN(e.Value) || DividesByZero(e);
    }

    /// <summary>A quotient of levels can be 0 / 0 on a whole stretch, or at an integer, where a real one would be so at a point.</summary>
    private static bool DividesByZero(Expr e) =>
        e.Op == Op.Rounded && (Rounded)e.Value is Rounded.Divide or Rounded.Remainder && !(e.Args[1].IsConstant && e.Args[1].Value != 0);

    private static bool HasLowerEnd(Expr e, int argument) =>
        e.Op is Op.Log or Op.Log1p || (e.Op == Op.LogGamma && !e.Args[0].IsWhole) || (e.Op == Op.Product && !Doubles.IsInteger(e.Weights[argument]));

    private static Expr Rule(Expr e, Func<Expr, Expr> outside, bool integers)
    {
        if (!e.CanBeNaN) return 0;
        if (double.IsNaN(e.Value)) return 1;
        if (e.Op == Op.IfPositive) return outside(e.Args[0]) + IfPositive(e.Args[0], outside(e.Args[1]), outside(e.Args[2]));
        var sum = new SumBuilder();
        for (int i = 0; i < e.Args.Length; i++)
        {
            Expr arg = e.Args[i];
            sum.Add(1, outside(arg));
            if (!HasLowerEnd(e, i) || arg.IsNonNegative || (e.Op == Op.LogGamma && integers)) continue;
            sum.Add(1, Signs.IsNegative(e.Op == Op.Log1p ? 1 + arg : arg));
        }
        if (DividesByZero(e)) sum.Add(1, IfPositive(Abs(e.Args[1]), 0, (Rounded)e.Value == Rounded.Divide ? IfPositive(Abs(e.Args[0]), 0, 1) : 1));
        return sum.Build();
    }
}
