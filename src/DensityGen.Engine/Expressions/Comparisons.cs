using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Expressions;

/// <summary>Comparisons, maxima and minima, with NaN as C# treats it.</summary>
internal static class Comparisons
{
    public static Expr Less(Expr a, Expr b) => UnlessNaN(a, b, IsAbove(b, a));

    public static Expr LessOrEqual(Expr a, Expr b) => UnlessNaN(a, b, IfPositive(IsAbove(a, b), 0, 1));

    public static Expr Equal(Expr a, Expr b) => UnlessNaN(a, b, a.Equals(b) ? 1 : IfPositive(Abs(a - b), 0, 1));

    /// <summary>Positive where one of the two is NaN.</summary>
    public static Expr EitherIsNaN(Expr a, Expr b) => Domain.Outside(a) + Domain.Outside(b);

    public static Expr Larger(Expr a, Expr b)
    {
        if (Includes(a, b, Choice.Larger)) return a;
        if (Includes(b, a, Choice.Larger)) return b;
        return Choose(Choice.Larger, IsAbove(a, b), a, b);
    }

    public static Expr Smaller(Expr a, Expr b)
    {
        if (Includes(a, b, Choice.Smaller)) return a;
        if (Includes(b, a, Choice.Smaller)) return b;
        return Choose(Choice.Smaller, IsAbove(a, b), b, a);
    }

    /// <summary>The larger, or the one that is not NaN.</summary>
    public static Expr LargerNumber(Expr a, Expr b) =>
        IfPositive(Domain.Outside(b), a, IfPositive(Domain.Outside(a), b, Larger(a, b)));

    public static Expr Clamp(Expr x, Expr min, Expr max) => Smaller(Larger(x, min), max);

    private static Expr IsAbove(Expr a, Expr b) => a.Equals(b) ? 0 : IfPositive(a - b, 1, 0);

    /// <summary>A comparison with NaN is false.</summary>
    private static Expr UnlessNaN(Expr a, Expr b, Expr comparison) => IfPositive(EitherIsNaN(a, b), 0, comparison);

    /// <summary>
    /// Whether a running maximum or minimum already has a candidate. A tie on a whole stretch could never be decided.
    /// </summary>
    private static bool Includes(Expr extreme, Expr candidate, Choice choice)
    {
        var pending = new Stack<Expr>([extreme]);
        HashSet<Expr> seen = [];
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            if (node.Equals(candidate)) return true;
            bool isSameChoice = node.Op == Op.IfPositive && (Choice)node.Value == choice;
            if (!isSameChoice || !seen.Add(node)) continue;
            pending.Push(node.Args[1]);
            pending.Push(node.Args[2]);
        }
        return false;
    }
}
