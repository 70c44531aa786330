namespace DensityGen.Engine;

/// <summary>The engine's budgets. They count steps, never seconds, so a plan is the same on every machine.</summary>
internal static class Limits
{
    public const int ExpressionDepth = 250;
    public const int LoopTerms = 1_000_000;
    public const int Cells = 20_000;
    public const int Anchors = 48;
    public const int ListedIntegers = 2_000_000;

    /// <summary>Past this many instructions an expression is taken to hold data, and gets no optional work.</summary>
    public const int LargeExpression = 2_000;

    /// <summary>Past this many instructions a curve is worth replacing by polynomials.</summary>
    public const int CostlyExpression = 150;
    public const int Patches = 64;

    private const int Work = 4_000_000;

    /// <summary>How many evaluations a search may take: fewer for a long expression, but always enough for a likelihood.</summary>
    public static int Steps(int size, int most = Cells, int least = 1_500) => Math.Max(least, Math.Min(most, Work / Math.Max(size, 1)));
}
