using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>A log kernel sorted into the kinds of term that known families are made of, up to a fixed part.</summary>
internal sealed class KernelTerms
{
    public Expr Slope { get; private set; } = 0;

    /// <summary>Terms Weight × log |x - Root|, one for each root.</summary>
    public List<(Expr Root, Expr Weight)> Logs { get; } = [];

    /// <summary>Terms Weight × (x - Root)².</summary>
    public List<(Expr Root, Expr Weight)> Squares { get; } = [];

    /// <summary>Terms Weight × (x - Root) ^ Exponent for any other exponent, where x lies above the root.</summary>
    public List<(Expr Root, Expr Weight, Expr Exponent)> Powers { get; } = [];

    /// <summary>Null if some term is of no such kind.</summary>
    public static KernelTerms? Of(Expr logKernel, Conditions conditions)
    {
        var terms = new KernelTerms();
        return terms.TryAdd(1, logKernel, conditions) ? terms : null;
    }

    private bool TryAdd(Expr factor, Expr e, Conditions conditions) =>
        Parts.MovingTerms(e).TrueForAll(term => TryAddTerm(factor * term.Coefficient, term.Shape, conditions));

    private bool TryAddTerm(Expr weight, Expr shape, Conditions conditions)
    {
        if (Line.Of(shape) is { } line)
        {
            Slope += weight * line.Slope;
            return true;
        }
        return shape switch
        {
            { Op: Op.Sum } => TryAdd(weight, shape, conditions),
            { Op: Op.Log } => TryAddLog(weight, shape.Args[0], conditions),
            { Op: Op.Log1p } => TryAddLog(weight, 1 + shape.Args[0], conditions),
            { Op: Op.Exp } => TryAddSymbolicPower(weight, shape.Args[0], conditions),
            { Op: Op.Product, Args: [var a, var b], Weights: [1, 1] } => TryAddProduct(weight, Line.Of(a), Line.Of(b)),
            { Op: Op.Product } => TryAddPower(weight, shape, conditions),
            _ => false,
        };
    }

    private bool TryAddLog(Expr weight, Expr argument, Conditions conditions)
    {
        if (Line.OfSize(argument) is not { } line || !conditions.Require(line.Slope, Test.NonZero)) return false;
        int known = Logs.FindIndex(log => log.Root.Equals(line.Root));
        if (known < 0) Logs.Add((line.Root, weight));
        else Logs[known] = (line.Root, Logs[known].Weight + weight);
        return true;
    }

    /// <summary>(x - a)(x - b) = (x - a)² + (a - b)(x - a).</summary>
    private bool TryAddProduct(Expr weight, Line? first, Line? second)
    {
        if (first is null || second is null) return false;
        weight *= first.Slope * second.Slope;
        Squares.Add((first.Root, weight));
        Slope += weight * (first.Root - second.Root);
        return true;
    }

    private bool TryAddPower(Expr weight, Expr power, Conditions conditions)
    {
        if (Line.OfPower(power) is not var (line, exponent)) return false;
        weight *= Power(line.Slope, exponent);
        if (exponent == 2) Squares.Add((line.Root, weight));
        else Powers.Add((line.Root, weight, exponent));
        return exponent == 2 || conditions.Require(line.Slope, Test.Positive);
    }

    /// <summary>exp(k log |s (x - r)| + c) = eᶜ |s|ᵏ (x - r)ᵏ.</summary>
    private bool TryAddSymbolicPower(Expr weight, Expr exponent, Conditions conditions)
    {
        Expr outer = 1;
        while (Parts.MovingTerms(exponent) is [var (coefficient, shape)])
        {
            weight *= Exp(outer * Parts.FixedTerms(exponent));
            outer *= coefficient;
            if (shape.Op == Op.Sum)
            {
                exponent = shape;
                continue;
            }
            if (shape.Op != Op.Log || Line.OfSize(shape.Args[0]) is not { } line) return false;
            Powers.Add((line.Root, weight * Exp(outer * Log(Abs(line.Slope))), outer));
            return conditions.Require(line.Slope, Test.NonZero);
        }
        return false;
    }
}
