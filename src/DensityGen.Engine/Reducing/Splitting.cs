using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>Writes a summand as several, each of which may get coordinates that suit it.</summary>
internal static class Splitting
{
    // Tunes: a kernel with more factors that are sums, such as a mixture's likelihood, is not multiplied out.
    private const int MostSums = 4;

    /// <summary>By the components of a mixture, whose logarithms are known; null if it has none.</summary>
    public static Summand[]? ByComponents(Summand summand) =>
        ByFactor(summand, term => term.Op == Op.LogAddExp ? [.. Components(term)] : null);

    /// <summary>By the terms of any other factor that is a sum with no negative term; null if it has none.</summary>
    public static Summand[]? ByTerms(Summand summand) => ByFactor(summand, term =>
    {
        if (term.Op is not (Op.Log or Op.Log1p)) return null;
        Expr sum = term.Op == Op.Log ? term.Args[0] : 1 + term.Args[0];
        Expr[] parts = [.. Terms(sum).Select(entry => entry.Weight * entry.Term), ConstantTerm(sum)];
        if (sum.Op != Op.Sum || !parts.All(part => Pruning.RangeOf(part, summand.Box).Lo >= 0)) return null;
        return [.. parts.Where(part => !part.Is(0)).Select(new LogDomain(keepsProducts: true).LogOfKernel)];
    });

    /// <summary>
    /// By the side of a slanted plane on which it divides by 0, which so becomes a face; null if it has none.
    /// </summary>
    public static Summand[]? AtPole(Summand summand)
    {
        Expr? plane = Terms(summand.Body)
            .Where(entry => entry is { Weight: < 0, Term: { Op: Op.Log, Args: [{ Op: Op.Abs }] } })
            .Select(entry => entry.Term.Args[0].Args[0])
            .FirstOrDefault(z => Line.IsAffine(z) && z.Couples());
        return plane is null ? null : [Where(plane), Where(-plane)];

        Summand Where(Expr condition) => summand with { Conditions = [.. summand.Conditions, condition] };
    }

    private static IEnumerable<Expr> Components(Expr e) => e.Op == Op.LogAddExp ? e.Args.SelectMany(Components) : [e];

    private static Summand[]? ByFactor(Summand summand, Func<Expr, Expr[]?> logsOfParts)
    {
        var sums = Terms(summand.Body)
            .Where(entry => entry.Weight == 1 && entry.Term.Couples())
            .Select(entry => (entry.Term, Parts: logsOfParts(entry.Term)))
            .Where(entry => entry.Parts is { Length: > 1 })
            .Take(MostSums + 1)
            .ToList();
        if (sums.Count is 0 or > MostSums) return null;
        Expr others = summand.Body - sums[0].Term;
        return Array.ConvertAll(sums[0].Parts!, part => summand with { Body = others + part });
    }
}
