using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Tests.Continuous;

namespace DensityGen.Tests.Joint;

/// <summary>Two random formulas of two forms in x and y, on a box: for the engine, and on System.Math.</summary>
internal sealed record RandomJointKernel(string Text, Problem Problem, Func<double, double, double> At)
{
    private static readonly Expr X = Expr.Variable(0), Y = Expr.Variable(1);

    private static readonly (string Text, Expr Expression, Func<double, double, double> At)[] Forms =
    [
        ("x", X, (x, _) => x),
        ("y", Y, (_, y) => y),
        ("x + 0.7 y", X + 0.7 * Y, (x, y) => x + 0.7 * y),
        ("x - y", X - Y, (x, y) => x - y),
        ("x y", X * Y, (x, y) => x * y),
        ("y - x²", Y - X * X, (x, y) => y - x * x),
        ("x² + y²", X * X + Y * Y, (x, y) => x * x + y * y),
        ("x² - x y + 2 y²", X * X - X * Y + 2 * Y * Y, (x, y) => x * x - x * y + 2 * y * y),
    ];

    public static RandomJointKernel Of(int seed)
    {
        var rng = new Random(seed);
        var (first, second, cut) = (Factor(rng), Factor(rng), Forms[rng.Next(Forms.Length)]);
        double level = rng.Next(3) == 0 ? Math.Round(2 * rng.NextDouble(), 1) : double.PositiveInfinity;
        Interval[] box = [Side(rng), Side(rng)];
        Expr kernel = Algebra.IfPositive(level - cut.Expression, first.Expression * second.Expression, 0);
        return new(
            FormattableString.Invariant($"{first.Text} × {second.Text} where {cut.Text} < {level}, on {box[0]} × {box[1]}"),
            new(box) { Kernel = new(kernel) },
            (x, y) => cut.At(x, y) < level ? first.At(x, y) * second.At(x, y) : 0);
    }

    private static (string Text, Expr Expression, Func<double, double, double> At) Factor(Random rng)
    {
        var form = Forms[rng.Next(Forms.Length)];
        RandomKernel outer = RandomKernel.Positive(rng, rng.Next(3));
        Expr composed = Rewriter.Substitute(outer.Term.Source.Meaning, variable => form.Expression + variable.Value);
        return ($"[{outer.Text} at {form.Text}]", composed, (x, y) => outer.At(form.At(x, y)));
    }

    private static Interval Side(Random rng)
    {
        double from = Math.Round(2.5 * rng.NextDouble() - 2, 1);
        return new(from, from + Math.Round(0.5 + 3 * rng.NextDouble(), 1));
    }
}
