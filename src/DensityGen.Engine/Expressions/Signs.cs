namespace DensityGen.Engine.Expressions;

internal enum KnownSign : byte
{
    Unknown,
    NonNegative,
    Positive,
}

/// <summary>What the structure of an expression says about its sign.</summary>
internal static class Signs
{
    public static KnownSign Of(Expr e)
    {
        switch (e.Op)
        {
            case Op.Constant: return e.Value > 0 ? KnownSign.Positive : e.Value == 0 ? KnownSign.NonNegative : KnownSign.Unknown;
            case Op.Exp: return e.Args[0].Op == Op.IfPositive ? KnownSign.NonNegative : KnownSign.Positive;
            case Op.Abs: return KnownSign.NonNegative;
            case Op.Expm1 or Op.Log1p or Op.Atan or Op.Erf: return e.Args[0].Sign;
            case Op.IfPositive when (Choice)e.Value == Choice.Larger: return Stronger(e.Args[1].Sign, e.Args[2].Sign);
            case Op.IfPositive: return Weaker(e.Args[1].Sign, e.Args[2].Sign);
            case Op.Log when e.Args[0] is { Op: Op.Sum, Value: >= 1 } sum: return OfSum(sum, sum.Value - 1);
            case Op.LogAddExp when e.Args[0].IsNonNegative || e.Args[1].IsNonNegative: return KnownSign.NonNegative;
            case Op.Sum: return OfSum(e, e.Value);
            case Op.Product:
                var sign = KnownSign.Positive;
                for (int i = 0; i < e.Args.Length; i++)
                {
                    sign = Weaker(sign, e.Args[i].IsNonNegative || IsOdd(e.Weights[i]) ? e.Args[i].Sign : KnownSign.NonNegative);
                }
                return sign;
            default: return KnownSign.Unknown;
        }
    }

    /// <summary>An expression with the sign of e, without the factors that could overflow or underflow.</summary>
    public static Expr Carrier(Expr e) => new Rewriter((node, carrier) =>
    {
        if (node.Sign == KnownSign.Positive) return 1;
        switch (node.Op)
        {
            case Op.Sum when node.IsScaledTerm: return Math.Sign(node.Weights[0]) * carrier(node.Args[0]);
            case Op.Expm1 or Op.Atan or Op.Erf: return carrier(node.Args[0]);
            case Op.IfPositive: return Algebra.IfPositive(node.Args[0], carrier(node.Args[1]), carrier(node.Args[2]));
            case Op.Product:
                var product = new ProductBuilder();
                for (int i = 0; i < node.Args.Length; i++)
                {
                    Expr factor = carrier(node.Args[i]);
                    product.Multiply(IsOdd(node.Weights[i]) ? factor : Algebra.Abs(factor), 1);
                }
                return product.Build();
            default: return node;
        }
    }).Rewrite(e);

    /// <summary>1 where e is negative, else 0.</summary>
    public static Expr IsNegative(Expr e) => e.IsNonNegative ? 0 : Algebra.IfPositive(-Carrier(e), 1, 0);

    public static bool IsOdd(double exponent) => Math.Abs(exponent % 2) == 1;

    private static KnownSign Weaker(KnownSign a, KnownSign b) => a < b ? a : b;

    private static KnownSign Stronger(KnownSign a, KnownSign b) => a > b ? a : b;

    private static KnownSign OfSum(Expr e, double least)
    {
        bool hasPositiveTerm = false;
        for (int i = 0; i < e.Args.Length; i++)
        {
            if (e.Args[i].Op is Op.Sin or Op.Cos or Op.Erf) least -= Math.Abs(e.Weights[i]);
            else if (e.Weights[i] > 0 && e.Args[i].IsNonNegative) hasPositiveTerm |= e.Args[i].Sign == KnownSign.Positive;
            else return KnownSign.Unknown;
        }
        return !(least >= 0) ? KnownSign.Unknown : least > 0 || hasPositiveTerm ? KnownSign.Positive : KnownSign.NonNegative;
    }
}
