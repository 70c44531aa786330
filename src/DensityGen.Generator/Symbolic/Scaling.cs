using DensityGen.Engine.Expressions;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Puts x = location + scale × z, and moves the parameters out of each node as a check of units would.
/// </summary>
internal sealed class Scaling(Expr location, Expr scale, Conditions conditions)
{
    private readonly Dictionary<Expr, Scaled?> done = [];

    /// <summary>a / b, which is a constant also where the two are multiples of one sum.</summary>
    public static Expr Ratio(Expr a, Expr b)
    {
        if (a.Op != Op.Sum || b.Op != Op.Sum || a.Args.Length != b.Args.Length) return a / b;
        double guess = a.Weights[0] / b.Weights[0];
        return (a - guess * b).Is(0) ? guess : a / b;
    }

    /// <summary>The function of z alone that differs from e by a fixed part; null if there is none.</summary>
    public Expr? Shape(Expr e) => Of(e) is { Factor.IsConstant: true } whole ? whole.Factor * whole.Shape : null;

    private Scaled? Of(Expr e)
    {
        if (e.IsFixed()) return new(1, 0, e);
        return done.TryGetValue(e, out Scaled? known) ? known : done[e] = Rule(e);
    }

    private Scaled? Rule(Expr e)
    {
        if (Line.Of(e) is { } line) return new(line.Slope * scale, Expr.X, line.Slope * (location - line.Root));
        return e.Op switch
        {
            Op.Sum => OfSum(e),
            Op.Product => OfProduct(e),
            Op.Abs => Positive(e.Args[0]) is { } size ? size with { Shape = Abs(size.Shape) } : null,
            Op.Log => Positive(e.Args[0]) is { } size ? new(1, Log(size.Shape), Log(size.Factor)) : null,
            Op.Log1p => Of(Log(1 + e.Args[0])),
            Op.Exp => Of(e.Args[0]) is { Factor.IsConstant: true } power
                ? new(Exp(power.Offset), Exp(power.Factor * power.Shape), 0)
                : null,
            Op.IfPositive or Op.LogAddExp => OfSides(e),
            Op.Loop or Op.Fold or Op.Parameter => null,
            _ => e.Args.All(argument => Plain(argument) is not null) ? new(1, Rebuild(e, a => Plain(a)!), 0) : null,
        };
    }

    private Scaled? OfSum(Expr sum)
    {
        Expr? factor = null;
        Expr shape = 0, offset = sum.Value;
        foreach (var (term, weight) in Terms(sum))
        {
            if (Of(term) is not { } part) return null;
            offset += weight * part.Offset;
            if (term.IsFixed()) continue;
            Expr ratio = Ratio(part.Factor, factor ??= part.Factor);
            if (!ratio.IsConstant) return null;
            shape += weight * ratio * part.Shape;
        }
        return new(factor!, shape, offset);
    }

    private Scaled? OfProduct(Expr product)
    {
        var (factor, moving) = Parts.Factors(product);
        if (moving.Op != Op.Product)
        {
            return Of(moving) is { } only ? new(factor * only.Factor, only.Shape, factor * only.Offset) : null;
        }
        Expr shape = 1;
        for (int i = 0; i < moving.Args.Length; i++)
        {
            if (Positive(moving.Args[i]) is not { } part) return null;
            factor *= Power(part.Factor, moving.Weights[i]);
            shape *= Power(part.Shape, moving.Weights[i]);
        }
        return new(factor, shape, 0);
    }

    /// <summary>Both sides must share their parameters, which then stand outside.</summary>
    private Scaled? OfSides(Expr e)
    {
        int first = e.Args.Length - 2;
        if (Of(e.Args[first]) is not { } a || Of(e.Args[first + 1]) is not { } b) return null;
        Expr factor = e.Op == Op.LogAddExp ? 1 : e.Args[first].IsFixed() ? b.Factor : a.Factor;
        Expr offset = a.Offset.IsConstant ? 0 : a.Offset - ConstantTerm(a.Offset);
        if (InUnits(a) is not { } then || InUnits(b) is not { } otherwise) return null;
        if (e.Op == Op.LogAddExp) return new(1, LogAddExp(then, otherwise), offset);
        return Positive(e.Args[0]) is { } test ? new(factor, IfPositive(test.Shape, then, otherwise), offset) : null;

        Expr? InUnits(Scaled side)
        {
            Expr inUnits = Ratio(side.Factor, factor) * side.Shape + Ratio(side.Offset - offset, factor);
            return inUnits.HasParameters() ? null : inUnits;
        }
    }

    /// <summary>With no offset, and a factor that is required to be positive.</summary>
    private Scaled? Positive(Expr e)
    {
        if (Of(e) is not { } whole || Ratio(whole.Offset, whole.Factor) is not { IsConstant: true } shift) return null;
        int sign = conditions.RequireSign(whole.Factor);
        return sign == 0 ? null : new(sign * whole.Factor, sign * (whole.Shape + shift), 0);
    }

    private Expr? Plain(Expr e) => Of(e) is { Factor.IsConstant: true, Offset.IsConstant: true } whole
        ? whole.Factor * whole.Shape + whole.Offset
        : null;

    /// <summary>Factor × Shape + Offset, where only the shape moves and it has no parameter.</summary>
    private sealed record Scaled(Expr Factor, Expr Shape, Expr Offset);
}
