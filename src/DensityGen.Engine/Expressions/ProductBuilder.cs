using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Expressions;

/// <summary>Builds a product in canonical form: like factors merged, and the constant factor outside.</summary>
internal sealed class ProductBuilder
{
    private readonly List<(Expr Factor, double Exponent)> factors = [];
    private double coefficient = 1;

    // The part of the constant factor that a double cannot hold.
    private double logScale;

    /// <summary>e × exp(logScale), with the second factor left unevaluated.</summary>
    public static Expr Attach(Expr e, double logScale) =>
        new ProductBuilder().Multiply(e, 1).Multiply(new Expr(Op.Exp, [logScale], []), 1).Build();

    public ProductBuilder Multiply(Expr e, double exponent)
    {
        if (exponent == 0) return this;
        bool whole = IsInteger(exponent);
        if (e.IsConstant || !IsFinite(exponent))
        {
            MultiplyConstant(e.IsConstant ? e.Value : double.NaN, exponent);
        }
        else if (e.IsScaledTerm && (whole || e.Weights[0] != -1) && (exponent == 1 || Math.Abs(exponent * Exponent(e.Weights[0])) < 400))
        {
            bool keepSign = !whole && e.Weights[0] < 0;
            MultiplyConstant(keepSign ? -e.Weights[0] : e.Weights[0], exponent);
            Multiply(keepSign ? -e.Args[0] : e.Args[0], exponent);
        }
        else if (e.Op == Op.Product && (whole || e.Args.All(factor => factor.IsNonNegative)))
        {
            for (int i = 0; i < e.Args.Length; i++) Multiply(e.Args[i], e.Weights[i] * exponent);
        }
        else
        {
            factors.Add((e.Op == Op.Abs && exponent % 2 == 0 ? e.Args[0] : e, exponent));
        }
        return this;
    }

    public Expr Build()
    {
        if (coefficient == 0) return 0;
        if (logScale != 0) factors.Add((new Expr(Op.Exp, [logScale], []), 1));
        factors.Sort((a, b) => a.Factor.CompareTo(b.Factor) is not 0 and int order ? order : a.Exponent.CompareTo(b.Exponent));
        var args = new List<Expr>(factors.Count);
        var exponents = new List<double>(factors.Count);
        for (int i = 0; i < factors.Count;)
        {
            Expr factor = factors[i].Factor;
            double sum = 0, magnitude = 0;
            for (; i < factors.Count && factors[i].Factor.Equals(factor); i++)
            {
                sum += factors[i].Exponent;
                magnitude += Math.Abs(factors[i].Exponent);
            }
            if (SumBuilder.Cancel(sum, magnitude) == 0) continue;
            args.Add(factor);
            exponents.Add(sum);
        }
        if (args.Count == 0) return coefficient;
        Expr product = exponents is [1] ? args[0] : new Expr(Op.Product, [.. args], [.. exponents]);
        return coefficient == 1 ? product : new SumBuilder().Add(coefficient, product).Build();
    }

    private void MultiplyConstant(double value, double exponent)
    {
        double power = exponent == 1 ? value : Elementary.Power(value, exponent);
        double product = exponent == -1 ? coefficient / value : coefficient * power;
        bool isExact = value == 0 || coefficient == 0 || !IsFinite(value) || !IsFinite(coefficient) || !IsFinite(exponent) || double.IsNaN(power);
        if (isExact || (exponent == 1 && Math.Abs(coefficient) == 1) || (Math.Abs(product) is > 1e-305 and < 1e305 && Math.Abs(power) > 1e-305))
        {
            coefficient = product;
            return;
        }
        logScale += exponent * Elementary.Log(Math.Abs(value));
        if (value < 0 && Signs.IsOdd(exponent)) coefficient = -coefficient;
    }
}
