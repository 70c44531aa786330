using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Evaluation;

/// <summary>The value of every node of a univariate expression.</summary>
internal readonly struct Evaluated<T>(Dictionary<Expr, int> places, T[] values)
{
    public T this[Expr node] => values[places[node]];
}

internal static class Evaluated
{
    public static Evaluated<double> At(Expr e, double x)
    {
        Dictionary<Expr, int> places = [];
        var tape = Tape.Of(e, places);
        double[] values = new double[tape.Size];
        PointEvaluator.Run(tape, [x], values);
        return new(places, values);
    }

    public static Evaluated<Interval> Over(Expr e, params Interval[] box)
    {
        Dictionary<Expr, int> places = [];
        var evaluator = new IntervalEvaluator(Tape.Of(e, places));
        evaluator.Enclose(box);
        return new(places, evaluator.Values);
    }
}
