using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>
/// A long sum whose terms are cⱼ × first × ratioʲ. By Horner's rule a term costs a multiply-add, where its logarithm
/// would cost a power and an exponential.
/// </summary>
/// <param name="First">The term of degree 0, without its coefficient.</param>
/// <param name="Last">The same for the highest degree.</param>
/// <param name="Ratio">What a term is multiplied by to give the next.</param>
/// <param name="Coefficients">By degree, as shares of <paramref name="Scale"/>.</param>
/// <param name="Scale">The size of the largest.</param>
internal sealed record PowerSeries(Expr First, Expr Last, Expr Ratio, double[] Coefficients, double Scale)
{
    // Tunes: a shorter sum is cheap enough as it is, and so is one that leaves out most degrees.
    private const int LeastTerms = 16, DegreesPerTerm = 2;

    // Guards the depth of the expression: Horner's rule runs in this power of the ratio, up to this degree.
    private const int Stride = 4, HighestDegree = 160;

    // Guards: the least share of an end coefficient, and the log of the greatest power of the ratio. Within them the
    // sum neither underflows nor overflows.
    private const double LeastEnd = 1e-200, LogGreatestPower = 230;

    /// <summary>The size of the ratio past which <see cref="Rising"/> gives way to <see cref="Falling"/>.</summary>
    public double Radius => Elementary.Exp(LogGreatestPower / (Coefficients.Length - 1));

    /// <summary>Null unless the sum is one.</summary>
    public static PowerSeries? Of(Expr sum)
    {
        if (sum.Args.Length < LeastTerms) return null;
        List<(Expr Term, double Weight)> terms = [.. Algebra.Terms(sum)];
        if (sum.Value != 0) terms.Add((1, sum.Value));
        if (terms.Count > HighestDegree + 1 || Degrees([.. terms.Select(term => term.Term)]) is not { } degrees)
        {
            return null;
        }

        int top = degrees.Max();
        Expr first = terms[Array.IndexOf(degrees, 0)].Term, last = terms[Array.IndexOf(degrees, top)].Term;
        double scale = terms.Max(term => Math.Abs(term.Weight));
        double[] coefficients = new double[top + 1];
        for (int i = 0; i < degrees.Length; i++)
        {
            if (!LiesBetween(terms[i].Term, first, last, (double)degrees[i] / top)) return null;
            coefficients[degrees[i]] += terms[i].Weight / scale;
        }

        // Intervals widen with the degree of the terms that matter, so the series starts from its heavier end.
        if (Math.Abs(coefficients[top]) > Math.Abs(coefficients[0]))
        {
            (first, last) = (last, first);
            Array.Reverse(coefficients);
        }
        bool isInRange = Math.Abs(coefficients[top]) > LeastEnd;
        return isInRange ? new(first, last, RatioOf(first, last, top), coefficients, scale) : null;
    }

    /// <summary>The sum, divided by the scale and the first term.</summary>
    public Expr Rising(Expr ratio) => Horner(Coefficients, Whole(ratio));

    /// <summary>The sum, divided by the scale and the last term.</summary>
    public Expr Falling(Expr ratio) => Horner([.. Enumerable.Reverse(Coefficients)], Whole(1 / ratio));

    /// <summary>
    /// As a sum, a ratio such as x / (x + 2) is enclosed once, and is not spread factor by factor over each product.
    /// What is added lies a hundred digits below the first term.
    /// </summary>
    private static Expr Whole(Expr ratio) => ratio.Op == Op.Variable ? ratio : ratio + Doubles.Nearest;

    private static Expr Horner(double[] coefficients, Expr ratio)
    {
        Expr stride = Algebra.Power(ratio, Stride), sum = 0;
        for (int start = Stride - 1; start >= 0; start--)
        {
            Expr strand = 0;
            int highest = coefficients.Length - 1 - (coefficients.Length - 1 - start) % Stride;
            for (int degree = highest; degree >= 0; degree -= Stride) strand = strand * stride + coefficients[degree];
            sum = sum * ratio + strand;
        }
        return sum;
    }

    /// <summary>A guess from one factor whose exponent varies, in units of its least step.</summary>
    private static int[]? Degrees(Expr[] terms)
    {
        Expr? varying = Factors(terms[0]).Concat(Factors(terms[1]))
            .FirstOrDefault(factor => ExponentIn(terms[0], factor) != ExponentIn(terms[1], factor));
        if (varying is null) return null;
        double[] exponents = Array.ConvertAll(terms, term => ExponentIn(term, varying));
        double[] sorted = [.. exponents.OrderBy(exponent => exponent)];
        double step = sorted.Skip(1).Select((next, i) => next - sorted[i]).Min();
        double top = (sorted[sorted.Length - 1] - sorted[0]) / step;
        return top <= Math.Min(HighestDegree, DegreesPerTerm * terms.Length)
            ? Array.ConvertAll(exponents, exponent => (int)Math.Round((exponent - sorted[0]) / step))
            : null;
    }

    /// <summary>Whether each exponent of a term is that share of the way from the first term's to the last's.</summary>
    private static bool LiesBetween(Expr term, Expr first, Expr last, double share) =>
        Factors(term).Concat(Factors(first)).Concat(Factors(last)).All(factor =>
        {
            double from = ExponentIn(first, factor), to = ExponentIn(last, factor);
            double miss = from + (to - from) * share - ExponentIn(term, factor);
            return SumBuilder.Cancels(miss, Math.Abs(from) + Math.Abs(to));
        });

    private static Expr RatioOf(Expr first, Expr last, int top)
    {
        var ratio = new ProductBuilder();
        foreach (Expr factor in Factors(first).Union(Factors(last)))
        {
            double from = ExponentIn(first, factor), to = ExponentIn(last, factor);
            double whole = Math.Round((to - from) / top);
            bool isWhole = SumBuilder.Cancels(from + whole * top - to, Math.Abs(from) + Math.Abs(to));
            ratio.Multiply(factor, isWhole ? whole : (to - from) / top);
        }
        return ratio.Build();
    }

    private static Expr[] Factors(Expr term) => term.Op == Op.Product ? term.Args : term.IsConstant ? [] : [term];

    private static double ExponentIn(Expr term, Expr factor)
    {
        int at = Array.IndexOf(Factors(term), factor);
        return at < 0 ? 0 : term.Op == Op.Product ? term.Weights[at] : 1;
    }
}
