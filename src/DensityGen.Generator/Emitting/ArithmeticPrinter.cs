using DensityGen.Engine.Expressions;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes sums and products, with their fixed parts gathered as an instance would fold them.</summary>
/// <param name="site">Where they stand.</param>
/// <param name="printer">Writes their terms and factors.</param>
internal sealed class ArithmeticPrinter(Site site, ExprPrinter printer)
{
    public Code Sum(Expr sum)
    {
        List<(bool IsTaken, Code Code)> terms = [.. Terms([.. Algebra.Terms(sum).Where(one => !IsOuter(one.Term))])];
        var (sign, size) = Parts.Signed(Parts.Terms(sum, IsOuter));
        if (!size.Is(0)) terms.Add((sign < 0, printer.Part(size)));

        int lead = Math.Max(0, terms.FindIndex(term => !term.IsTaken));
        Code total = terms[lead].IsTaken ? terms[lead].Code.Negated() : terms[lead].Code;
        foreach (var (isTaken, code) in terms.Where((_, i) => i != lead))
        {
            total = printer.Shortened(total, sum).Join(isTaken ? "-" : "+", code, Binding.Sum);
        }
        return total;

        bool IsOuter(Expr term) => !sum.IsCoefficient() && IsOuterPart(sum, term);
    }

    /// <summary>In a struct, the fixed factors are multiplied apart, so that what moves is only scaled.</summary>
    public Code Product(double weight, Expr e)
    {
        if (e.Op == Op.Product && site.IsStruct)
        {
            var (outer, inner) = Parts.Factors(e, factor => IsOuterPart(e, factor));
            if (!outer.Is(1)) return printer.Part(weight * outer).Join("*", printer.Part(inner), Binding.Product);
        }
        if (e.Op != Op.Product || (site.IsStruct && weight != 1)) return Scaled(weight, printer.Part(e));

        Code? total = weight == 1 ? null : Code.Of(weight);
        foreach (int i in Enumerable.Range(0, e.Args.Length).OrderBy(i => e.Weights[i] < 0))
        {
            double exponent = Math.Abs(e.Weights[i]);
            Code factor = printer.Part(e.Args[i]);
            if (exponent != 1) factor = site.Exact("Pow", factor, Code.Of(exponent));
            if (e.Weights[i] < 0) total = (total ?? Code.Of(1)).Join("/", factor, Binding.Product);
            else total = total?.Join("*", factor, Binding.Product) ?? factor;
        }
        return total!;
    }

    /// <summary>Whether a part changes less often than the whole.</summary>
    private static bool IsOuterPart(Expr whole, Expr part) => whole.IsFixed() ? part.IsCoefficient() : part.IsFixed();

    private static Code Scaled(double weight, Code code) =>
        weight == 1 ? code : Code.Of(weight).Join("*", code, Binding.Product);

    private IEnumerable<(bool IsTaken, Code Code)> Terms(List<(Expr Term, double Weight)> terms)
    {
        while (terms is [var (term, weight), ..])
        {
            terms.RemoveAt(0);
            int partner = terms.FindIndex(other => other.Weight == -weight && DifferByStep(term, other.Term));
            if (partner >= 0)
            {
                Expr start = terms[partner].Term.Args[0];
                terms.RemoveAt(partner);
                Code ratio = site.Exact("LogGammaRatio", printer.Part(start), printer.Part(term.Args[0] - start));
                yield return (weight < 0, Scaled(Math.Abs(weight), ratio));
            }
            else if (term is { Op: Op.Variable, Value: < 0 } && weight == -1)
            {
                yield return (false, Code.Of(-term.Value).Join("-", new(printer.X), Binding.Sum));
            }
            else
            {
                yield return (weight < 0, Math.Abs(weight) == 1 ? printer.Part(term) : Product(Math.Abs(weight), term));
            }
        }
    }

    private bool DifferByStep(Expr a, Expr b) => site.IsStruct && a.Op == Op.LogGamma && b.Op == Op.LogGamma
        && !a.IsFixed() && (a.Args[0] - b.Args[0]).IsFixed();
}
