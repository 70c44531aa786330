using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

/// <summary>Slope × (x - Root), with both fixed. The root has no value where the slope is 0.</summary>
internal sealed record Line(Expr Slope, Expr Root)
{
    public bool IsCoefficient => Slope.IsCoefficient() && Root.IsCoefficient();

    /// <summary>Null for what is no line in x.</summary>
    public static Line? Of(Expr e)
    {
        if (e.Op == Op.Variable) return new(1, -e.Value);
        if (e.IsFixed() || e.Op is not (Op.Sum or Op.Product)) return null;
        List<Line> lines = [];
        foreach (var (coefficient, shape) in Parts.MovingTerms(e))
        {
            if (shape.Op == Op.Product || Of(shape) is not { } line) return null;
            lines.Add(line with { Slope = coefficient * line.Slope });
        }
        if (lines.Count == 0) return null;

        // The root is measured from that of the first term, so that it stays itself where the others add nothing.
        Expr slope = 0, atFirstRoot = Parts.FixedTerms(e);
        foreach (Line line in lines)
        {
            slope += line.Slope;
            atFirstRoot += line.Slope * (lines[0].Root - line.Root);
        }
        return slope.Is(0) ? null : new(slope, lines[0].Root - atFirstRoot / slope);
    }

    /// <summary>The same for a line that may stand between bars.</summary>
    public static Line? OfSize(Expr e) => Of(e.Op == Op.Abs ? e.Args[0] : e);

    /// <summary>A line or its size, to a constant power.</summary>
    public static (Line Line, double Exponent)? OfPower(Expr e)
    {
        var (basis, exponent) = e is { Op: Op.Product, Args: [var only] } ? (only, e.Weights[0]) : (e, 1);
        return OfSize(basis) is { } line ? (line, exponent) : null;
    }
}

/// <summary>Steepness × (|x - Centre| ^ Exponent - HalfWidth ^ Exponent), for an exponent of 1 or 2.</summary>
internal sealed record Band(Expr Steepness, Expr Centre, Expr HalfWidth, double Exponent)
{
    public Expr Lo => Centre - HalfWidth;

    public Expr Hi => Centre + HalfWidth;

    public static Band? Of(Expr e)
    {
        if (e.Op != Op.Sum || Parts.MovingTerms(e) is not [var (coefficient, shape)]) return null;
        if (Line.OfPower(shape) is not var (line, exponent) || !line.IsCoefficient) return null;
        if (exponent != 2 && shape.Op != Op.Abs) return null;

        // A size is taken with its sign, which its user then requires to be positive.
        Expr steepness = coefficient * Algebra.Power(Parts.Signed(line.Slope).Size, exponent);
        Expr level = -Parts.FixedTerms(e) / steepness;
        if (!level.IsCoefficient() || (exponent == 1 && !line.Slope.IsConstant && !coefficient.IsConstant)) return null;
        return new(steepness, line.Root, exponent == 1 ? level : Parts.Root(level, exponent), exponent);
    }
}
