using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Laws;

/// <summary>A log kernel sorted into the kinds of term that closed forms are made of, whatever its spelling.</summary>
internal sealed class LogTerms
{
    /// <summary>
    /// Guards: roots this many doubles apart are one, and a root this near to an end of a part is that end.
    /// </summary>
    public const int SameRootUlps = 4, EndUlps = 8;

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
        foreach (var (term, weight) in Algebra.Terms(logKernel))
        {
            if (!terms.TryAdd(term, weight, part)) return null;
        }
        terms.Roots.RemoveAll(root => root.Exponent == 0);
        return terms.Roots.Exists(root => part.Widened(-EndUlps).Surrounds(root.At)) ? null : terms;
    }

    /// <summary>Where a node that is a polynomial of degree 1 or 2 is 0.</summary>
    public static double[] RootsOf(Expr node) => Quadratic.Of(node)?.Roots ?? [];

    /// <summary>1 for a part above a root, and -1 for one below.</summary>
    public static double SideOf(Interval part, double root) => part.Hi > Step(root, SameRootUlps) ? 1 : -1;

    private bool TryAdd(Expr term, double weight, Interval part)
    {
        switch (term)
        {
            case { Op: Op.Variable }:
                Slope += weight;
                Constant += weight * term.Value;
                return true;
            case { Op: Op.Log }:
                return TryAddLog(term.Args[0], weight);
            case { Op: Op.Log1p }:
                return TryAddLog(1 + term.Args[0], weight);
            case { Op: Op.Product, Args: [var factor], Weights: [var exponent] } when Power is null:
                return TryAddPower(factor, exponent, weight, part);
            default:
                return false;
        }
    }

    private bool TryAddPower(Expr factor, double exponent, double weight, Interval part)
    {
        if (Quadratic.Of(factor) is not { A: 0, Roots: [var root] } line) return false;
        Power = (root, exponent, weight * Elementary.Power(line.B * SideOf(part, root), exponent));
        Interval inside = part.Widened(-EndUlps);
        return root <= inside.Lo || root >= inside.Hi;
    }

    private bool TryAddLog(Expr argument, double weight)
    {
        if (Quadratic.Of(argument.Op == Op.Abs ? argument.Args[0] : argument) is not { } polynomial) return false;
        Constant += weight * Elementary.Log(Math.Abs(polynomial.A != 0 ? polynomial.A : polynomial.B));
        if (polynomial is { A: not 0, Spread: < 0 })
        {
            if (Bell is not null) return false;
            Bell = (polynomial.Vertex, Math.Sqrt(-polynomial.Spread), weight);
        }
        foreach (double root in polynomial.Roots)
        {
            int known = Roots.FindIndex(other => AreWithin(other.At, root, SameRootUlps));
            if (known < 0) Roots.Add((root, weight));
            else Roots[known] = (root, Roots[known].Exponent + weight);
        }
        return true;
    }
}
