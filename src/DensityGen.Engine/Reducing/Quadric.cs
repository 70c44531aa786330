using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Reducing;

/// <summary>
/// A polynomial of degree 2 in the coordinates. Its arithmetic is exact, so no scale, distance or correlation costs
/// digits when its squares are completed.
/// </summary>
internal sealed class Quadric
{
    // The row and the column of the constant 1, after those of the coordinates.
    private const int One = Axes.Most;

    // Symmetric, and kept above its diagonal.
    private readonly Dyadic[,] matrix = new Dyadic[One + 1, One + 1];

    /// <summary>Null unless the sum of the terms is definite or semidefinite, and fits the doubles.</summary>
    public static CompletedSquares? Complete(IEnumerable<QuadraticTerm> terms)
    {
        var quadric = new Quadric();
        foreach (QuadraticTerm term in terms) quadric.Add(term);
        return quadric.Eliminate() is { IsFinite: true } squares ? squares : null;
    }

    private static List<(int Place, Dyadic Value)> Coefficients(Expr affine)
    {
        List<(int, Dyadic)> coefficients = [];
        Dyadic constant = Algebra.ConstantTerm(affine);
        foreach (var (variable, weight) in Algebra.Terms(affine))
        {
            coefficients.Add((variable.Coordinate, weight));
            constant += (Dyadic)weight * variable.Value;
        }
        if (!constant.IsZero) coefficients.Add((One, constant));
        return coefficients;
    }

    private void Add(QuadraticTerm term)
    {
        bool isSquare = term.First.Equals(term.Second);
        List<(int Place, Dyadic Value)> first = Coefficients(term.First);
        List<(int Place, Dyadic Value)> second = isSquare ? first : Coefficients(term.Second);
        Dyadic weight = term.Weight, half = weight * 0.5;
        foreach (var (i, a) in first)
        {
            foreach (var (j, b) in second)
            {
                if (isSquare && i > j) continue;
                matrix[Math.Min(i, j), Math.Max(i, j)] += (isSquare || i == j ? weight : half) * a * b;
            }
        }
    }

    /// <summary>
    /// Bareiss's elimination (1968): each entry stays a minor, so its division by the pivot before is exact.
    /// </summary>
    private CompletedSquares? Eliminate()
    {
        List<Square> squares = [];
        var rest = new SumBuilder();
        Dyadic before = 1;
        int sign = 0;
        for (int axis = 0; axis < One; axis++)
        {
            Dyadic pivot = matrix[axis, axis];
            if (pivot.IsZero)
            {
                if (Enumerable.Range(axis, One - axis).Any(other => !matrix[axis, other].IsZero)) return null;
                double slope = 2 * matrix[axis, One].Over(before);
                if (!Doubles.IsFinite(slope)) return null;
                rest.Add(slope, Expr.Variable(axis));
                continue;
            }
            if (sign == -pivot.Sign * before.Sign) return null;
            sign = pivot.Sign * before.Sign;
            double[] row = [.. Enumerable.Range(0, One + 1).Select(j => j > axis ? matrix[axis, j].Over(pivot) : 0)];
            squares.Add(new(axis, pivot.RootOver(before), row));
            SubtractSquare(axis, before);
            before = pivot;
        }
        return new(sign, [.. squares], rest.Add(1, matrix[One, One].Over(before)).Build());
    }

    private void SubtractSquare(int axis, Dyadic before)
    {
        for (int i = axis + 1; i <= One; i++)
        {
            for (int j = i; j <= One; j++)
            {
                Dyadic minor = matrix[i, j] * matrix[axis, axis] - matrix[axis, i] * matrix[axis, j];
                matrix[i, j] = minor.IsZero ? minor : minor.DividedExactly(before);
            }
        }
    }
}

/// <summary>(Scale × (x + the rest of its row))², for the coordinate x.</summary>
/// <param name="Axis">That of x.</param>
/// <param name="Scale">Above 0.</param>
/// <param name="Row">The multiple of each later coordinate, and last the constant.</param>
internal sealed record Square(int Axis, double Scale, double[] Row)
{
    /// <summary>What is added to x, given each coordinate.</summary>
    public Expr Shift(Func<int, Expr> coordinate)
    {
        SumBuilder shift = new SumBuilder().Add(1, Row[Axes.Most]);
        for (int other = Axis + 1; other < Axes.Most; other++)
        {
            if (Row[other] != 0) shift.Add(Row[other], coordinate(other));
        }
        return shift.Build();
    }

    public Expr ToExpr() => Algebra.Power(Scale * (Expr.Variable(Axis) + Shift(other => Expr.Variable(other))), 2);
}

/// <summary>Sign × the sum of the squares + Rest, which is affine.</summary>
internal sealed record CompletedSquares(int Sign, Square[] Squares, Expr Rest)
{
    public bool IsFinite => Doubles.IsFinite(Rest.Value) && Array.TrueForAll(Squares, square =>
        square.Scale is >= Elementary.SmallestNormal and < Doubles.Infinity
        && Array.TrueForAll(square.Row, Doubles.IsFinite));

    public Expr ToExpr() =>
        Squares.Aggregate(new SumBuilder().Add(1, Rest), (sum, square) => sum.Add(Sign, square.ToExpr())).Build();
}
