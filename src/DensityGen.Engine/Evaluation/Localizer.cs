using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Evaluation;

/// <summary>
/// Rewrites e(anchor + t) as a function of t that keeps its relative accuracy as t goes to 0. Whatever vanishes at the
/// anchor by cancellation, such as 1 - x² at 1 or 1 - cos x at 0, is replaced by its increment from the anchor.
/// </summary>
internal sealed class Localizer
{
    // From half of this on, the first term that OfLogGamma leaves out is below 3e-14.
    private const double StirlingFrom = 1e4;

    private readonly double anchor;
    private readonly Evaluated<Interval> nearAnchor;
    private readonly Evaluated<double> atAnchor;
    private readonly Rewriter local, increment;

    public Localizer(Expr e, double anchor)
    {
        this.anchor = anchor;
        nearAnchor = Evaluated.Over(e, Interval.Around(anchor, anchor, 2 * Doubles.Ulp));
        atAnchor = Evaluated.At(e, anchor);
        increment = new Rewriter((node, _) => IncrementRule(node));
        local = new Rewriter((node, recurse) =>
            node.Op == Op.Variable ? Expr.Variable(0, Start(node)) : Cancels(node) ? Increment(node) : Rebuild(node, recurse));
    }

    public Expr Localize(Expr e) => local.Rewrite(e);

    /// <summary>e(anchor + t) - e(anchor).</summary>
    public Expr Increment(Expr e) => increment.Rewrite(e);

    /// <summary>e(anchor), which is exactly 0 where rounding alone keeps it from 0.</summary>
    public double Start(Expr e) =>
        e.Op == Op.Variable ? (Doubles.AreWithin(e.Value, -anchor, 2) ? 0 : e.Value + anchor) : Cancels(e) ? 0 : atAnchor[e];

    private bool Cancels(Expr e)
    {
        if (e.Op is not (Op.Sum or Op.Sin or Op.Cos or Op.Log) || e.IsScaledTerm) return false;
        Interval range = nearAnchor[e];
        if (!range.Contains(0)) return false;
        double size = e.Args.Select((arg, i) => Math.Abs(atAnchor[arg] * (e.Op == Op.Sum ? e.Weights[i] : 1))).Max();
        return size is > 1e-290 and < 1e300 && range.Width < 1e-9 * size;
    }

    private Expr IncrementRule(Expr e)
    {
        if (e.Coordinates == 0) return 0;
        if (e.Op == Op.Variable) return Expr.X;
        if (e.Op == Op.Product) return OfProduct(e);
        if (e.Op == Op.Sum)
        {
            var sum = new SumBuilder();
            foreach (var (term, weight) in Terms(e)) sum.Add(weight, Increment(term));
            return sum.Build();
        }
        if (e.Op == Op.IfPositive) return IfPositive(Localize(e.Args[0]), OfBranch(e.Args[1], Start(e)), OfBranch(e.Args[2], Start(e)));
        double c = Start(e.Args[0]);
        if (e.Args.Length > 1 || !Doubles.IsFinite(c)) return Rebuild(e, Localize) - Start(e);
        Expr d = Increment(e.Args[0]);
        double sin = Snapped(Trigonometry.Sin(c), c), cos = Snapped(Trigonometry.Cos(c), c);
        return e.Op switch
        {
            Op.Exp or Op.Expm1 when Math.Abs(c) < 30 => Exp(c) * Apply(Op.Expm1, d),
            Op.Log when c > 0 => Apply(Op.Log1p, d / (Cancels(e) ? 1 : c)),
            Op.Log1p when c > -1 => Apply(Op.Log1p, d / (1 + c)),
            Op.LogGamma when c > StirlingFrom => IfPositive(c / 2 - Abs(d), OfLogGamma(c, d), Rebuild(e, Localize) - Start(e)),
            Op.Sin => cos * Apply(Op.Sin, d) - 2 * sin * Power(Apply(Op.Sin, d / 2), 2),
            Op.Cos => -sin * Apply(Op.Sin, d) - 2 * cos * Power(Apply(Op.Sin, d / 2), 2),
            Op.Abs when c != 0 => IfPositive(Math.Abs(c) + Math.Sign(c) * d, Math.Sign(c) * d, -Math.Sign(c) * d - 2 * Math.Abs(c)),
            _ => Rebuild(e, Localize) - Start(e),
        };
    }

    /// <summary>log Γ(c + d) - log Γ(c) by Stirling's series, in which the large terms cancel on paper.</summary>
    private static Expr OfLogGamma(double c, Expr d) =>
        (c - 0.5 + d) * Apply(Op.Log1p, d / c) + (Elementary.Log(c) - 1) * d + 1 / (12 * (c + d)) - 1 / (12 * c);

    /// <summary>Math.PI means π, so its sine is 0.</summary>
    private static double Snapped(double wave, double argument) => Math.Abs(wave) <= 8 * Doubles.Ulp * Math.Abs(argument) && Math.Abs(wave) < 1e-9 ? 0 : wave;

    private Expr OfBranch(Expr branch, double start) => Start(branch) == start ? Increment(branch) : Localize(branch) - start;

    private Expr OfProduct(Expr e)
    {
        Expr change = 0;
        double start = 1;
        for (int i = 0; i < e.Args.Length; i++)
        {
            double c = Start(e.Args[i]), p = e.Weights[i], factorStart = Elementary.Power(c, p);
            if (!Doubles.IsFinite(c) || !Doubles.IsFinite(factorStart) || e.Args.Length > 16) return Rebuild(e, Localize) - Start(e);
            Expr d = Increment(e.Args[i]), whole = Localize(e.Args[i]), factor = Power(whole, p);
            Expr factorChange = p == 1 ? d
                : c == 0 ? factor
                : p == 2 ? 2 * c * d + d * d
                : IfPositive(0.5 - Abs(d / c), factorStart * Apply(Op.Expm1, p * Apply(Op.Log1p, d / c)), factor - factorStart);
            change = change * factor + start * factorChange;
            start *= factorStart;
        }
        return change;
    }
}
