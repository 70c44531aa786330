namespace DensityGen.Engine.Basics;

/// <summary>
/// The promised accuracy, and the engine's budgets. Those count steps, never seconds, so a plan is the same on every
/// machine. A budget that runs out leaves a looser bound or a refusal, never a wrong answer.
/// </summary>
internal static class Limits
{
    /// <summary>Guards: the most by which a probability may be off, absolutely and, in a tail, relatively.</summary>
    public const double WorstError = 1e-9;

    /// <summary>Guards: the same for the kernel's own rounding, as measured. No budget would reduce that.</summary>
    public const double WorstNoise = 1e-6;

    /// <summary>Guards: a smaller tail probability has no promised digits.</summary>
    public const double LeastProbability = 1e-100;

    /// <summary>Guards the stack, since expressions are walked by recursion.</summary>
    public const int ExpressionDepth = 250;

    /// <summary>Tunes: the most terms of a loop, and the most integers that are listed one by one.</summary>
    public const int LoopTerms = 1_000_000, ListedIntegers = 2_000_000;

    /// <summary>Tunes: the most pieces of a kernel, and the most that a cover takes as its first cells.</summary>
    public const int Knots = 250_000, KnotsOfCover = 8_192;

    /// <summary>Tunes: the most points of a table or of a kernel density estimate.</summary>
    public const int DataPoints = 4_000_000;

    /// <summary>Tunes: the most calls of a probed kernel, for its picture and its moments together.</summary>
    public const int KernelCalls = 5_000_000;

    /// <summary>Guards: each landmark takes some forty of a cover's cells.</summary>
    public const int Landmarks = 256;

    /// <summary>Guards: tables number a cover's cells, and twice as many gaps, in 16 bits.</summary>
    public const int Cells = 20_000;

    /// <summary>Tunes: the most anchors, and the most polynomial patches, of one curve.</summary>
    public const int Anchors = 48, Patches = 64;

    /// <summary>
    /// Tunes: a cover starts again for each new anchor, until anchors times instructions add up to this.
    /// </summary>
    public const int AnchoringWork = 60_000;

    /// <summary>
    /// Tunes: past this many instructions an expression is taken to hold data, and gets no optional work.
    /// </summary>
    public const int LargeExpression = 2_000;

    /// <summary>Tunes: past this many instructions a curve is worth replacing by polynomials.</summary>
    public const int CostlyExpression = 150;

    /// <summary>
    /// Guards: the share of the mass that rounding may leave open by interval bounds, which overstate it some thirty
    /// times.
    /// </summary>
    public const double BoundedNoise = 1e-5;

    // Guards: the same for an expression that holds data.
    private const double BoundedNoiseOverData = 1e-4;

    /// <summary>Tunes: the evaluations that a likelihood needs, however long it is.</summary>
    public const int LeastSteps = 1_500;

    // Tunes: the instructions that one search may run.
    private const int Work = 4_000_000;

    /// <summary>
    /// How much of the mass interval bounds may leave open to rounding, for an expression of that size.
    /// </summary>
    public static double WorstBoundedNoise(int size) => size > LargeExpression ? BoundedNoiseOverData : BoundedNoise;

    /// <summary>
    /// Whether a tail probability with that error has the promised digits, or is too small to need any.
    /// </summary>
    public static bool IsAccurate(double p, double error) => error <= WorstError * p || p + error < LeastProbability;

    /// <summary>How many evaluations a search may take: fewer for a long expression.</summary>
    public static int Steps(int size, int most = Cells, int least = LeastSteps) =>
        Math.Max(least, Math.Min(most, Work / Math.Max(size, 1)));
}
