using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Laws;

/// <summary>A t² + B t + C, with t = x - Origin.</summary>
internal readonly record struct Quadratic(double Origin, double A, double B, double C)
{
    public double Vertex => Origin - B / (2 * A);

    /// <summary>The squared distance from the vertex to the roots.</summary>
    public double Spread => B * B / (4 * A * A) - C / A;

    public double[] Roots => this switch
    {
        { A: 0, B: not 0 } => [Origin - C / B],
        { A: not 0, Spread: >= 0 } => [Vertex - Math.Sqrt(Spread), Vertex + Math.Sqrt(Spread)],
        _ => [],
    };

    /// <summary>Null for an expression that is no such polynomial.</summary>
    public static Quadratic? Of(Expr e) =>
        e.Nodes().Find(node => node.Op == Op.Variable) is { } first ? About(e, -first.Value) : null;

    private static Quadratic? About(Expr e, double origin)
    {
        if (e.Op == Op.Variable) return new(origin, 0, 1, e.Value + origin);
        if (e.Op is not (Op.Sum or Op.Product)) return null;
        var total = new Quadratic(origin, 0, 0, e.Op == Op.Sum ? e.Value : 1);
        for (int i = 0; i < e.Args.Length; i++)
        {
            double weight = e.Weights[i];
            if (About(e.Args[i], origin) is not { } part) return null;
            if (e.Op == Op.Sum) total = total.Plus(weight, part);
            else if (part.A == 0 && weight == 2 && e.Args.Length == 1) total = part.LineSquared();
            else if (part.A == 0 && weight == 1 && total.A == 0) total = total.LineTimes(part);
            else return null;
        }
        return total;
    }

    private Quadratic Plus(double weight, Quadratic other) =>
        new(Origin, A + weight * other.A, B + weight * other.B, C + weight * other.C);

    private Quadratic LineSquared() => new(Origin, B * B, 2 * B * C, C * C);

    private Quadratic LineTimes(Quadratic line) => new(Origin, B * line.B, B * line.C + C * line.B, C * line.C);
}
