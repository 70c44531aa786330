using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Checking;

/// <summary>
/// Encloses what C# may compute for a method at a point, rounding and all. It tells where the method is well
/// conditioned.
/// </summary>
internal sealed class WrittenEvaluator
{
    // Tunes: generous errors of C#'s own arithmetic. Too small a one costs a proof; too large a one blunts the net.
    private const double FunctionError = 1e-13, SingleError = 4e-7, DecimalError = 1e-14;

    // Tunes, in the same way: the ranges of the types, rounded inward.
    private const double LeastSingle = 1e-44, LeastDecimal = 1e-27, GreatestDecimal = 7e28, GreatestExactInteger = 9e15;

    private readonly List<(Written Written, int[] Arguments)> steps = [];
    private readonly Dictionary<(Operation, int), Expr> operations = [];
    private readonly Dictionary<Expr, IntervalEvaluator> functions = [];

    /// <summary>Lists the operations without recursion: a loop's may nest a million deep.</summary>
    public WrittenEvaluator(Written result)
    {
        Dictionary<Written, int> places = [];
        var pending = new Stack<(Written Written, bool IsReady)>([(result, false)]);
        while (pending.Count > 0)
        {
            var (written, isReady) = pending.Pop();
            if (places.ContainsKey(written)) continue;
            if (isReady)
            {
                places[written] = steps.Count;
                steps.Add((written, Array.ConvertAll(written.Arguments, argument => places[argument])));
                continue;
            }
            pending.Push((written, true));
            foreach (Written argument in written.Arguments) pending.Push((argument, false));
        }
    }

    /// <summary>Null where an overflow or a NaN reaches the result.</summary>
    public Interval? At(double[] point)
    {
        var values = new Interval?[steps.Count];
        for (int i = 0; i < values.Length; i++)
        {
            var (written, arguments) = steps[i];
            Interval? value = written.Operation switch
            {
                Operation.Constant => written.Value,
                Operation.Coordinate => point[(int)written.Value],
                Operation.If => Pick(values[arguments[0]], values[arguments[1]], values[arguments[2]]),
                Operation.And => Pick(values[arguments[0]], values[arguments[1]], 0),
                Operation.Or => Pick(values[arguments[0]], 1, values[arguments[1]]),
                _ when Array.Exists(arguments, argument => values[argument] is null) => null,
                _ => Apply(written, Array.ConvertAll(arguments, argument => values[argument]!.Value)),
            };
            values[i] = value is { IsBounded: true } or { IsPoint: true } ? value : null;
        }
        return values[values.Length - 1];
    }

    private static Interval? Pick(Interval? test, Interval? then, Interval? otherwise)
    {
        if (test?.Lo > 0) return then;
        return test?.Hi <= 0 ? otherwise : null;
    }

    private static Interval Blurred(Interval x, double relative, double absolute = 0) =>
        Interval.Around(x.Lo, x.Hi, relative) + Interval.PlusOrMinus(absolute);

    private static bool IsExactInteger(Interval x) =>
        x.IsPoint && IsInteger(x.Lo) && x.Magnitude < GreatestExactInteger;

    /// <summary>
    /// The error is a share of the terms, whatever their order. That also covers constants that the build computed.
    /// </summary>
    private static Interval? Sum(params Interval[] terms)
    {
        double size = terms.Sum(term => term.Magnitude);
        bool isExact = size < GreatestExactInteger && Array.TrueForAll(terms, IsExactInteger);
        if (isExact || !IsFinite(size)) return terms.Sum(term => term.Lo);

        // The roundings of n additions add up as a random walk does.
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
        if (p.IsPoint && IsInteger(p.Lo)) return Blurred(x.Power(p.Lo), FunctionError);
        return x.Lo < 0 ? null : Blurred((p * x.Log()).Exp(), FunctionError);
    }

    /// <summary>.NET's ExpM1 and LogP1 add the 1 and round, and Math.NET's log Γ is no better near its zeros.</summary>
    private static bool HasAbsoluteError(Operation operation) => operation
        is Operation.Expm1 or Operation.Log1p or Operation.SinPi or Operation.CosPi
        or Operation.LogGamma or Operation.LogFactorial or Operation.LogBeta or Operation.LogBinomial;

    private Interval? Apply(Written written, Interval[] x) =>
        written.Function is { } function ? Enclose(function, x, absoluteError: 0) : Apply(written.Operation, x);

    private Interval? Apply(Operation operation, Interval[] x) => operation switch
    {
        Operation.Integer or Operation.Loose => x[0],
        Operation.Fits or Operation.Narrow => x[0].Lo >= x[1].Lo && x[0].Hi <= x[2].Hi ? x[0] : (Interval?)null,
        Operation.Sum or Operation.Add => Sum(x),
        Operation.Subtract => Sum(x[0], -x[1]),
        Operation.Product or Operation.Multiply => Product(x),
        Operation.Divide => x[1].Contains(0) || !x[1].IsBounded ? null : x[0] / x[1],
        Operation.Pow => Power(x[0], x[1]),
        Operation.Single => x[0].Magnitude > float.MaxValue ? null : Blurred(x[0], SingleError, LeastSingle),
        Operation.Decimal => x[0].Magnitude > GreatestDecimal ? null : Blurred(x[0], DecimalError, LeastDecimal),
        _ when operation.AsRounded() is { } rounded => Array.TrueForAll(x, argument => argument.IsPoint)
            ? rounded.At(x[0].Lo, x[x.Length - 1].Lo)
            : (Interval?)null,
        _ => OfFunction(operation, x),
    };

    private Interval OfFunction(Operation operation, Interval[] x)
    {
        if (!operations.TryGetValue((operation, x.Length), out Expr? function))
        {
            function = Functions.Call(operation, [.. x.Select((_, axis) => Expr.Variable(axis))])!;
            operations[(operation, x.Length)] = function;
        }
        return Enclose(function, x, HasAbsoluteError(operation) ? FunctionError : 0);
    }

    private Interval Enclose(Expr function, Interval[] x, double absoluteError)
    {
        if (!functions.TryGetValue(function, out IntervalEvaluator? evaluator))
        {
            evaluator = new(Tape.Of(Algebra.IfPositive(Domain.Outside(function), double.NaN, function)));
            functions[function] = evaluator;
        }
        Interval value = evaluator.Enclose(x);
        return value.IsPoint ? value : Blurred(value, FunctionError, absoluteError);
    }
}
