using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Problems;

/// <summary>A part of a method as the reader restated it: its mathematics, its written form, and where the two part ways.</summary>
/// <param name="Meaning">Its mathematics.</param>
/// <param name="Written">Its operations.</param>
/// <param name="Overflows">Positive where its integer arithmetic wraps around.</param>
/// <param name="Narrows">Positive where a narrowing cast in it wraps around.</param>
internal readonly record struct Restatement(Expr Meaning, Written Written, Expr Overflows, Expr Narrows)
{
    private static readonly Expr Never = 0;

    public static Restatement Constant(double value) => new(value, new(Written.Constant, [], value), Never, Never);

    public static Restatement Coordinate(int index) => new(Expr.Variable(index), new(Written.Coordinate, [], index), Never, Never);

    /// <summary>Null for a function that the engine does not have.</summary>
    public static Restatement? Call(string function, Restatement[] arguments)
    {
        // A long loop of rounded operations cannot be followed bit for bit, so its method is left to probing.
        if (RoundedOperations.Named(function) is not null && arguments.Any(argument => argument.Meaning.Depth > Limits.ExpressionDepth / 2))
        {
            return Coordinate(0) with { Narrows = 1 };
        }
        bool isRangeCheck = function is Written.Fits or Written.Narrow && arguments.Length == 3;
        Expr? meaning = isRangeCheck ? arguments[0].Meaning : Functions.Call(function, Array.ConvertAll(arguments, argument => argument.Meaning));
        if (meaning is null) return null;
        var written = new Written(function, Array.ConvertAll(arguments, argument => argument.Written));
        Expr overflows = Reached(function, arguments, argument => argument.Overflows);
        Expr narrows = Reached(function, arguments, argument => argument.Narrows);
        if (!isRangeCheck) return new(meaning, written, overflows, narrows);

        // The value is whole, so half a unit absorbs the rounding of its algebra.
        Expr isAbove = meaning - arguments[2].Meaning - 0.5, isBelow = arguments[1].Meaning - 0.5 - meaning;
        Expr leaves = double.IsNaN(meaning.Value) ? Never : IfPositive(isAbove, 1, IfPositive(isBelow, 1, 0));
        return function == Written.Fits ? new(meaning, written, Either(overflows, leaves), narrows) : new(meaning, written, overflows, Either(narrows, leaves));
    }

    /// <summary>The sum or the product of a loop's terms.</summary>
    public static Restatement Loop(string kind, int count, Func<int, Restatement> term)
    {
        SumBuilder sum = new(), overflows = new(), narrows = new();
        var product = new ProductBuilder();
        var written = new Written[count];
        for (int i = 0; i < count; i++)
        {
            Restatement part = term(i);
            if (kind == Written.Sum) sum.Add(1, part.Meaning);
            else product.Multiply(part.Meaning, 1);
            overflows.Add(1, part.Overflows);
            narrows.Add(1, part.Narrows);
            written[i] = part.Written;
        }
        return new(kind == Written.Sum ? sum.Build() : product.Build(), new(kind, written), overflows.Build(), narrows.Build());
    }

    /// <summary>Joins the faults of those arguments that C# evaluates.</summary>
    private static Expr Reached(string function, Restatement[] arguments, Func<Restatement, Expr> fault)
    {
        Expr any = Never;
        for (int i = 0; i < arguments.Length; i++)
        {
            Expr own = fault(arguments[i]), test = arguments[0].Meaning;
            if (own.Is(0)) continue;
            any = Either(any, (function, i) switch
            {
                ("If" or "And", 1) => IfPositive(test, own, 0),
                ("If", 2) or ("Or", 1) => IfPositive(test, 0, own),
                _ => own,
            });
        }
        return any;
    }

    private static Expr Either(Expr a, Expr b) => a.Is(0) || a.Equals(b) ? b : a + b;
}
