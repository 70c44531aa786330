using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// Takes out a coordinate that is normal once the others are given: x = centre + z / √(2 × precision), where both may
/// depend on the others. That straightens correlations, bananas and funnels, with nothing to reject.
/// </summary>
internal sealed class NormalAxis
{
    // Tunes: each square nests the result deeper, so a coordinate in more of them is left to the tiles.
    private const int MostSquares = 24;

    private readonly int axis;
    private readonly List<(Expr Weight, Line Line)> squares = [];
    private readonly SumBuilder slope = new(), rest = new();

    private NormalAxis(int axis) => this.axis = axis;

    /// <summary>Null if there is no such coordinate. The one in the fewest squares goes first.</summary>
    public static Summand? TakeOut(Summand summand, bool mayFence) => summand.OpenAxes
        .Where(axis => summand.CanLoseBounds(axis, mayFence) && !summand.Conditions.Any(test => test.Uses(axis)))
        .Select(axis => new NormalAxis(axis))
        .Where(normal => normal.Collect(summand.Body, 1) && normal.squares.Count > 0)
        .OrderBy(normal => normal.squares.Count)
        .ThenByDescending(normal => normal.axis)
        .Select(normal => normal.Integrated(summand))
        .FirstOrDefault(result => result is not null);

    /// <summary>Files multiplier × e as -Σ weight × line² + slope × x + rest, if it has that form.</summary>
    private bool Collect(Expr e, Expr multiplier)
    {
        if (e.Op == Op.Sum)
        {
            // The terms in x come first, so that a sum over data fails at its first.
            IEnumerable<(Expr Term, double Weight)> own = Terms(e).Where(entry => entry.Term.Uses(axis));
            if (!own.All(entry => Collect(entry.Term, entry.Weight * multiplier))) return false;
            Expr others = TermsOf(e, coordinates => !Axes.Has(coordinates, axis)) + e.Value;
            rest.Add(1, QuadraticTerm.Distributed(multiplier, others));
            return true;
        }
        if (e.Op == Op.Variable && e.Uses(axis))
        {
            slope.Add(1, multiplier);
            rest.Add(e.Value, multiplier);
            return true;
        }
        if (e.Op != Op.Product || !e.Uses(axis) || Factors.Only(e, axis) is not { } at) return false;

        Expr cofactor = multiplier * Factors.Without(e, at);
        if (e.Weights[at] == 1) return Collect(e.Args[at], cofactor);
        if (e.Weights[at] != 2 || Line.Of(e.Args[at], axis) is not { } line) return false;
        squares.Add((-cofactor, line));
        return squares.Count <= MostSquares;
    }

    private Summand? Integrated(Summand summand)
    {
        Interval[] box = summand.Box.With(axis, Interval.All);
        if (!squares.TrueForAll(square => Pruning.RangeOf(square.Weight, box).Lo >= 0)) return null;
        int firm = squares.FindIndex(square => Pruning.IsPositive(square.Weight * Power(square.Line.Slope, 2), box));
        if (firm < 0) return null;
        (squares[0], squares[firm]) = (squares[firm], squares[0]);

        double unit = Unit();
        var (precision, centre) = Merged(unit);
        Expr tilt = unit * slope.Build();
        rest.Add(1, tilt * centre).Add(0.25, Power(tilt, 2) / precision);
        centre += tilt / (2 * precision);

        var x = new Expr?[box.Length];
        x[axis] = unit * centre + unit * Power(2 * precision, -0.5) * Expr.Variable(axis);
        Expr logJacobian = Elementary.Log(unit) - 0.5 * new LogDomain().Stabilize(Log(2 * precision));
        int bit = 1 << axis;
        Summand without = summand.Fenced(bit) with { Body = rest.Build(), Box = box, Normals = summand.Normals | bit };
        return without.Changed(Axes.Substitution(x), bit, logJacobian);
    }

    /// <summary>A power of two in which x is measured, so that its precision is a double at any scale.</summary>
    private double Unit()
    {
        int steepest = squares.Max(square => Size(square.Line.Slope) + Size(square.Weight) / 2);
        int limit = Doubles.Exponent(Doubles.Farthest);
        return Doubles.PowerOfTwo(-Math.Max(-limit, Math.Min(limit, steepest)));

        static int Size(Expr e) => Doubles.Exponent(e.IsConstant ? e.Value : e.IsScaledTerm ? e.Weights[0] : 1);
    }

    /// <summary>
    /// Joins the squares one by one, with no difference of large terms:
    /// p (x - c)² + w (a x + b)² = p′ (x - c′)² + (w p / p′) (a c + b)², where p′ = p + w a².
    /// </summary>
    private (Expr Precision, Expr Centre) Merged(double unit)
    {
        Expr precision = 0, moment = 0;
        foreach (var (weight, line) in squares)
        {
            Expr a = unit * line.Slope;
            Expr joined = precision + weight * a * a;
            if (!precision.Is(0))
            {
                Expr miss = a * (moment / precision) + line.Rest;
                rest.Add(-1, weight * (precision / joined) * Power(miss, 2));
            }
            moment -= weight * a * line.Rest;
            precision = joined;
        }
        return (precision, moment / precision);
    }
}
