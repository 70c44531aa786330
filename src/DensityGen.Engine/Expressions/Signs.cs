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
    public static KnownSign Of(Expr e) => e.Op switch
    {
        Op.Constant => OfLeast(e.Value),

        // A branch is how an exponent comes to be -∞.
        Op.Exp => e.Args[0].Op == Op.IfPositive ? KnownSign.NonNegative : KnownSign.Positive,
        Op.Abs or Op.Rank => KnownSign.NonNegative,
        Op.Element => OfLeast(e.Table!.Least),
        Op.Expm1 or Op.Log1p or Op.Atan or Op.Erf => e.Args[0].Sign,
        Op.IfPositive when (Choice)e.Value == Choice.Larger => Stronger(e.Args[1].Sign, e.Args[2].Sign),
        Op.IfPositive => Weaker(e.Args[1].Sign, e.Args[2].Sign),

        // log y has the sign of y - 1.
        Op.Log when e.Args[0] is { Op: Op.Sum, Value: >= 1 } sum => OfSum(sum, sum.Value - 1),
        Op.LogAddExp when e.Args[0].IsNonNegative || e.Args[1].IsNonNegative => KnownSign.NonNegative,
        Op.Loop => Weaker(e.Args[0].Sign, KnownSign.NonNegative),
        Op.Sum => OfSum(e, e.Value),
        Op.Product => OfProduct(e),
        _ => KnownSign.Unknown,
    };

    /// <summary>An expression with the sign of e, without the factors that could overflow or underflow.</summary>
    public static Expr Carrier(Expr e) => new Rewriter(CarrierRule).Rewrite(e);

    /// <summary>1 where e is negative, else 0.</summary>
    public static Expr IsNegative(Expr e) => e.IsNonNegative ? 0 : Algebra.IfPositive(-Carrier(e), 1, 0);

    public static bool IsOdd(double exponent) => Math.Abs(exponent % 2) == 1;

    private static KnownSign Weaker(KnownSign a, KnownSign b) => a < b ? a : b;

    private static KnownSign Stronger(KnownSign a, KnownSign b) => a > b ? a : b;

    private static KnownSign OfLeast(double least) => least switch
    {
        > 0 => KnownSign.Positive,
        0 => KnownSign.NonNegative,
        _ => KnownSign.Unknown,
    };

    private static KnownSign OfSum(Expr e, double least)
    {
        bool hasPositiveTerm = false;
        for (int i = 0; i < e.Args.Length; i++)
        {
            Expr term = e.Args[i];
            bool isWithinOne = term.Op is Op.Sin or Op.Cos or Op.Erf;
            if (isWithinOne) least -= Math.Abs(e.Weights[i]);
            else if (e.Weights[i] > 0 && term.IsNonNegative) hasPositiveTerm |= term.Sign == KnownSign.Positive;
            else return KnownSign.Unknown;
        }
        return least == 0 && hasPositiveTerm ? KnownSign.Positive : OfLeast(least);
    }

    /// <summary>Only an odd power can be negative.</summary>
    private static KnownSign OfProduct(Expr e)
    {
        var sign = KnownSign.Positive;
        for (int i = 0; i < e.Args.Length; i++)
        {
            KnownSign own = e.Args[i].Sign;
            sign = Weaker(sign, IsOdd(e.Weights[i]) ? own : Stronger(own, KnownSign.NonNegative));
        }
        return sign;
    }

    private static Expr CarrierRule(Expr e, Func<Expr, Expr> carrier)
    {
        if (e.Sign == KnownSign.Positive) return 1;
        switch (e.Op)
        {
            case Op.Sum when e.IsScaledTerm: return Math.Sign(e.Weights[0]) * carrier(e.Args[0]);
            case Op.Expm1 or Op.Atan or Op.Erf: return carrier(e.Args[0]);
            case Op.IfPositive: return Algebra.IfPositive(e.Args[0], carrier(e.Args[1]), carrier(e.Args[2]));
            case Op.Product:
                var product = new ProductBuilder();
                for (int i = 0; i < e.Args.Length; i++)
                {
                    product.Multiply(OfPower(e.Args[i], e.Weights[i], carrier(e.Args[i])), 1);
                }
                return product.Build();
            default: return e;
        }
    }

    /// <summary>
    /// Has the sign of a power. Dividing by 0 keeps the sign of the rest. That takes a branch, which hinders proofs, so
    /// it is left out where the zeros are single points and have no mass.
    /// </summary>
    private static Expr OfPower(Expr factor, double exponent, Expr carrier)
    {
        if (exponent > 0 || !CanStayAtZero(factor)) return IsOdd(exponent) ? carrier : Algebra.Abs(carrier);
        return IsOdd(exponent) && !carrier.IsNonNegative ? Algebra.IfPositive(-carrier, -1, 1) : 1;
    }

    private static bool CanStayAtZero(Expr e) => e.Sign != KnownSign.Positive && e.Nodes().Any(CanBeLevel);

    private static bool CanBeLevel(Expr e) => e.Op == Op.Variable ? e.IsOverIntegers : e.Op.CanLevel();
}
