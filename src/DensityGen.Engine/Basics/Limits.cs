namespace DensityGen.Engine.Basics;

/// <summary>The engine's budgets. They count steps, never seconds, so a plan is the same on every machine.</summary>
internal static class Limits
{
    public const int ExpressionDepth = 250;
    public const int LoopTerms = 1_000_000;
    public const int Cells = 20_000;
    public const int Anchors = 48;
    public const int ListedIntegers = 2_000_000;

    /// <summary>A cover starts again for each new anchor, until anchors times instructions add up to this over all starts.</summary>
    public const int AnchoringWork = 60_000;

    /// <summary>Past this many instructions an expression is taken to hold data, and gets no optional work.</summary>
    public const int LargeExpression = 2_000;

    /// <summary>Past this many instructions a curve is worth replacing by polynomials.</summary>
    public const int CostlyExpression = 150;
    public const int Patches = 64;

    /// <summary>The most by which a probability may be off, absolutely and, in a tail, relatively. Past it the answer is refused.</summary>
    public const double WorstError = 1e-9;

    /// <summary>The same for an error that comes from the kernel's own rounding, as measured. No budget would reduce that.</summary>
    public const double WorstNoise = 1e-6;

    /// <summary>A smaller tail probability has no promised digits.</summary>
    public const double LeastProbability = 1e-100;

    private const int Work = 4_000_000;

    /// <summary>The share of the mass that rounding may leave open by interval bounds, which overstate it some thirty times.</summary>
    public static double WorstBoundedNoise(int size) => size > LargeExpression ? 1e-4 : 1e-5;

    /// <summary>How many evaluations a search may take: fewer for a long expression, but always enough for a likelihood.</summary>
    public static int Steps(int size, int most = Cells, int least = 1_500) => Math.Max(least, Math.Min(most, Work / Math.Max(size, 1)));
}
