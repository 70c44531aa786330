using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Reducing;

/// <summary>An expression as Slope × x + Rest in one coordinate x, on which neither part depends.</summary>
internal sealed record Line(Expr Slope, Expr Rest)
{
    // Tunes: a longer sum is not compared with others.
    private const int MostTerms = 16;

    /// <summary>Where it is 0.</summary>
    public Expr Root => -Rest / Slope;

    /// <summary>Null where the expression is no line in that coordinate.</summary>
    public static Line? Of(Expr e, int axis)
    {
        if (!e.Uses(axis)) return new(0, e);
        return e.Op switch
        {
            Op.Variable => new(1, e.Value),
            Op.Sum => OfSum(e, axis),
            Op.Product when Factors.Only(e, axis) is { } at && e.Weights[at] == 1 && Of(e.Args[at], axis) is { } line =>
                line.Times(Factors.Without(e, at)),
            _ => null,
        };
    }

    /// <summary>Whether it is a constant plus multiples of coordinates, and not constant.</summary>
    public static bool IsAffine(Expr e) =>
        e.Op == Op.Variable || (e.Op == Op.Sum && Array.TrueForAll(e.Args, term => term.Op == Op.Variable));

    /// <summary>The k for which a = k × b, where their form shows one.</summary>
    public static double? Ratio(Expr a, Expr b)
    {
        if (a.Equals(b)) return 1;
        if (a.Coordinates != b.Coordinates || a.Coordinates == 0 || a.Args.Length > MostTerms) return null;
        var (term, weight) = Algebra.Terms(b).First();
        double own = Algebra.Terms(a).Where(other => IsAlike(other.Term, term)).Sum(other => other.Weight);
        return own != 0 && (a - own / weight * b).Is(0) ? own / weight : null;

        static bool IsAlike(Expr x, Expr y) =>
            x.Equals(y) || (x.Op == Op.Variable && y.Op == Op.Variable && x.Coordinate == y.Coordinate);
    }

    public Line Times(Expr factor) => new(factor * Slope, factor * Rest);

    private static Line? OfSum(Expr sum, int axis)
    {
        SumBuilder slope = new(), rest = new SumBuilder().Add(1, sum.Value);
        foreach (var (term, weight) in Algebra.Terms(sum))
        {
            if (Of(term, axis) is not { } line) return null;
            slope.Add(weight, line.Slope);
            rest.Add(weight, line.Rest);
        }
        return new(slope.Build(), rest.Build());
    }
}
