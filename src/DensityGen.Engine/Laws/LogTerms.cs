using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>A log kernel sorted into the kinds of term that closed forms are made of, whatever its spelling.</summary>
internal sealed class LogTerms
{
    public double Constant { get; private set; }

    public double Slope { get; private set; }

    /// <summary>Terms Exponent × log |x - At|.</summary>
    public List<(double At, double Exponent)> Roots { get; } = [];

    /// <summary>A term Exponent × log((x - Centre)² + Scale²).</summary>
    public (double Centre, double Scale, double Exponent)? Bell { get; private set; }

    /// <summary>A term Weight × |x - At| ^ Exponent.</summary>
    public (double At, double Exponent, double Weight)? Power { get; private set; }

    /// <summary>Null if some term is of no such kind, or has a root inside the part.</summary>
    public static LogTerms? Of(Expr logKernel, Interval part)
    {
        var terms = new LogTerms { Constant = Algebra.ConstantTerm(logKernel) };
        if (!Algebra.Terms(logKernel).All(t => terms.Add(t.Term, t.Weight, part))) return null;
        terms.Roots.RemoveAll(root => root.Exponent == 0);
        return terms.Roots.Exists(root => root.At > Step(part.Lo, 8) && root.At < Step(part.Hi, -8)) ? null : terms;
    }

    /// <summary>Where a node that is a polynomial of degree 1 or 2 is 0.</summary>
    public static double[] RootsOf(Expr node) => Quadratic.Of(node) switch
    {
        { A: 0, B: not 0 } q => [q.Origin - q.C / q.B],
        { A: not 0, Spread: >= 0 } q => [q.Vertex - Math.Sqrt(q.Spread), q.Vertex + Math.Sqrt(q.Spread)],
        _ => [],
    };

    private bool Add(Expr term, double weight, Interval part)
    {
        if (term.Op == Op.Variable)
        {
            (Slope, Constant) = (Slope + weight, Constant + weight * term.Value);
            return true;
        }
        if (term.Op is Op.Log or Op.Log1p) return AddLog(term.Op == Op.Log1p ? 1 + term.Args[0] : term.Args[0], weight);
        if (Power is not null || term is not { Op: Op.Product, Args: [var factor], Weights: [var exponent] }) return false;
        if (Quadratic.Of(factor) is not { A: 0, B: not 0 } line) return false;
        double root = line.Origin - line.C / line.B, side = part.Hi > Step(root, 4) ? 1 : -1;
        Power = (root, exponent, weight * Elementary.Power(line.B * side, exponent));
        return root <= Step(part.Lo, 8) || root >= Step(part.Hi, -8);
    }

    private bool AddLog(Expr argument, double weight)
    {
        if (Quadratic.Of(argument.Op == Op.Abs ? argument.Args[0] : argument) is not { } q) return false;
        Constant += weight * Elementary.Log(Math.Abs(q.A != 0 ? q.A : q.B));
        if (q is { A: not 0, Spread: < 0 })
        {
            if (Bell is not null) return false;
            Bell = (q.Vertex, Math.Sqrt(-q.Spread), weight);
        }
        foreach (double root in RootsOf(argument.Op == Op.Abs ? argument.Args[0] : argument))
        {
            int known = Roots.FindIndex(other => AreWithin(other.At, root, 4));
            if (known < 0) Roots.Add((root, weight));
            else Roots[known] = (root, Roots[known].Exponent + weight);
        }
        return true;
    }

    /// <summary>A t² + B t + C, with t = x - Origin.</summary>
    private readonly record struct Quadratic(double Origin, double A, double B, double C)
    {
        public double Vertex => Origin - B / (2 * A);

        /// <summary>The squared distance from the vertex to the roots.</summary>
        public double Spread => B * B / (4 * A * A) - C / A;

        public static Quadratic? Of(Expr e) => e.Nodes().Find(node => node.Op == Op.Variable) is { } first ? About(e, -first.Value) : null;

        private static Quadratic? About(Expr e, double origin)
        {
            if (e.Op == Op.Variable) return new(origin, 0, 1, e.Value + origin);
            if (e.Op is not (Op.Sum or Op.Product)) return null;
            var total = new Quadratic(origin, 0, 0, e.Op == Op.Sum ? e.Value : 1);
            for (int i = 0; i < e.Args.Length; i++)
            {
                double w = e.Weights[i];
                if (About(e.Args[i], origin) is not { } q) return null;
                if (e.Op == Op.Sum) total = new(origin, total.A + w * q.A, total.B + w * q.B, total.C + w * q.C);
                else if (w == 2 && q.A == 0 && e.Args.Length == 1) total = new(origin, q.B * q.B, 2 * q.B * q.C, q.C * q.C);
                else if (w == 1 && q.A == 0 && total.A == 0) total = new(origin, total.B * q.B, total.B * q.C + total.C * q.B, total.C * q.C);
                else return null;
            }
            return total;
        }
    }
}
