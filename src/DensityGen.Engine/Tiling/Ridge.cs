using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Reducing;

namespace DensityGen.Engine.Tiling;

/// <summary>A row of a regression: Sign × its step is a function of one affine step, and lies under a hull.</summary>
internal sealed record Ridge(int Argument, int Sign, Hull Hull)
{
    // Tunes: a function gets a hull if so many rows have it, and only so many functions do.
    private const int LeastRows = 6, MostFunctions = 4;

    /// <summary>For each step of a tape, its ridge or null.</summary>
    /// <param name="nodes">Those of the log kernel.</param>
    /// <param name="places">The step that yields each.</param>
    /// <param name="size">Of the tape.</param>
    /// <param name="effort">Counts the work.</param>
    public static Ridge?[] Find(List<Expr> nodes, Dictionary<Expr, int> places, int size, Effort effort)
    {
        var rows =
            from sum in nodes
            where sum.Op == Op.Sum && sum.Args.Length >= LeastRows
            from entry in Algebra.Terms(sum)
            where entry.Term.Couples() && !entry.Term.Args.All(IsPlain)
            let form = OnlyForm(entry.Term)
            where form is not null
            let sign = Math.Sign(entry.Weight)
            group (entry.Term, Form: form, Sign: sign) by sign * InTermsOf(entry.Term, form);

        var ridges = new Ridge?[size];
        foreach (var alike in rows.Where(group => group.Count() >= LeastRows).Take(MostFunctions))
        {
            if (Hull.Of(alike.Key, effort) is not { } hull) continue;
            foreach (var (term, form, sign) in alike) ridges[places[term]] = new(places[form], sign, hull);
        }
        return ridges;
    }

    /// <summary>One step on such arguments shows its own curvature.</summary>
    private static bool IsPlain(Expr argument) => argument.IsConstant || Line.IsAffine(argument);

    private static Expr? OnlyForm(Expr term)
    {
        List<Expr> nodes = term.Nodes();
        if (nodes.Exists(node => node.Op.IsStepwise())) return null;
        IEnumerable<Expr> arguments = nodes.Where(node => !Line.IsAffine(node)).SelectMany(node => node.Args);
        Expr[] forms = [.. arguments.Where(Line.IsAffine)];
        return forms is [var first, ..] && forms.All(form => Line.Ratio(form, first) is 1 or -1) ? first : null;
    }

    private static Expr InTermsOf(Expr term, Expr form) => new Rewriter((node, recurse) =>
        Line.IsAffine(node) ? Line.Ratio(node, form)!.Value * Expr.X : Algebra.Rebuild(node, recurse)).Rewrite(term);
}
