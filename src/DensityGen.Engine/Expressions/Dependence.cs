namespace DensityGen.Engine.Expressions;

/// <summary>What an expression depends on, where its parameters are still symbols.</summary>
internal static class Dependence
{
    /// <summary>The bits of the coordinates, and after them one for all parameters.</summary>
    public const int Coordinates = 0xFF, Parameters = 1 << 8;

    /// <summary>Each loop has a bit of its own, from this one up.</summary>
    public const int FirstLoop = 1 << 9, Loops = -FirstLoop;

    /// <summary>Whether it depends on no coordinate.</summary>
    public static bool IsFixed(this Expr e) => (e.Coordinates & Coordinates) == 0;

    /// <summary>Whether it has one value in a whole draw: it depends on no coordinate, and on no loop's pass.</summary>
    public static bool IsCoefficient(this Expr e) => (e.Coordinates & ~Parameters) == 0;

    public static bool HasParameters(this Expr e) => (e.Coordinates & Parameters) != 0;
}
