using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Expressions;

/// <summary>Builds a sum in canonical form: like terms merged, and at most one linear and one square term for each coordinate.</summary>
internal sealed class SumBuilder
{
    private readonly List<(Expr Term, double Weight)> terms = [];
    private CompensatedSum constant;

    /// <summary>Coefficients that cancel to within their rounding are meant to cancel.</summary>
    public static double Cancel(double sum, double magnitude) => Math.Abs(sum) <= 2 * Ulp * magnitude && IsFinite(sum) ? 0 : sum;

    public SumBuilder Add(double weight, Expr e)
    {
        if (weight == 0) return this;
        if (e.Op is Op.Constant or Op.Sum && e.Value != 0)
        {
            if (LeavesRange(weight, e.Value)) terms.Add(Widen(weight, e.Value, 1));
            else constant.Add(weight * e.Value);
        }
        if (e.IsConstant) return this;
        if (double.IsNaN(weight)) constant.Add(weight);
        else if (double.IsInfinity(weight)) return Add(1, Algebra.IfPositive(e, weight, Algebra.IfPositive(-e, -weight, 0)));
        else if (e.Op != Op.Sum) terms.Add((e, weight));
        else terms.AddRange(e.Args.Select((term, i) => LeavesRange(weight, e.Weights[i]) ? Widen(weight, e.Weights[i], term) : (term, weight * e.Weights[i])));
        return this;
    }

    public Expr Build()
    {
        if (terms.Count == 0 || !IsFinite(constant.Value)) return constant.Value;
        if (terms.Count > 1)
        {
            MergeLikeTerms();
            MergeShifts(IsSquare, power: 2);
            MergeShifts(term => term.Op == Op.Variable, power: 1);
            terms.Sort((a, b) => a.Term.CompareTo(b.Term));
        }
        double value = constant.Value;
        if (terms.Count == 0) return value;
        if (terms.Count == 1 && Simplify(terms[0].Term, terms[0].Weight, value) is { } simple) return simple;
        var args = new Expr[terms.Count];
        double[] weights = new double[terms.Count];
        for (int i = 0; i < args.Length; i++) (args[i], weights[i]) = terms[i];
        return new Expr(Op.Sum, args, weights, value);
    }

    private static bool IsSquare(Expr term) => term is { Op: Op.Product, Args: [{ Op: Op.Variable }], Weights: [2] };

    private static bool LeavesRange(double a, double b) =>
        IsFinite(a) && IsFinite(b) && Math.Abs(a) != 1 && Math.Abs(b) != 1 && Math.Abs(a * b) is < 1e-305 or > 1e305;

    private static (Expr, double) Widen(double a, double b, Expr term) =>
        (ProductBuilder.Attach(term, Elementary.Log(Math.Abs(a)) + Elementary.Log(Math.Abs(b))), Math.Sign(a) * Math.Sign(b));

    private static Expr? Simplify(Expr term, double weight, double value)
    {
        if (value == 0) return weight == 1 ? term : null;
        if (term.Op == Op.Variable && Math.Abs(value / weight) < 1e300)
        {
            double offset = term.Value + value / weight, whole = Math.Round(offset);

            // Division must not move a threshold such as k / 10.0 <= 0.3 off its integer.
            if (Math.Abs(weight) != 1 && AreWithin(offset, whole, 2)) offset = whole;

            // 3k + 1 is an integer, which 3 (k + 1/3) would miss.
            bool losesWholeness = term.IsWhole && IsInteger(weight) && IsInteger(value) && !IsInteger(offset);
            return losesWholeness ? null : weight * term.WithOffset(offset);
        }
        if (term.Op == Op.Exp && value == -weight) return weight * Algebra.Apply(Op.Expm1, term.Args[0]);
        if (term.Op == Op.Expm1 && value == weight) return weight * Algebra.Exp(term.Args[0]);
        if (term.Op == Op.Erf && Math.Abs(value) == Math.Abs(weight)) return value * Functions.Erfc(-weight / value * term.Args[0]);
        return null;
    }

    private void MergeLikeTerms()
    {
        // The weight breaks ties, so the order of additions does not depend on the runtime's sort.
        terms.Sort((a, b) => a.Term.CompareTo(b.Term) is not 0 and int order ? order : a.Weight.CompareTo(b.Weight));
        int kept = 0;
        for (int i = 0; i < terms.Count;)
        {
            Expr term = terms[i].Term;
            var sum = default(CompensatedSum);
            double magnitude = 0;
            for (; i < terms.Count && terms[i].Term.Equals(term); i++)
            {
                sum.Add(terms[i].Weight);
                magnitude += Math.Abs(terms[i].Weight);
            }
            if (Cancel(sum.Value, magnitude) != 0) terms[kept++] = (term, sum.Value);
        }
        terms.RemoveRange(kept, terms.Count - kept);
    }

    /// <summary>Expands shifted powers of one coordinate about their weighted centre, where that loses no digits.</summary>
    private void MergeShifts(Func<Expr, bool> isShiftedPower, int power)
    {
        if (terms.Count(t => isShiftedPower(t.Term)) < 2) return;
        var groups = terms.Where(t => isShiftedPower(t.Term))
            .Select(t => (Shift: power == 1 ? t.Term : t.Term.Args[0], t.Weight)).GroupBy(t => t.Shift.Coordinate).ToList();
        terms.RemoveAll(t => isShiftedPower(t.Term));
        foreach (var group in groups)
        {
            double magnitude = group.Sum(t => Math.Abs(t.Weight)), first = group.First().Shift.Value;
            double centre = first + group.Sum(t => Math.Abs(t.Weight) / magnitude * (t.Shift.Value - first));
            if (group.All(t => t.Shift.IsWhole)) centre = Math.Round(centre);
            CompensatedSum leading = default, linear = default;
            double linearMagnitude = 0;
            foreach (var (shift, weight) in group)
            {
                double distance = shift.Value - centre;
                leading.Add(weight);
                constant.Add(weight * distance * (power == 2 ? distance : 1));
                linear.Add(2 * weight * distance);
                linearMagnitude += Math.Abs(2 * weight * distance);
            }
            Expr x = group.First().Shift.WithOffset(centre);
            if (Cancel(leading.Value, magnitude) != 0) terms.Add((Algebra.Power(x, power), leading.Value));
            if (power == 2 && Cancel(linear.Value, linearMagnitude) != 0) terms.Add((x, linear.Value));
        }
    }
}
