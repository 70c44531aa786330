using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>Encloses what C# may compute for a method at a point, rounding and all. It tells where the method is well conditioned.</summary>
internal sealed class WrittenEvaluator
{
    // Generous errors of C#'s own arithmetic. Too small a one costs a proof; too large a one only blunts the net.
    private const double FunctionError = 1e-13, SingleError = 4e-7, DecimalError = 1e-14;
    private const double LeastSingle = 1e-44, LeastDecimal = 1e-27, GreatestDecimal = 7e28, GreatestExactInteger = 9e15;

    private readonly List<(Written Operation, int[] Arguments)> steps = [];
    private readonly Dictionary<(string, int), IntervalEvaluator> functions = [];

    /// <summary>Lists the operations without recursion: a loop's may nest a million deep.</summary>
    public WrittenEvaluator(Written result)
    {
        Dictionary<Written, int> places = [];
        var pending = new Stack<(Written Operation, bool IsReady)>([(result, false)]);
        while (pending.Count > 0)
        {
            var (operation, isReady) = pending.Pop();
            if (places.ContainsKey(operation)) continue;
            if (isReady)
            {
                places[operation] = steps.Count;
                steps.Add((operation, Array.ConvertAll(operation.Arguments, argument => places[argument])));
                continue;
            }
            pending.Push((operation, true));
            foreach (Written argument in operation.Arguments) pending.Push((argument, false));
        }
    }

    /// <summary>Null where an overflow or a NaN reaches the result.</summary>
    public Interval? At(double[] point)
    {
        var values = new Interval?[steps.Count];
        for (int i = 0; i < values.Length; i++)
        {
            var (operation, arguments) = steps[i];
            Interval? value = operation.Function switch
            {
                Written.Constant => operation.Value,
                Written.Coordinate => point[(int)operation.Value],
                "If" => Pick(values[arguments[0]], values[arguments[1]], values[arguments[2]]),
                "And" => Pick(values[arguments[0]], values[arguments[1]], 0),
                "Or" => Pick(values[arguments[0]], 1, values[arguments[1]]),
                _ when Array.Exists(arguments, argument => values[argument] is null) => null,
                _ => Apply(operation.Function, Array.ConvertAll(arguments, argument => values[argument]!.Value)),
            };
            values[i] = value is { } known && (known.IsBounded || known.Lo == known.Hi) ? value : null;
        }
        return values[values.Length - 1];
    }

    private static Interval? Pick(Interval? test, Interval? then, Interval? otherwise) =>
        test?.Lo > 0 ? then : test?.Hi <= 0 ? otherwise : null;

    private static Interval Blurred(Interval x, double relative, double absolute = 0) =>
        Interval.Around(x.Lo, x.Hi, relative) + new Interval(-absolute, absolute);

    private static bool IsExactInteger(Interval x) => x.Lo == x.Hi && IsInteger(x.Lo) && x.Magnitude < GreatestExactInteger;

    /// <summary>The error is a share of the terms, whatever their order. That also covers constants that the build computed.</summary>
    private static Interval? Sum(params Interval[] terms)
    {
        double size = terms.Sum(term => term.Magnitude);
        if (!IsFinite(size) || (size < GreatestExactInteger && Array.TrueForAll(terms, IsExactInteger))) return terms.Sum(term => term.Lo);
        Interval sum = terms.Aggregate((Interval)0, (total, term) => total + term);
        return Blurred(sum, 0, (2 + Math.Sqrt(terms.Length)) * Ulp * size);
    }

    private static Interval? Product(params Interval[] factors)
    {
        Interval product = 1;
        foreach (Interval factor in factors)
        {
            if (!factor.IsBounded || !product.IsBounded) return null;
            bool isExact = IsExactInteger(product) && IsExactInteger(factor) && IsExactInteger(product.Lo * factor.Lo);
            product = isExact ? product.Lo * factor.Lo : product * factor;
        }
        return product;
    }

    private static Interval? Power(Interval x, Interval p)
    {
        if (p.Lo == p.Hi && IsInteger(p.Lo)) return Blurred(x.Power(p.Lo), FunctionError);
        return x.Lo < 0 ? null : Blurred((p * x.Log()).Exp(), FunctionError);
    }

    private Interval? Apply(string function, Interval[] x) => function switch
    {
        "Integer" => x[0],
        Written.Fits or Written.Narrow => x[0].Lo >= x[1].Lo && x[0].Hi <= x[2].Hi ? x[0] : (Interval?)null,
        Written.Sum or "Add" => Sum(x),
        "Subtract" => Sum(x[0], -x[1]),
        Written.Product or "Multiply" => Product(x),
        "Divide" => x[1].Contains(0) || !x[1].IsBounded ? null : x[0] / x[1],
        "Pow" => Power(x[0], x[1]),
        "Single" => x[0].Magnitude > float.MaxValue ? null : Blurred(x[0], SingleError, LeastSingle),
        "Decimal" => x[0].Magnitude > GreatestDecimal ? null : Blurred(x[0], DecimalError, LeastDecimal),
        _ when RoundedOperations.Named(function) is { } rounded =>
            Array.TrueForAll(x, argument => argument.Lo == argument.Hi) ? rounded.At(x[0].Lo, x[x.Length - 1].Lo) : (Interval?)null,
        _ => OfFunction(function, x),
    };

    private Interval? OfFunction(string function, Interval[] x)
    {
        if (!functions.TryGetValue((function, x.Length), out IntervalEvaluator? evaluator))
        {
            Expr e = Functions.Call(function, [.. x.Select((_, axis) => Expr.Variable(axis))])!;
            functions[(function, x.Length)] = evaluator = new(Tape.Of(Algebra.IfPositive(Domain.Outside(e), double.NaN, e)));
        }
        Interval value = evaluator.Enclose(x);
        if (value.Lo == value.Hi) return value;

        // .NET's ExpM1 and LogP1 add the 1 and round, and Math.NET's log Γ is no better near its zeros.
        bool hasAbsoluteError = function is "Expm1" or "Log1p" or "LogGamma" or "LogFactorial" or "LogBeta" or "LogBinomial" or "SinPi" or "CosPi";
        return Blurred(value, FunctionError, hasAbsoluteError ? FunctionError : 0);
    }
}
